"""What docs/limits.md promises: limits, files as people save them, and failed writes."""

import json
import os
import subprocess
import unittest

from program import FROND, ProgramTest

END = "\nsolve satisfy;"
MEBIBYTE = 1 << 20


def ones(count):
    return "[" + "1," * count + "]"


# A file, the line at which it passes a limit, and part of the cause.
PAST_A_LIMIT = [
    ("a.csv", "1 1\n7\n" * 10001, 20001, "at most 10000 shops"),
    ("a.wcsp", "p 3000000000 2 0 9\n2 2", 1, "variables of at most 1000000"),
    ("a.wcsp", "p 1 2 3000000000 9\n2", 1, "functions of at most 2000000"),
    ("a.wcsp", "p 1 2 1 9\n2\n3000000000 0", 3, "arity of at most 10000"),
    ("a.wcsp", "p 1 2 1 9\n2\n1 0 0 3000000000\n0 1", 3, "tuples of at most 50000000"),
    ("a.wcsp", "p 1 2 9999 9\n2\n-1 0 0 9999\n" + "0 1 " * 9999 + "\n" + "1 0 0 -1 " * 9998, 5,
     "a shared table counted at each use"),
    ("a.fzn", "array [1..200000] of var {" + ",".join(map(str, range(0, 200, 2))) + "}: a;" + END,
     1, "at most 16000000 entries"),
    ("a.fzn", "array [1..999999] of var 0..9: a;\nsolve" +
              "::int_search(a,smallest,indomain)" * 5 + " satisfy;", 2, "4000000 variables"),
    ("a.fzn", f"array [1..2] of int: c = [{1 << 62},{1 << 62}];\nvar 0..1: x;\n" +
              "constraint int_lin_le(c,[x,0],1);" * 50001 + END, 3, "at most 100000 terms"),
    ("a.mzn", "\n" + "1," * 4000001, 2, "at most 4000000 numbers, words and symbols"),
    ("a.txt", "declare x in 0..9\npost " + "x + " * 25000 + "x > 1", 2, "limit of 100000 bytes"),
    ("a.txt", "no\n" * 1000, 100, "stopped after 100 faulty lines"),
]

# Each would take gigabytes to post, and has a fault on its last line.
COSTLY = ("array [1..5000] of var 0..99999: a;\n" +
          "constraint fzn_disjunctive(a,a);\n" * 10)
LATE_FAULTS = ["", "constraint sorcery(a);" + END, "constraint int_le(a,1);" + END,
               "solve :: int_search(a) satisfy;", "constraint int_lin_le(a,a,1);" + END,
               "constraint int_lin_le([1,2],a,1);" + END, "constraint array_bool_or(a,true);" + END,
               f"constraint int_max(a[1],{1 << 61},a[2]);" + END, f"solve minimize {1 << 61};",
               f"var 0..9: b = {1 << 61};" + END, "constraint frond_table(a,[1,2,3]);" + END,
               f"var int: b; constraint int_lin_le({[(1 << 63) - 1] * 9},[{'b,' * 9}],1);" + END]

MODEL = 'include "part.mzn"; % Größe\nvar 1..9: x;\nconstraint x * x = n;\nsolve satisfy;\n'


