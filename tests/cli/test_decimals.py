"""Integer models with decimal constants, against exact fractions."""

import itertools
import json
import operator
import random
import unittest
from fractions import Fraction

from program import ProgramTest, seeds

RELATIONS = {"<=": operator.le, "<": operator.lt, "=": operator.eq, "!=": operator.ne,
             ">=": operator.ge}
# With constants p and q.
TERMS = [
    ("{p} * a", lambda a, b, p, q: p * a),
    ("{p} * a + b * {q}", lambda a, b, p, q: p * a + q * b),
    ("a / {p} - {q}", lambda a, b, p, q: a / p - q),
    ("{p} * a * b", lambda a, b, p, q: p * a * b),
    ("abs(a - {q} * b)", lambda a, b, p, q: abs(a - q * b)),
    ("max({p} * a, {q} * b)", lambda a, b, p, q: max(p * a, q * b)),
    ("price[b] * a", lambda a, b, p, q: Fraction(b, 10) * a),
    ("if a > b then {p} * a else {q} endif", lambda a, b, p, q: p * a if a > b else q),
]
HEAD = "var 0..5: a; var 1..3: b; array[1..3] of float: price = [0.1, 0.2, 0.3];\n"


class Decimals(ProgramTest):
    def answers(self, model):
        self.write("m.mzn", model)
        return [json.loads(self.frond(command, "m.mzn", "--json").stdout)
                for command in ("solve", "explain")]

    def test_random_comparisons_at_their_boundaries(self):
        points = list(itertools.product(range(6), range(1, 4)))
        for seed in seeds(len(TERMS)):
            draw = random.Random(seed)
            text, value = TERMS[seed % len(TERMS)]
            p, q = (Fraction(draw.choice(["0.1", "0.2", "0.4", "2.5"])) for _ in "pq")
            limit, relation = value(*draw.choice(points), p, q), draw.choice(sorted(RELATIONS))
            model = (HEAD + f"constraint {text.format(p=float(p), q=float(q))} {relation} "
                     f"{float(limit)};\nsolve maximize 3 * a + b;")
            best = max((3 * a + b for a, b in points
                        if RELATIONS[relation](value(a, b, p, q), limit)), default=None)
            with self.subTest(model):
                self.assertEqual([each["objective"] for each in self.answers(model)], [best, best])

    def test_a_bound_that_doubles_would_miss(self):
        answers = self.answers("var 3..9: n; constraint 0.1 * n <= 3e-1; solve maximize n;")
        self.assertEqual([each["objective"] for each in answers], [3, 3])

    def test_a_decimal_objective_and_constants_that_stay_constants(self):
        answers = self.answers("float: rate = 1.5; var 0..9: n; constraint n <= ceil(rate * 1.5);"
                               "constraint rate * n < 7 \\/ rate > 2.0; solve maximize rate * n;")
        self.assertEqual([each["objective"] for each in answers], [4.5, 4.5])
        self.assertIn("cannot be above 4.5", answers[1]["summary"])

    def test_true_float_variables_are_refused(self):
        for model in ["var float: f = 1.5 * n; constraint f != 3.0;", "constraint sqrt(n) >= 1.5;",
                      "constraint let { var 0.0..1.0: f } in f = 0.5 \\/ f * n > 2.5;"]:
            for command in "solve", "explain":
                run = self.frond(command, self.write("m.mzn", "var 0..9: n;\n" + model), status=2)
                self.assertIn("float variables", run.stderr)


if __name__ == "__main__":
    unittest.main()
