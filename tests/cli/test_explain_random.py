"""frond explain on seeded random MiniZinc models, against brute force on the source."""

import itertools
import json
import operator
import random
import unittest

from program import ProgramTest, seeds

VALUES = range(-1, 3)
TUPLES = list(itertools.product(VALUES, repeat=3))
HEAD = ['include "globals.mzn";', "array[1..3] of var -1..2: x;", "solve satisfy;"]
COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge}
CONNECTIVES = {"\\/": operator.or_, "/\\": operator.and_, "->": operator.le, "<->": operator.eq}
# Each is text, and a function of a tuple that gives None where the text is undefined. They are
# few, so that constraints share them.
TERMS = [
    ("x[1]", lambda x: x[0]),
    ("x[2]", lambda x: x[1]),
    ("x[3]", lambda x: x[2]),
    ("x[1] + x[3]", lambda x: x[0] + x[2]),
    ("x[2] * x[3]", lambda x: x[1] * x[2]),
    ("x[1] div x[2]", lambda x: int(x[0] / x[1]) if x[1] else None),
    ("x[x[3]]", lambda x: x[x[2] - 1] if x[2] > 0 else None),
    ("abs(x[2])", lambda x: abs(x[1])),
    ("0", lambda x: 0),
    ("1", lambda x: 1),
]
GLOBALS = [
    ("all_different(x)", lambda x: len(set(x)) == 3),
    ("table([x[1], x[2]], [|0, 1|2, 2|1, 0|])", lambda x: x[:2] in [(0, 1), (2, 2), (1, 0)]),
    ("disjunctive([x[1], x[3]], [2, 1])", lambda x: x[0] + 2 <= x[2] or x[2] + 1 <= x[0]),
    ("count(x, 1) = 1", lambda x: x.count(1) == 1),
    ("value_precede(0, 1, x)", lambda x: 1 not in x or 0 in x[:x.index(1)]),
    ("let { var 0..1: t; } in x[2] = 2 * t", lambda x: x[1] in (0, 2)),
]


def comparison(rng):
    (left, f), (right, g) = rng.sample(TERMS, 2)
    symbol = rng.choice(sorted(COMPARISONS))
    return (f"{left} {symbol} {right}",
            lambda x: None not in (f(x), g(x)) and COMPARISONS[symbol](f(x), g(x)))


def random_item(rng, shared):
    """The text of a constraint item, and the test of each instance."""
    kind = rng.randrange(6)
    if kind == 0:
        symbol, value = rng.choice(sorted(COMPARISONS)), rng.choice(VALUES)
        return (f"forall(i in 1..2)(x[i] {symbol} x[i + 1] + {value})",
                {f"i = {i}": lambda x, i=i: COMPARISONS[symbol](x[i - 1], x[i] + value)
                 for i in (1, 2)})
    if kind in (1, 2):
        (left, f), (right, g) = rng.choice(shared), comparison(rng)
        symbol = rng.choice(sorted(CONNECTIVES))
        return f"({left}) {symbol} ({right})", {None: lambda x: CONNECTIVES[symbol](f(x), g(x))}
    text, test = rng.choice(GLOBALS if kind == 3 else shared)
    return text, {None: test}


class RandomModels(ProgramTest):
    def check_model(self, rng):
        shared = [comparison(rng) for _ in range(4)]
        lines, allows = list(HEAD), {}
        for _ in range(5):
            text, tests = random_item(rng, shared)
            lines.append(f"constraint {text};")
            for instance, test in tests.items():
                allows[len(lines), instance] = set(filter(test, TUPLES))
        arguments, wanted = [], set(TUPLES)
        if rng.random() < 0.5:
            value = rng.choice(VALUES)
            arguments = ["--why", f"x[2] != {value}"]
            wanted = {x for x in TUPLES if x[1] == value}
        source = "\n".join(lines)
        answer = json.loads(self.frond("explain", self.write("m.mzn", source), "--json",
                                       "--repairs", "200", *arguments).stdout)

        def solutions(units):
            return wanted.intersection(*(allows[unit] for unit in units))

        def units_of(entry):
            return frozenset((c["line"], c["instance"]) for c in entry["constraints"])

        message = f"\n{source}\n{arguments}\n{answer}"
        if solutions(allows):
            self.assertIn(tuple(answer["solution"][f"x[{i}]"] for i in (1, 2, 3)),
                          solutions(allows), message)
        else:
            blamed = units_of(answer)
            self.assertTrue(answer["minimal"], message)
            self.assertFalse(solutions(blamed), message)
            for unit in blamed:
                self.assertTrue(solutions(blamed - {unit}), message)

        working = {frozenset(dropped) for size in range(len(allows) + 1)
                   for dropped in itertools.combinations(allows, size)
                   if solutions(allows.keys() - dropped)}
        minimal = {each for each in working if not any(each - {u} in working for u in each)}
        repairs = [units_of(repair) for repair in answer["repairs"]]
        self.assertCountEqual(repairs, minimal, message)
        self.assertEqual(repairs, sorted(repairs, key=len), message)

    def test_conflicts_and_repairs_are_those_of_the_source(self):
        for seed in seeds(30):
            with self.subTest(seed=seed):
                self.check_model(random.Random(seed))


if __name__ == "__main__":
    unittest.main()
