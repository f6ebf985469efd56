"""No fault of a reified form reaches an answer of frond explain or of the shell."""

import json
import random
import unittest

from program import ProgramTest

# As written, `small(x)` says x <= 3. Under a switch it says something else.
REIFIED_AS = """var 0..9: x; var 0..9: y; predicate small(var int: v) = v <= 3;
predicate small_reif(var int: v, var bool: b) = (b <-> v <= {limit});
constraint small(x);
"""
TOO_WEAK, TOO_STRONG = REIFIED_AS.format(limit=6), REIFIED_AS.format(limit=1)


def lines_of(entry):
    return [each["line"] for each in entry["constraints"]]


class Trust(ProgramTest):
    def explain(self, model, *arguments):
        run = self.frond("explain", self.write("m.mzn", model), *arguments, "--json")
        self.assertEqual(run.stderr, "")
        return json.loads(run.stdout)

    def test_verdicts(self):
        self.assertEqual(lines_of(self.explain(TOO_WEAK + "constraint x >= 5;")), [3, 4])
        self.assertEqual(self.explain(TOO_STRONG + "constraint x >= 3;")["solution"]["x"], 3)

    def test_optima_and_claims(self):
        for model in TOO_WEAK, TOO_STRONG:
            answer = self.explain(model + "solve maximize x;")
            self.assertEqual((answer["status"], answer["objective"], lines_of(answer)),
                             ("optimal", 3, [3]))
            self.assertEqual(self.explain(model, "--why", "x <= 3")["status"], "holds")
            self.assertEqual(self.explain(model, "--why", "x <= 2")["solution"]["x"], 3)

    def test_a_hard_question_follows_the_search_annotations(self):
        # No search finds this split of 80 items by itself.
        draw = random.Random(1)
        rows = [[draw.randrange(1, 100) for _ in range(80)] for _ in range(9)]
        answer = self.explain("array[1..80] of var 0..1: x;\n" + "".join(
            f"constraint sum(i in 1..80)({row}[i] * x[i]) = {sum(row[::2])};\n" for row in rows)
            + "solve :: int_search([x[2 * i - 1] | i in 1..40], input_order, indomain_max)"
            " satisfy;", "--time-limit", "100")
        self.assertEqual([answer["solution"][f"x[{i}]"] for i in range(1, 81)], [1, 0] * 40)

    def test_a_true_conflict_is_not_called_minimal_when_it_is_not(self):
        answer = self.explain(TOO_WEAK + "constraint x >= y + 5;\nconstraint y >= 2;")
        self.assertEqual((lines_of(answer), answer["minimal"]), ([3, 4], True))

    def test_no_repair_is_missed_or_false(self):
        for model, limit in (TOO_WEAK, 5), (TOO_STRONG, 2):
            answer = self.explain(model + f"constraint x >= {limit};\nconstraint x >= 8;",
                                  "--repairs", "9")
            self.assertEqual([lines_of(each) for each in answer["repairs"]],
                             [[3], [4, 5] if limit == 5 else [5]])

    def test_the_shell(self):
        for model in TOO_WEAK, TOO_STRONG:
            self.write("m.mzn", model)
            for script, expected in [("viable x", "x: 0..3"), ("maximize x\nsolve", "objective 3"),
                                     ("soft x >= 3\nsolve", "cost 0\n  x = 3"),
                                     ("post y = x + 6\nwhy y != 9", "y != 9 is false")]:
                with self.subTest(script):
                    self.assertIn(expected, self.frond("shell", "m.mzn", input=script).stdout)
        self.assertIn("x: 0..3", self.frond("shell", "m.mzn", input="show x").stdout)

    def test_constraints_inside_functions(self):
        for function in ["int: cap(var int: v)", "var int: cap(var int: v) :: promise_total"]:
            with self.subTest(function):
                answer = self.explain(f"""function {function} = let {{ constraint v <= 2 }} in 1;
var 0..9: x;
constraint cap(x) = 1;
solve maximize x;""")
                self.assertEqual((answer["objective"], lines_of(answer)), (2, [3]))

    def test_many_instances_of_a_faulty_global(self):
        answer = self.explain("""include "sliding_sum.mzn"; array[1..12, 1..6] of var 0..1: on;
constraint forall(p in 1..12)(sliding_sum(0, 2, 3, on[p, ..]));
constraint sum(on[7, ..]) >= 5;""")
        self.assertEqual([each["instance"] for each in answer["constraints"]], ["p = 7", None])

    def test_a_sum_over_a_set_under_a_negation(self):
        # Any two of the three values add up to 2 or more, which x cannot exceed.
        answer = self.explain("""var set of {0, 2, 3}: t; var 0..3: x; var 1..2: y;
constraint not (x <= sum(i in t)(i));
constraint card(t) = 2 /\\ x <= y;""")
        self.assertEqual((answer["status"], lines_of(answer)), ("infeasible", [2, 3]))

    def test_a_constraint_that_reads_the_bounds_of_another(self):
        answer = self.explain("""var 0..9: x; var 0..9: y;
constraint x <= 4;
constraint y = ub(x);""")
        self.assertEqual(answer["solution"]["y"], 4)

    def test_an_answer_that_time_does_not_confirm_says_so(self):
        # Only the form as written takes long to compile.
        answer = self.explain("""var 0..9: x;
predicate slow(var int: v) = v > sum(i in 1..40000)(sum(j in 1..40000)((i * j) mod 2));
predicate slow_reif(var int: v, var bool: b) = not b;
constraint slow(x);""", "--time-limit", "3")
        self.assertEqual((answer["status"], answer["constraints"]), ("unknown", []))
        self.assertIn("confirmed", answer["summary"])


if __name__ == "__main__":
    unittest.main()