class BadInput(ProgramTest):
    def refusal(self, name, *command):
        command = command or [{"txt": "shell", "csv": "openshop"}.get(name[-3:], "solve")]
        return self.frond(*command, name, status=2).stderr

    def test_past_a_limit_there_is_a_line_and_a_cause(self):
        for name, text, line, cause in PAST_A_LIMIT:
            with self.subTest(cause):
                self.assertRegex(self.refusal(self.write(name, text)), f"{name}:{line}:.*{cause}")

    def test_a_file_that_is_too_long_is_not_read(self):
        for name, limit in [("a.fzn", 192), ("a.wcsp", 256), ("a.mzn", 16), ("a.txt", 4)]:
            os.truncate(self.folder / self.write(name, ""), limit * MEBIBYTE + 1)
            self.assertIn(f"{name}: longer than the limit of {limit} MiB", self.refusal(name))

    def test_endless_input_ends(self):
        for command in ("openshop", "shell", "solve"):
            with open("/dev/zero", "rb") as endless:
                run = self.frond(command, "-", stdin=endless, status=2)
            self.assertIn("<stdin>: longer than the limit", run.stderr)

    def test_a_late_fault_is_found_before_the_model_is_built(self):
        for fault in LATE_FAULTS:
            name = self.write("a.fzn", COSTLY + fault)
            for command in ("solve", "explain"):
                self.assertIn("a.fzn:12:", self.refusal(name, command))

    def test_a_fraction_gets_the_advice_to_change_the_unit(self):
        for name, text in [("a.wcsp", "p 1 2 1 9 2 1 0 0 1\n0 2.5"),
                           ("a.txt", "declare x in 0..9\npost x < 2.5")]:
            self.assertRegex(self.refusal(self.write(name, text)), ":2: .*'2.5'.*change the unit")

    def test_a_point_and_zeros_make_a_whole_number(self):
        name = self.write("a.wcsp", "p 1 2 1 99.0 2 1 0 13.00 1 0 12.0")
        run = self.frond("solve", name, "--json")
        self.assertEqual(json.loads(run.stdout)["objective"], 12)
        run = self.frond("shell", input="declare x in 1.0..12.0\npost x > 9.00\nshow")
        self.assertIn("x: 10..12", run.stdout)

    def test_a_pasted_no_break_space_is_a_space_in_the_shell(self):
        self.assertIn("x: 1..3", self.frond("shell", input="declare\xa0x\xa0in 1..3\nshow").stdout)

    def test_an_extension_may_be_in_capitals(self):
        self.write("N.DZN", "n = 7;")
        for files in ([self.write("A.FZN", "var 7..7: x :: output_var;" + END)],
                      [self.write("A.MZN", "int: n; var n..7: x;"), "N.DZN"]):
            self.assertIn("x = 7", self.frond("solve", *files).stdout)
            self.assertIn("x: 7", self.frond("shell", *files, input="show").stdout)

    def test_a_message_repeats_no_control_character_and_splits_no_letter(self):
        messages = self.refusal(self.write("a.txt", "post \x1b[2J\npost \x9b2J\nx" + "é" * 99))
        self.assertRegex(messages, r":1: .*control character\n.*:2: .*control .*\n.*'xé+\.\.\.'")
        self.assertNotRegex(messages, "[\x1b\x9b]")
        self.assertEqual(self.frond("shell", "--echo", input="% \x1b[2J\x9b").stdout,
                         "frond> %  [2J \n")

    def test_minizinc_files_as_people_save_them(self):
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            files = {"m.mzn": MODEL, "part.mzn": "int: n;\n", "d.json": '{"n": 49}\n'}
            for name, text in files.items():
                self.write(name, text.replace("\n", "\r\n"), encoding)
            run = self.frond("solve", "m.mzn", "d.json", "--json")
            self.assertEqual(json.loads(run.stdout)["values"], {"x": 7}, encoding)

    def test_the_compilers_fault_is_at_the_users_file_and_line(self):
        self.write("part.mzn", "int: n = 4;\nint: m = " + "1 + " * 9999 + ";\n")
        for command in ("solve", "explain"):
            messages = self.refusal(self.write("m.mzn", MODEL), command)
            self.assertIn("frond: part.mzn:2: ", messages)
            self.assertNotIn("user-", messages)
            self.assertLess(len(messages), 2000)
        data = self.write("d.json", '{\n"n": ?}')
        self.assertIn("frond: d.json:2: ", self.refusal(data, "solve", self.write("n.mzn", "")))

    def test_a_fault_for_which_the_compiler_names_no_line_gets_one(self):
        model = self.write("m.mzn", "int: k; int: n;\nvar k..n: x;")
        for files, place in [([model, self.write("d.json", '{"k": 1,\n"n": "9"}')], "d.json:2"),
                             ([model, self.write("d.dzn", "k = 1;\n\nn = 1e3;")], "d.dzn:3"),
                             ([self.write("n.mzn", "int: k = 1;\nint: n = 2.5;")], "n.mzn:2"),
                             ([self.write("f.mzn", "var 1..2: x;\nvar float: f;")], "f.mzn:2")]:
            for command in ("solve", "explain"):
                self.assertIn(f"frond: {place}: ", self.frond(command, *files, status=2).stderr)

    def test_minizinc_data_may_have_a_point_and_zeros(self):
        model = self.write("m.mzn", "array[1..2] of int: a; float: f; int: r;\n"
                                    "var 0..99: x; constraint x = sum(a) + floor(2 * f) + r;")
        data = {"d.dzn": "f = 1.5; r = round(2.0);\na = [12.0, 7.00];",
                "d.json": '{"f": 1.5, "r": 2,\n"a": [12.0, 7.00]}'}
        for name, text in data.items():
            self.assertIn("x = 24", self.frond("solve", model, self.write(name, text)).stdout)
            self.assertIn("x: 24", self.frond("shell", model, name, input="show").stdout)
            self.write(name, text.replace("7.00", "7.50"))
            self.assertRegex(self.refusal(name, "solve", model), f"{name}:2: .*change the unit")

    def test_an_encoding_may_be_named_and_a_guess_is_told(self):
        model = self.write("m.mzn", 'var 1..2: x; constraint :: "Пила" x > n;')
        data = self.write("n.mzn", 'int: n = 1; constraint :: "Печь" x < 2;', "cp1251")
        run = self.frond("explain", model, data, "--encoding", "CP1251")
        self.assertRegex(run.stdout, "(?s)Пила.*Печь")
        self.assertEqual(run.stderr, "")
        self.assertIn("n.mzn: read as Windows-1252", self.frond("explain", model, data).stderr)


