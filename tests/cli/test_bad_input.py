"""What docs/limits.md promises: limits, files as people save them, and failed writes."""

import json
import os
import unittest

from program import ProgramTest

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
    ("a.fzn", "array [1..5001] of var 0..9: a;\n"
              f"constraint fzn_disjunctive(a,{ones(5001)});" + END, 2, "at most 5000 tasks"),
    ("a.fzn", "array [1..5001] of var 0..9: a;\nconstraint fzn_disjunctive(a,a);" + END,
     2, "at most 5000 tasks"),
    ("a.txt", "declare x in 0..9\npost " + "x + " * 25000 + "x > 1", 2, "limit of 100000 bytes"),
    ("a.txt", "no\n" * 1000, 100, "stopped after 100 faulty lines"),
]

# Each would take gigabytes to post, and has a fault on its last line.
COSTLY = ("array [1..5000] of var 0..99999: a;\n" +
          "constraint fzn_disjunctive(a,a);\n" * 10)
LATE_FAULTS = ["", "constraint sorcery(a);" + END, "constraint int_le(a,1);" + END,
               "solve :: int_search(a) satisfy;"]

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


if __name__ == "__main__":
    unittest.main()
