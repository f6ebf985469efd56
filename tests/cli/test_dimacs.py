"""DIMACS CNF in `frond solve`, `explain` and `shell`."""

import itertools
import json
import random
import unittest
from pathlib import Path

from program import ProgramTest, seeds

CAR = (Path(__file__).parents[2] / "docs/models/car.cnf").read_text(encoding="utf-8")


def formula(count, clauses):
    return f"p cnf {count} {len(clauses)}\n" + "".join(
        " ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)


def holds(clauses, values):
    return all(any(values[abs(k) - 1] == (k > 0) for k in clause) for clause in clauses)


class Dimacs(ProgramTest):
    def solve(self, text, name="f.cnf", encoding="utf-8"):
        return json.loads(self.frond("solve", self.write(name, text, encoding), "--json").stdout)

    def shell(self, text, script):
        return self.frond("shell", self.write("f.cnf", text), input=script)

    def test_verdicts_are_those_of_brute_force(self):
        for seed in seeds(12):
            draw = random.Random(seed)
            clauses = [[draw.choice([-1, 1]) * draw.randint(1, 6) for _ in range(3)]
                       for _ in range(draw.randint(15, 45))]
            answer = self.solve(formula(6, clauses))
            if any(holds(clauses, row) for row in itertools.product([False, True], repeat=6)):
                self.assertTrue(holds(clauses, list(answer["values"].values())), seed)
            else:
                self.assertEqual(answer["status"], "infeasible", seed)

    def test_a_clause_reads_as_a_rule(self):
        clauses = [[1], [-2], [1, 2, 3], [-1, 2], [-1, -2, 3, 4], [-1, -2], [-1, -2, -3], [],
                   range(1, 15)]
        rules = ["x1 is required", "x2 is excluded", "x1, x2 or x3 is required", "x1 requires x2",
                 "x1 and x2 require x3 or x4", "x1 excludes x2",
                 "x1, x2 and x3 cannot all be chosen", "nothing is allowed",
                 ", ".join(f"x{n}" for n in range(1, 12)) + " or 3 others is required"]
        self.assertEqual(self.shell(formula(14, clauses), "constraints").stdout.splitlines(),
                         [f"  #{n} f.cnf:{n + 1}: {rule}" for n, rule in enumerate(rules, 1)])

    def test_names_may_have_spaces(self):
        self.write("car.DIMACS", CAR)
        for name in ["Sports package", "'Sports package'", '"Sports package"']:
            answer = self.frond("explain", "car.DIMACS", "--why", f"{name} -> not Electric").stdout
            self.assertIn("car.DIMACS:12: Turbo requires Petrol or Diesel", answer)
            self.assertIn("Sports package requires Turbo", answer)

    def test_answers_prefer_picks(self):
        script = "pick Tow bar\npick Electric\npick Turbo\n"

        def answer(line):
            both = self.shell(CAR, script + line).stdout
            return both.removeprefix(self.shell(CAR, script).stdout).splitlines()

        self.assertEqual(answer("repairs"),
                         ["Repair 1: drop", "  pick3: Turbo", "Repair 2: drop", "  pick2: Electric",
                          "No other repair drops only picks."])
        self.assertNotIn("cheaper", answer("repairs 1")[-1])
        self.assertIn("does not help", answer("repairs for Petrol and Diesel")[0])
        # Electric rules it out too, but by four rules.
        script = "pick Electric\npick Tow bar\n"
        self.assertEqual(answer("why not Sports package")[1:3],
                         ["  f.cnf:14: Sports package excludes Tow bar", "  pick2: Tow bar"])
        script += "undo\nretract pick1\n"
        self.assertIn("  f.cnf:8: Petrol, Diesel or Electric is required",
                      answer("repairs for not (Petrol or Diesel or Electric)"))

    def test_picks_on_the_command_line(self):
        picks = [self.write("f.cnf", CAR), "--pick", "Electric", "--pick", "Tow bar"]
        answer = json.loads(self.frond("explain", *picks, "--why", "not Sports package",
                                       "--repairs", "3", "--json").stdout)
        self.assertEqual([each["text"] for each in answer["constraints"]],
                         ["Sports package excludes Tow bar", "Tow bar"])
        self.assertEqual([[each["name"] for each in repair["constraints"]]
                          for repair in answer["repairs"]], [["pick1", "pick2"]])
        self.assertIn("--pick: ", self.frond("explain", *picks, "--pick", "Sail", status=2).stderr)

    def test_names_that_differ_only_in_spaces_stay_apart(self):
        text = "c 1 a bc\nc 2 abc\nc 3 ab c\nc 4 4x4 (it's new)\np cnf 4 2\n1 0\n-3 0\n"
        self.assertEqual(self.shell(text, 'show a bc, abc, ab c, "4x4 (it\'s new)"').stdout,
                         "  a bc: true\n  abc: false, true\n  ab c: false\n"
                         "  4x4 (it's new): false, true\n")

    def test_no_two_variables_share_a_name(self):
        text = "c 1 A\nc 2 A\nc 1 B\nc 3$ x4\nc 77 clauses were removed\np cnf 4 0\n"
        self.assertEqual(list(self.solve(text)["values"]), ["A", "A_2", "x4", "x4_4"])
        warnings = self.frond("solve", "f.cnf").stderr
        self.assertIn("f.cnf:2: 'A' is taken, so variable 2 is called 'A_2'", warnings)
        self.assertIn("f.cnf:3: variable 1 keeps its first name, 'A'", warnings)

    def test_files_as_tools_write_them(self):
        for text in ["p cnf 2 2\n1 0 -2 0", "c\n\n p  cnf\t2 2 \r\n1\nc inside\n0\n-2 0\n%\n0\n"]:
            for encoding in ["utf-8-sig", "utf-16"]:
                self.assertEqual(self.solve(text, encoding=encoding)["values"],
                                 {"x1": True, "x2": False})

    def test_a_bad_file_is_refused_with_its_line(self):
        for text, message in [
                ("", "1: the file ends before its header"),
                ("c\n1 2 0", "2: expected the header"),
                ("p wcnf 1 1 9", "1: only the format 'cnf' is read, not 'wcnf'"),
                ("p cnf 2\n1 0", "1: the header ends before a number of clauses"),
                ("p cnf 2 1 7", "1: expected the end of the header"),
                ("p cnf 3000000000 0", "1: expected a number of variables from 0 to at most"),
                ("p cnf 1 " + "9" * 30, "1: expected a number of clauses from 0 to at most"),
                ("p cnf 2 1\n1\n-3 0", "3: the header announces 2 variables"),
                ("p cnf 2 1\n1 2.5 0", "2: expected a literal, a whole number"),
                ("p cnf 2 2\n1 0\n", "2: the header announces 2 clauses, but the file ends"),
                ("p cnf 2 1\n1 0\n2 0", "3: the header announces 1 clauses, but '2' follows"),
                ("p cnf 2 1\n1 2", "2: the file ends before the 0")]:
            for command in ["solve", "explain", "shell"]:
                run = self.frond(command, self.write("f.cnf", text), status=2, input="")
                self.assertIn("f.cnf:" + message, run.stderr)

    def test_a_formula_takes_no_other_file(self):
        self.write("f.cnf", CAR)
        for command in ["solve", "explain"]:
            self.assertIn("takes no other file",
                          self.frond(command, "f.cnf", self.write("d.dzn", ""), status=2).stderr)


if __name__ == "__main__":
    unittest.main()
