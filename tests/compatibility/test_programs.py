"""The flags, shell commands, JSON keys and exit statuses of frond and fzn-frond."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BIN = Path(os.environ["FROND_BIN"]).resolve()
STRATEGIES = ["learning", "backtracking", "cbj", "dbt", "mac-dbt", "path-repair", "local-changes",
              "heuristic-repair", "relax", "branch-and-bound", "egr", "min-conflicts"]
STATS = {"decisions", "conflicts", "retractions", "values_restored", "decisions_kept", "restarts",
         "solutions", "time"}
FILES = {
    "shop.csv": "Job,Saw,Drill,Paint\nFrame,34,2,54\nDoor,15,89,70\nShelf,38,19,28\n",
    "shops.txt": "2 2\n1 2\n2 1\n2 2\n4 5\n5 4\n",
    "best.fzn": "var 1..3: x :: output_var;\nsolve maximize x;\n",
    "any.fzn": "var 1..3: x :: output_var;\nsolve satisfy;\n",
    "none.fzn": "var 1..3: x :: output_var;\nconstraint int_le(4, x);\nsolve satisfy;\n",
    "tiny.wcsp": "tiny 1 3 1 9\n3\n1 0 5 1\n2 4\n",
    "model.mzn": 'int: n;\narray[1..2] of var 1..9: x;\nconstraint :: "order" x[1] < x[2];\n'
                 "constraint forall(i in 2..2)(x[i] <= n);\nsolve maximize x[1];\n",
    "endless.fzn": "var int: x :: output_var;\nsolve maximize x;\n",
    "kinds.mzn": "enum E = {Red, Green}; var E: e; var bool: b; var set of 1..5: s;\n"
                 "array[1..2, 1..1] of var 1..2: a;\n"
                 "constraint e = Green /\\ b /\\ s = {1, 2, 3, 5} /\\ a[1, 1] < a[2, 1];\n",
    "pigeons.mzn": "array[1..3] of var 1..2: x;\n"
                   "constraint forall(i, j in 1..3 where i < j)(x[i] != x[j]);\n",
    "roomy.dzn": "n = 4;\n",
    "tight.dzn": "n = 1;\n",
}


class Program(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            (self.folder / name).write_text(text, encoding="utf-8")

    def output(self, line, *more, status=0, typed=""):
        program, *arguments = line.split()
        run = subprocess.run([BIN / program, *arguments, *more], cwd=self.folder, input=typed,
                             capture_output=True, encoding="utf-8", timeout=120, check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        self.assertTrue(run.stderr or status == 0)
        return run.stdout

    def answer(self, line, *more, **options):
        return json.loads(self.output(line, *more, "--json", **options))

    def assert_has(self, answer, **expected):
        self.assertEqual({key: answer[key] for key in expected}, expected)

    def assert_written(self, name, part):
        self.assertIn(part, (self.folder / name).read_text(encoding="utf-8"))


class Usage(Program):
    def test_help_and_version(self):
        for program in ["frond", "fzn-frond"]:
            self.assertRegex(self.output(program, "--version"), rf"^{program} \d+\.\d+\.\d+")
        for command in ["frond", "frond openshop", "frond solve", "frond explain", "frond shell",
                        "fzn-frond"]:
            for flag in ["-h", "--help"]:
                self.assertIn("--help", self.output(command, flag))

    def test_bad_usage_and_bad_input_give_status_2(self):
        for line in ["frond", "frond openshop", "frond openshop missing.csv",
                     "frond solve best.fzn --seed x", "frond explain missing.fzn",
                     "frond shell shop.csv", "fzn-frond shop.csv"]:
            with self.subTest(line):
                self.output(line, status=2)


class OpenShop(Program):
    def test_an_optimum(self):
        answer = self.answer("frond openshop taillard:4x4-1 --seed 3 --time-limit 100")
        self.assert_has(answer, status="optimal", makespan=193, lower_bound=193)
        self.assertEqual([len(row) for row in answer["start"]], [4] * 4)
        self.assertLessEqual(STATS | {"greedy_makespan"}, set(answer["stats"]))

    def test_a_deadline(self):
        answer = self.answer("frond openshop shop.csv --deadline 170 --html why.html")
        self.assert_has(answer, status="infeasible", makespan=None, lower_bound=174, start=None)
        self.assertEqual(["Door" in label for label in answer["blamed"]], [False, True])
        self.assert_written("why.html", "Door")

    def test_files(self):
        self.assert_has(self.answer("frond openshop shops.txt --instance 2"), makespan=9)
        self.assert_has(self.answer("frond openshop -", typed=FILES["shop.csv"]), makespan=174)
        (self.folder / "ru.csv").write_text("Job,Пила,Дрель,Печь\nA,1,2,3\n", encoding="cp1251")
        self.assertIn("Пила", self.output("frond openshop ru.csv --encoding CP1251 --gantt a.svg"))
        self.assert_written("a.svg", "<svg")

    def test_each_form_of_file(self):
        forms = ["Week 12;;;\nJob;A;B;C;Total\nFrame;34,0;2;54;90\n\nDoor;15;89;70;174\n",
                 "34\t2\t54\n15\t89\t70.0\n", "34|2|54\n# a comment\n15|89|7.0E+01\n",
                 "# lower bound, optimum\n174 *174\n2 3\n34 2 54\n15 89 70\n",
                 "number of jobs, number of machines, time seed, machine seed, upper bound, "
                 "lower bound :\n2 3 0 0 174 174\nprocessing times :\n54 34 2\n89 15 70\n"
                 "machines :\n3 1 2\n2 1 3\n"]
        for text, encoding in zip(forms, ["utf-16", "utf-8-sig", "utf-32", "cp1252", "utf-8"]):
            (self.folder / "form").write_text(text, encoding=encoding, newline="\r\n")
            answer = self.answer("frond openshop form")
            self.assert_has(answer, makespan=174)
            self.assertEqual([len(row) for row in answer["start"]], [3, 3])

    def test_each_strategy(self):
        for strategy in STRATEGIES:
            with self.subTest(strategy):
                self.assert_has(self.answer("frond openshop shops.txt --strategy", strategy),
                                makespan=3)


class Solve(Program):
    def test_minizinc(self):
        answer = self.answer("frond solve model.mzn roomy.dzn --strategy cbj --seed 1",
                             "--time-limit", "100")
        self.assert_has(answer, status="optimal", objective=3, bound=3, values={"x": [3, 4]})
        self.assertLessEqual(STATS, set(answer["stats"]))

    def test_flatzinc(self):
        self.assert_has(self.answer("frond solve best.fzn"), status="optimal", values={"x": 3})
        self.assert_has(self.answer("frond solve -", typed=FILES["any.fzn"]), status="feasible")
        self.assert_has(self.answer("frond solve none.fzn"),
                        status="infeasible", objective=None, bound=None, values=None)
        self.assert_has(self.answer("frond solve any.fzn --time-limit 0"), status="unknown")

    def test_each_kind_of_value(self):
        self.assert_has(self.answer("frond solve kinds.mzn --encoding CP1251"), unbounded=False,
                        values={"e": {"e": "Green"}, "b": True, "s": {"set": [[1, 3], 5]},
                                "a": [[1], [2]]})

    def test_an_unbounded_objective(self):
        for command in ["frond solve", "frond explain"]:
            self.assert_has(self.answer(command, "endless.fzn"), status="feasible", unbounded=True)

    def test_weighted(self):
        self.assert_has(self.answer("frond solve tiny.wcsp --sufficient-cost 4"),
                        objective=4, values={"x0": 2})


class Explain(Program):
    def test_a_conflict(self):
        answer = self.answer("frond explain model.mzn tight.dzn --repairs 3 --time-limit 100",
                             "--html", "why.html", "--dot", "why.dot")
        self.assert_has(answer, status="infeasible", minimal=True, solution=None, exhaustive=True)
        self.assertIsInstance(answer["summary"], str)
        order, cap = answer["constraints"]
        self.assert_has(order, name="order", file="model.mzn", line=3, text="x[1] < x[2]",
                        instance=None)
        self.assert_has(cap, name=None, line=4, instance="i = 2")
        self.assert_has(answer["steps"][0], kind="inference", premises=[])
        self.assertLessEqual({"fact", "constraints"}, set(answer["steps"][0]))
        self.assertEqual([(repair["cost"], repair["constraints"]) for repair in answer["repairs"]],
                         [(1, [order]), (1, [cap])])
        self.assert_written("why.html", "order")
        self.assert_written("why.dot", "digraph")

    def test_an_optimum_and_a_solution(self):
        self.assert_has(self.answer("frond explain model.mzn roomy.dzn"),
                        status="optimal", objective=3)
        self.assert_has(self.answer("frond explain any.fzn"), status="feasible", objective=None)
        self.assert_has(self.answer("frond explain kinds.mzn --encoding CP1251")["solution"],
                        e="Green", b=True, **{"a[2,1]": 2})

    def test_a_stop(self):
        self.assert_has(self.answer("frond explain pigeons.mzn --time-limit 0 --repairs 1"),
                        status="unknown", minimal=False, repairs=[], exhaustive=False)

    def test_each_kind_of_step(self):
        for arguments, kind in [(["pigeons.mzn"], "search"),
                                (["model.mzn", "roomy.dzn", "--why", "x[1] != x[2]"],
                                 "supposition")]:
            kinds = {step["kind"] for step in self.answer("frond explain", *arguments)["steps"]}
            self.assertIn(kind, kinds)

    def test_a_claim(self):
        self.assert_has(self.answer("frond explain any.fzn --why", "x <= 3"), status="holds")
        self.assert_has(self.answer("frond explain any.fzn --why", "x != 2"),
                        status="refuted", solution={"x": 2})


class Shell(Program):
    def converse(self, exchanges, *files):
        """Each line is accepted, and its answer holds the given text."""
        (self.folder / "script").write_text("".join(f"{line}\n" for line, _ in exchanges))
        printed = self.output("frond shell --echo --time-limit 100 --encoding CP1251",
                              *files, "script")
        answers = printed.split("frond> ")[1:]
        self.assertEqual(len(answers), len(exchanges))
        for (line, part), answer in zip(exchanges, answers):
            self.assertIn(part, answer.removeprefix(line), line)

    def test_changes_and_questions(self):
        self.converse([
            ("declare x y in 0..9", ""), ("declare z in {1, 5..7}", ""),
            ("post gap: x >= y + 3", "3..9"), ('post "too late": y >= 4', "7..9"),
            ("show x", "7..9"), ("viable y", "4..6"), ("constraints", "gap"),
            ("why x != 5", "too late"), ("repairs 1 for x = 2", "gap"),
            ("retract #2", "3..9"), ("what-if #2", "3..6"), ("what-if x <= 7", "5, 6"),
            ('reinstate "too late"', "7..9"), ("post small: x <= 6", "gap"),
            ("conflict", "small"), ("conflict 2", "small"), ("repairs", "small"), ("undo", ""),
            ("minimize x", ""), ("solve", "x = 7"), ("maximize y + z", ""), ("solve", "y = 6"),
            ("post z != 7", ""), ("closest", "z = 6"), ("help", "declare"), ("quit", "")])

    def test_soft_constraints(self):
        self.converse([
            ("declare x in 0..1", ""), ("soft one: x = 1 weight 3 level 1 priority 0.9", ""),
            ("soft zero: x = 0 priority 0.5", ""), ("strategy relax", ""),
            ("criterion weighted-sum", ""), ("solve", "x = 1"), ("given-up zero", "one"),
            ("criterion hierarchy", ""), ("solve", "x = 0"), ("given-up", "zero"),
            ("criterion max-min", ""), ("solve", "x = 1"),
            ("reweight one priority 0.1", ""), ("criterion leximin", ""), ("solve", "x = 0")])

    def test_expressions_and_a_model(self):
        self.converse([
            ("% a comment", ""), ("# another", ""), ("retract order", ""),
            ("retract model.mzn:4 with i = 2", ""),
            ("post allDifferent(x[1], x[2]) and noOverlap([x[1], x[2]], [3, 2])", ""),
            ("post not x[1] > 1 && !(x[2] in {1, 3..5}) /\\ 2 * x[1] + sum(x) == 10", ""),
            ("post (x[1] < 0 or x[1] = 1 || x[1] = 2 \\/ x[1] = 3) <-> (x[2] = 1 -> x[2] = 2)", ""),
            ("solve", "x[2] = 7")], "model.mzn", "roomy.dzn")


class FlatZincSolver(Program):
    def test_the_protocol(self):
        self.assertEqual(self.output("fzn-frond -f -v -p 1 -r 5 -t 100000 --strategy dbt best.fzn"),
                         "x = 3;\n----------\n==========\n")
        self.assertEqual(self.output("fzn-frond -", typed=FILES["none.fzn"]),
                         "=====UNSATISFIABLE=====\n")
        self.assertEqual(self.output("fzn-frond -a any.fzn").count("----------"), 3)
        self.assertEqual(self.output("fzn-frond -n 2 any.fzn").count("----------"), 2)
        self.assertRegex(self.output("fzn-frond -i best.fzn"), r"x = 3;\n-+\n=+\n$")
        self.assertEqual(self.output("fzn-frond -n 0 -t 0 any.fzn").count("----------"), 3)
        self.assertIn("=====UNBOUNDED=====", self.output("fzn-frond endless.fzn"))

    def test_statistics(self):
        printed = self.output("fzn-frond -s best.fzn")
        for name in ["objective", "objectiveBound", "nodes", "failures", "restarts", "solutions",
                     "retractions", "variables", "initTime", "solveTime"]:
            self.assertIn(f"%%%mzn-stat: {name}=", printed)


if __name__ == "__main__":
    unittest.main()
