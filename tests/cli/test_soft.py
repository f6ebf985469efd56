"""Weighted problems in `frond solve`, against toulbar2; soft constraints in `frond shell`."""

import itertools
import json
import random
import re
import shutil
import subprocess
import unittest

from program import ProgramTest

COMPLETE = ["learning", "relax", "branch-and-bound", "egr", "local-changes", "heuristic-repair",
            "decomposition"]

# The best is x0 = 1, x1 = 0, x2 = 1, at 2 + 1. The third function shares the table of the second.
SMALL = """small 3 2 4 10
2 2 2
0 2 0
-2 0 1 0 2
0 0 10
1 1 10
2 1 2 0 -1
1 0 4 1
1 1
"""


def random_problem(seed):
    """The text of a problem, and a function that gives the cost of its values."""
    draw = random.Random(seed)
    sizes = [draw.randint(2, 4) for _ in range(9)]
    bound = draw.choice([45, 70, 1000])
    functions = []
    lines = []
    for _ in range(18):
        scope = draw.sample(range(len(sizes)), draw.choice([1, 2, 2, 2, 3, 5]))
        tuples = list(itertools.product(*(range(sizes[x]) for x in scope)))
        costs = {row: bound if draw.random() < 0.08 else draw.randint(0, 9)
                 for row in draw.sample(tuples, min(12, draw.randint(1, len(tuples))))}
        default = draw.choice([0, 0, 3, 9])
        functions.append((scope, default, costs))
        lines += [[len(scope), *scope, default, len(costs)], *([*r, c] for r, c in costs.items())]
    lines = [["random", len(sizes), max(sizes), len(functions), bound], sizes, *lines]

    def cost(values):
        return sum(costs.get(tuple(values[f"x{x}"] for x in scope), default)
                   for scope, default, costs in functions)

    return "".join(" ".join(map(str, line)) + "\n" for line in lines), cost


class WeightedProblems(ProgramTest):
    def solve(self, text, *flags):
        return json.loads(self.frond("solve", self.write("p.wcsp", text), "--json", *flags).stdout)

    @unittest.skipUnless(shutil.which("toulbar2"), "needs toulbar2")
    def test_optima_agree_with_toulbar2(self):
        statuses = set()
        for seed in range(20):
            text, cost = random_problem(seed)
            peer = subprocess.run(["toulbar2", self.write("p.wcsp", text)], cwd=self.folder,
                                  capture_output=True, text=True, timeout=60, check=True).stdout
            found = re.search(r"^Optimum: (\d+)", peer, re.MULTILINE)
            self.assertTrue(found or "No solution" in peer, peer)
            expected = ("optimal", int(found[1])) if found else ("infeasible", None)
            statuses.add(expected[0])
            for strategy in ("learning", COMPLETE[1 + seed % 5]):
                with self.subTest(seed=seed, strategy=strategy):
                    answer = self.solve(text, "--strategy", strategy)
                    self.assertEqual((answer["status"], answer["objective"]), expected)
                    if found:
                        self.assertEqual(cost(answer["values"]), answer["objective"])
        self.assertEqual(statuses, {"optimal", "infeasible"})

    def test_every_strategy_finds_the_best(self):
        for strategy in [*COMPLETE, "min-conflicts"]:
            answer = self.solve(SMALL, "--strategy", strategy)
            self.assertEqual((answer["objective"], answer["values"]),
                             (3, {"x0": 1, "x1": 0, "x2": 1}))
        self.assertIn("x2 = 1", self.frond("solve", "p.wcsp").stdout)

    def test_a_solution_costs_less_than_the_upper_bound(self):
        self.assertEqual(self.solve(SMALL.replace("4 10", "4 4"))["objective"], 3)
        self.assertEqual(self.solve(SMALL.replace("4 10", "4 3"))["status"], "infeasible")
        self.assertEqual(self.solve(SMALL.replace("10", "9" * 30))["objective"], 3)

    def test_a_shared_table_of_few_variables_is_an_array(self):
        # The default cost of its first use holds; the optima are those of toulbar2.
        other_default = "p 3 2 2 9 2 2 2  -2 0 1 3 1 0 1 0  2 1 2 1 -1"
        self.assertEqual(self.solve(other_default)["objective"], 3)
        turned = "p 4 3 2 99 2 3 3 2  -2 0 1 5 1 0 2 1  2 2 3 0 -1"
        self.assertEqual(self.solve(turned)["values"], {"x0": 0, "x1": 2, "x2": 1, "x3": 0})
        name = self.write("p.wcsp", "p 2 3 2 9 2 3  -1 0 0 1 0 1  1 1 0 -1")
        self.assertIn("has fewer tuples", self.frond("solve", name, status=2).stderr)

    def test_a_shared_array_serves_another_number_of_variables(self):
        as_one = "p 3 4 2 99 2 2 4  -2 0 1 5 1 1 0 1  1 2 0 -1"
        self.assertEqual(self.solve(as_one)["values"], {"x0": 1, "x1": 0, "x2": 2})
        as_three = "p 4 8 2 99 8 2 2 2  -1 0 5 1 6 1  3 1 2 3 0 -1"
        self.assertEqual(self.solve(as_three)["values"], {"x0": 6, "x1": 1, "x2": 1, "x3": 0})
        as_constant = "p 1 2 2 99 2  -1 0 5 1 1 1  0 3 -1"
        self.assertEqual(self.solve(as_constant)["objective"], 1 + 3)
        name = self.write("p.wcsp", "p 4 2 2 9 2 2 2 2  -1 0 0 1 0 1  4 0 1 2 3 0 -1")
        self.assertIn("has 1 variables, not 4", self.frond("solve", name, status=2).stderr)

    def test_a_shared_table_of_many_variables_is_a_list(self):
        text = "p 5 3 2 99 2 2 2 2 3  -4 0 1 2 3 7 1 1 1 1 1 5  4 0 1 2 4 2 -1"
        self.assertEqual(self.solve(text)["objective"], 5 + 2)

    def test_a_sufficient_cost_ends_the_search(self):
        answer = self.solve(random_problem(5)[0], "--sufficient-cost", "999")
        self.assertEqual((answer["status"], answer["stats"]["solutions"]), ("feasible", 1))

    def test_a_bad_file_is_refused_with_its_line(self):
        for old, new, message in [
                ("1 1\n", "", "p.wcsp:8: the file ends before a value index"),
                ("0 0 10", "0 2 10", "p.wcsp:5: expected a value index of at most 1"),
                ("0 0 10", "0 0 1.5", "p.wcsp:5: expected a cost, a whole number"),
                ("2 1 2 0", "2 1 3 0", "p.wcsp:7: expected a variable index of at most 2"),
                ("0 -1", "0 -2", "p.wcsp:7: there is no shared cost function 2"),
                ("2 0 -1", "2 -1 salldiff", "p.wcsp:7: only cost tables are read"),
                ("3 2 4", "3 2 3", "p.wcsp:8: the header announces 3 cost functions"),
                ("4 10\n2 2 2\n0 2", f"4 {2**62}\n2 2 2\n0 {2**54}", "more than 2^53")]:
            name = self.write("p.wcsp", SMALL.replace(old, new))
            self.assertIn(message, self.frond("solve", name, status=2).stderr)


