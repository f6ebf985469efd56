"""Set variables against brute force."""

import itertools
import json
import operator
import random
import re
import unittest

from program import ProgramTest, seeds
from solver import BUILD, COMPLETE, SOLUTION, UNSATISFIABLE, fzn_frond, output_of

RELATIONS = {
    "set_in": ("is", lambda x, s: x in s),
    "set_eq": ("ss", operator.eq),
    "set_ne": ("ss", operator.ne),
    "set_subset": ("ss", operator.le),
    "set_superset": ("ss", operator.ge),
    "set_le": ("ss", lambda s, t: sorted(s) <= sorted(t)),
    "set_lt": ("ss", lambda s, t: sorted(s) < sorted(t)),
}


def element(index, sets, result):
    return 1 <= index <= len(sets) and sets[index - 1] == result


def controlled(holds, agrees):
    return lambda left, right, control: agrees(control, holds(left, right))


PREDICATES = {
    **RELATIONS,
    **{name + suffix: (signature + "b", controlled(holds, agrees))
       for name, (signature, holds) in RELATIONS.items()
       for suffix, agrees in (("_reif", operator.eq), ("_imp", operator.le))},
    "set_card": ("si", lambda s, size: len(s) == size),
    "set_union": ("sss", lambda s, t, u: s | t == u),
    "set_intersect": ("sss", lambda s, t, u: s & t == u),
    "set_diff": ("sss", lambda s, t, u: s - t == u),
    "set_symdiff": ("sss", lambda s, t, u: s ^ t == u),
    "array_var_set_element": ("iSs", element),
    "array_set_element": ("iKs", element),
}


def subsets(values):
    return [frozenset(subset) for size in range(len(values) + 1)
            for subset in itertools.combinations(values, size)]


def spelt(value):
    if isinstance(value, list):
        return "[" + ",".join(map(spelt, value)) + "]"
    if isinstance(value, frozenset):
        return "{" + ", ".join(map(str, sorted(value))) + "}"
    return str(value).lower()


class RandomSets:
    """Sets with holes or with nothing to hold; they repeat, and constants stand in for them."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.ranges = {name: self.constant(most) for name, most in (("s", 3), ("t", 3), ("u", 2))}
        domains = {name: subsets(values) for name, values in self.ranges.items()}
        domains |= {"x": range(4), "b": [False, True]}
        self.points = [dict(zip(domains, point)) for point in itertools.product(*domains.values())]
        self.constraints = []

    def constant(self, most):
        return frozenset(self.random.sample(range(-1, 4), min(most, self.random.randint(0, 6))))

    def draw(self, letter):
        if letter.isupper():
            return [self.draw(letter.lower()) for _ in range(self.random.choice([0, 2, 3, 3]))]
        if letter != "k" and self.random.random() < 0.7:
            return self.random.choice({"s": "stu", "i": "x", "b": "b"}[letter])
        if letter in "sk":
            return self.constant(self.random.randint(0, 5))
        return self.random.randint(0, 3) if letter == "i" else self.random.random() < 0.5

    def add(self, name):
        signature, holds = PREDICATES[name]
        arguments = [self.draw(letter) for letter in signature]

        def at(point, argument):
            if isinstance(argument, list):
                return [at(point, entry) for entry in argument]
            return point[argument] if isinstance(argument, str) else argument

        self.points = [point for point in self.points if holds(*at(point, arguments))]
        self.constraints.append(f"constraint {name}({spelt(arguments)[1:-1]});")

    def flatzinc(self):
        return "\n".join([*(f"var set of {spelt(values)}: {name} :: output_var;"
                            for name, values in self.ranges.items()),
                          "var 0..3: x :: output_var;", "var bool: b :: output_var;",
                          *self.constraints, "solve satisfy;"])

    def solutions(self):
        return ["".join(f"{name} = {spelt(value)};\n" for name, value in point.items())
                for point in self.points]


def solutions_of(model):
    output = fzn_frond(model, "-a")
    assert output == UNSATISFIABLE or output.endswith(COMPLETE), output
    return output.split(SOLUTION)[:-1]


class Sets(ProgramTest):
    def test_each_predicate(self):
        for name in PREDICATES:
            for seed in seeds(10):
                model = RandomSets(f"{name} {seed}")
                model.add(name)
                self.assertCountEqual(solutions_of(model.flatzinc()), model.solutions(),
                                      model.flatzinc())

    def test_random_models(self):
        for seed in seeds(100):
            model = RandomSets(seed)
            for name in model.random.choices(list(PREDICATES), k=3):
                model.add(name)
            self.assertCountEqual(solutions_of(model.flatzinc()), model.solutions(),
                                  model.flatzinc())

    def test_a_constant_may_be_vast(self):
        vast = "-9223372036854775807..9223372036854775807"
        for call, count in (f"set_subset(s,{vast})", 4), (f"set_eq(s,{vast})", 0), (
                "set_lt(s,1..1000000000000)", 3):
            self.assertEqual(len(solutions_of(
                f"var set of 1..2: s :: output_var; constraint {call}; solve satisfy;")), count)

    def test_aliases_keep_their_domains(self):
        start = "array [1..2] of var set of 1..2: a; var set of 2..5: s = a[1];"
        shown = "array [1..3] of var set of {}: all :: output_array([0..2]) = [s,a[2],{{7}}];"
        self.assertCountEqual(solutions_of(start + shown.format("2..7") + "solve satisfy;"),
                              [f"all = array1d(0..2, [{s}, {t}, {{7}}]);\n"
                               for s in ("{}", "{2}") for t in ("{}", "{2}")])
        self.assertEqual(solutions_of(start + shown.format("2..6") + "solve satisfy;"), [])

    def test_search_annotations(self):
        def first(annotation):
            return re.search("{.*}", fzn_frond(
                "var set of 1..4: s :: output_var; constraint set_card(s,1);"
                f"solve :: {annotation} satisfy;"))[0]

        for choice, expected in (("indomain_min", "{1}"), ("indomain_max", "{4}"),
                                 ("outdomain_min", "{4}"), ("outdomain_max", "{1}")):
            search = f"seq_search([set_search([s,{{9}}],input_order,{choice},complete)])"
            self.assertEqual(first(search), expected)
        self.assertEqual([first(f"warm_start([s],[{{{value}}}])") for value in (2, 3)],
                         ["{2}", "{3}"])

    def test_the_compiler_leaves_no_set_without_bounds(self):
        model = self.write("model.mzn", """var set of 1..2: s; var set of 2..3: t;
            constraint card(s symdiff t) = 3;""")
        output = output_of("minizinc", "--solver", BUILD / "share/minizinc/solvers/frond.msc",
                           "-a", self.folder / model)
        self.assertEqual(output.count(SOLUTION), 2)

    def test_frond_solves_and_explains_them(self):
        start = ("var set of 4..6: s :: output_var;\nconstraint set_card(s,2);\n"
                 "constraint set_subset(s,{4,6});\n")
        solved = self.frond("solve", "--json", self.write("a.fzn", start + "solve satisfy;"))
        self.assertEqual(json.loads(solved.stdout)["values"], {"s": {"set": [4, 6]}})
        clash = self.write("b.fzn", start + "constraint set_in_reif(6,s,false);\nsolve satisfy;")
        explained = json.loads(self.frond("explain", "--json", clash).stdout)
        self.assertEqual({each["line"] for each in explained["constraints"]}, {2, 3, 4})


if __name__ == "__main__":
    unittest.main()