class Output(ProgramTest):
    def test_lost_output_is_an_error(self):
        reader, closed_pipe = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, closed_pipe)
        full = self.enterContext(open("/dev/full", "w"))
        model = self.write("a.fzn", "var 1..3: x :: output_var;" + END)
        for command in (["openshop", "taillard:4x4-1"], ["solve", model], ["explain", model],
                        ["shell", model, self.write("a.txt", "show\nno\n")], ["--help"]):
            for out in (closed_pipe, full):
                self.assertEqual(self.frond(*command, stdout=out, status=2).stderr,
                                 "frond: standard output cannot be written\n")

    def test_a_chart_on_standard_output_follows_the_answer(self):
        with open(self.folder / "all.txt", "w") as out:
            self.frond("openshop", "taillard:4x4-1", "--gantt", "/dev/stdout", stdout=out)
        both = (self.folder / "all.txt").read_text("utf-8")
        self.assertRegex(both, r"(?s)Makespan: +193.*</svg>")

    def test_a_log_on_standard_error_is_not_replaced(self):
        with open(self.folder / self.write("log", "so far\n"), "a") as log:
            subprocess.run([FROND, "openshop", "taillard:4x4-1", "--gantt", "/dev/stderr"],
                           stdout=subprocess.DEVNULL, stderr=log, check=True)
        self.assertRegex((self.folder / "log").read_text("utf-8"), r"(?s)^so far.*</svg>")

    def test_two_outputs_may_not_be_one_file(self):
        model = self.write("a.fzn", "var 1..3: x;" + END)
        for command in (["openshop", "taillard:4x4-1", "--gantt"], ["explain", model, "--dot"]):
            self.assertIn("another flag names it too",
                          self.frond(*command, "out", "--html", "./out", status=2).stderr)

    def test_a_stop_before_any_answer_keeps_the_old_page(self):
        model = self.write("m.mzn", "var 1..3: x; constraint forall(i in 1..9999999)(x != i + 3);")
        self.frond("explain", model, "--time-limit", "0", "--html", self.write("why.html", "old"))
        self.assertEqual((self.folder / "why.html").read_text(), "old")


if __name__ == "__main__":
    unittest.main()