class Shell(ProgramTest):
    PLAN = """declare x y z in 0..9
post gap: y >= x + 2
soft late: x >= 6 weight 0.7
soft early: y <= 5 weight 0.4
soft z == 4 weight 0.1
solve
"""

    def after_the_plan(self, script, status=0):
        run = self.frond("shell", "--echo", input=self.PLAN + script, status=status)
        return run.stdout.split("frond> ")[6:], run.stderr

    def test_what_is_given_up_follows_the_weights_and_is_explained(self):
        replies, _ = self.after_the_plan(
            "given-up\nreweight early weight 0.9\ncriterion max-min\nsolve\nundo\nsolve\n")
        self.assertIn("optimal, at the cost 0.4", replies[0])
        self.assertRegex(replies[0], "given up: .*early")
        self.assertRegex(replies[1], r"early.* cannot be met because of\n.*gap.*\n.*late")
        self.assertIn("optimal, to the degree 0.3", replies[4])
        self.assertRegex(replies[4], "changed: x, y\ngiven up: .*late")
        self.assertIn("optimal, to the degree 0.6", replies[6])

    def test_solving_again_changes_little(self):
        replies, _ = self.after_the_plan(
            "strategy local-changes\npost z != 4\nsolve\nretract gap\nclosest\nsolve\n")
        self.assertIn("changed: z\n", replies[3])
        self.assertIn("changed: nothing\n", replies[5])
        self.assertIn("changed: y\n", replies[6])

    def test_a_bad_line_changes_nothing(self):
        replies, errors = self.after_the_plan(
            "soft x == 1 weight heavy\nsoft x == 1 priority 2\nreweight gap weight 1\n"
            "criterion best\ngiven-up late\nsolve\n", status=2)
        for message in ["found 'heavy'", "priority 2 is not within 0..1",
                        "no soft constraint 'gap'", "found 'best'", "is not given up"]:
            self.assertIn(message, errors)
        self.assertIn("at the cost 0.4", replies[6])


if __name__ == "__main__":
    unittest.main()
