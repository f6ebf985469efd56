"""Every predicate against brute force, alone and in seeded random models, and known pitfalls."""

import itertools
import math
import operator
import random
import unittest

from definitions import FUNCTIONS, GLOBALS, RELATIONS, quotient
from program import seeds
from solver import (COMPLETE, COMPLETE_STRATEGIES, UNSATISFIABLE, all_solutions, fzn_frond,
                    solutions_in)

INTEGERS = ["w", "x", "y", "z"]
BOOLEANS = ["a", "b", "c"]
LIMIT = 2 ** 60


def with_control(name, signature, holds, suffix):
    def arguments(draw):
        return [*draw.arguments(signature), draw("b")]

    def controlled(*values):
        truth = bool(holds(*values[:-1]))
        return truth == values[-1] if suffix == "_reif" else truth >= values[-1]

    return name + suffix, arguments, controlled


PREDICATES = RELATIONS + FUNCTIONS + GLOBALS + [
    with_control(*relation, suffix) for relation in RELATIONS for suffix in ("_reif", "_imp")]


def text(argument):
    if isinstance(argument, (list, set)):
        entries = ",".join(map(text, argument))
        return f"[{entries}]" if isinstance(argument, list) else f"{{{entries}}}"
    return str(argument).lower()


def evaluator(argument):
    """A function from the values of all the variables to the value of the argument."""
    if isinstance(argument, list):
        parts = [evaluator(entry) for entry in argument]
        return lambda point: [part(point) for part in parts]
    if isinstance(argument, str):
        return operator.itemgetter((INTEGERS + BOOLEANS).index(argument))
    return lambda point: argument


class RandomModel:
    """Domains with holes and both signs; variables repeat, and constants stand in for them."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.domains = {x: set(self.random.sample([-4, -3, -2, -1, 0, 0, 1, 1, 2, 2, 3, 4], size))
                        for x, size in zip(INTEGERS, (5, 4, 3, 2))}
        self.domains.update((b, (False, True)) for b in BOOLEANS)
        self.points = list(itertools.product(*self.domains.values()))
        self.constraints = []

    def __call__(self, letter, length=3):
        if letter.isupper():
            return [self(letter.lower()) for _ in range(length)]
        if letter == "s":
            return set(self("K", self.random.randint(0, 5)))
        constants = {"b": [False, True], "t": [False, True], "p": range(4), "f": [-1, 0, 1]}
        if self.random.random() < {"i": 0.8, "b": 0.85, "p": 0.6}.get(letter, 0):
            return self.random.choice(BOOLEANS if letter == "b" else INTEGERS)
        return self.random.choice(constants.get(letter, range(-3, 4)))

    def arguments(self, signature):
        if callable(signature):
            return signature(self)
        length = self.random.choice([0, 1, 2, 2, 2, 3, 3, 3, 4])
        return [self(letter, length) for letter in signature]

    def add(self, name, signature, holds, tries):
        """Draws again, up to `tries` times, for a constraint that leaves some solution."""
        for _ in range(tries):
            arguments = self.arguments(signature)
            values_at = evaluator(arguments)
            kept = [point for point in self.points if holds(*values_at(point))]
            if kept:
                break
        self.points = kept
        strength = self.random.choice(["", " :: bounds", " :: domain"])
        self.constraints.append(f"constraint {name}({text(arguments)[1:-1]}){strength};")

    def flatzinc(self, goal="satisfy"):
        lines = [f"var {'bool' if name in BOOLEANS else text(domain)}: {name} :: output_var;"
                 for name, domain in self.domains.items()]
        return "\n".join([*lines, *self.constraints, f"solve {goal};"])

    def solutions(self):
        return sorted(self.points)


class AgainstBruteForce(unittest.TestCase):
    def test_each_predicate(self):
        for number, predicate in enumerate(PREDICATES):
            for seed in seeds(8 if predicate in FUNCTIONS + GLOBALS else 3):
                model = RandomModel(f"{number} {seed}")
                model.add(*predicate, tries=1 if seed % 3 == 0 else 5)
                found = sorted(all_solutions(model.flatzinc()))
                self.assertTrue(found == model.solutions(), model.flatzinc())

    def test_random_models(self):
        for seed in seeds(200):
            model = RandomModel(seed)
            for _ in range(model.random.randint(2, 6)):
                model.add(*model.random.choice(PREDICATES), tries=3)
            flags = ["--strategy", model.random.choice(["learning"] * 3 + COMPLETE_STRATEGIES)]
            with self.subTest(model=model.flatzinc(), flags=flags):
                self.assertEqual(sorted(all_solutions(model.flatzinc(), *flags)), model.solutions())
                best = all_solutions(model.flatzinc("maximize w"), *flags)
                self.assertLessEqual(set(best), set(model.solutions()))
                self.assertEqual([point[0] for point in best[-1:]],
                                 [point[0] for point in model.solutions()[-1:]])

    def test_booleans_that_only_name_a_comparison(self):
        comparisons = {"eq": operator.eq, "ne": operator.ne, "le": operator.le, "lt": operator.lt}
        for seed in seeds(150):
            model = RandomModel(f"shorthands {seed}")
            draw = model.random
            for boolean in draw.choices(BOOLEANS, k=3):
                name, holds = draw.choice(list(comparisons.items()))
                sides = draw.sample([draw.choice(INTEGERS), draw.randint(-4, 4)], 2)
                model.add(f"int_{name}_reif", lambda _: [*sides, boolean],
                          lambda x, y, truth: holds(x, y) == truth, tries=1)
            on_booleans = [each for each in PREDICATES if "bool" in each[0]]
            for _ in range(draw.randint(1, 3)):
                model.add(*draw.choice(on_booleans), tries=3)
            goal = draw.choice(["", ":: bool_search([b,a],input_order,indomain_max,complete) "])
            flat = model.flatzinc(goal + "satisfy")
            for boolean in BOOLEANS:
                flat = flat.replace(f"{boolean} :: output_var", f"{boolean} :: var_is_introduced")
            with self.subTest(model=flat):
                self.assertEqual(sorted(all_solutions(flat)),
                                 sorted({point[:len(INTEGERS)] for point in model.solutions()}))


def model_of(domains, *constraints, goal="satisfy"):
    return ("".join(f"var {domain}: {name} :: output_var;\n" for name, domain in domains.items()) +
            "".join(f"constraint {each};\n" for each in constraints) + f"solve {goal};")


class Pitfalls(unittest.TestCase):
    def check(self, domains, constraints, expected):
        self.assertCountEqual(all_solutions(model_of(domains, *constraints)), expected)

    def test_division_and_remainder_across_zero(self):
        self.check({"x": "-7..7", "y": "-3..3", "q": "int", "r": "int"},
                   ["int_div(x,y,q)", "int_mod(x,y,r)"],
                   [(x, y, quotient(x, y), math.fmod(x, y))
                    for x in range(-7, 8) for y in range(-3, 4) if y != 0])

    def test_a_task_of_length_0_may_demand_more_than_the_capacity(self):
        self.check({"s": "0..1", "d": "0..2"}, ["fzn_cumulative([s,0],[d,2],[5,1],2)"],
                   [(0, 0), (1, 0)])

    def test_only_strict_disjunctive_keeps_a_task_of_length_0_outside(self):
        self.check({"s": "0..2"}, ["fzn_disjunctive([0,s],[2,0])"], [(0,), (1,), (2,)])
        self.check({"s": "0..2"}, ["fzn_disjunctive_strict([0,s],[2,0])"], [(0,), (2,)])

    def test_one_variable_twice(self):
        for constraint, values in [("int_times(x,x,4)", [-2, 2]), ("int_times(x,x,x)", [0, 1]),
                                   ("int_div(x,x,x)", [1]), ("int_mod(x,x,x)", []),
                                   ("int_lin_eq([1,1],[x,x],3)", []), ("int_ne(x,x)", []),
                                   ("fzn_all_different_int([x,9,x])", []),
                                   ("array_int_element(x,[2,2,1],x)", [2]),
                                   ("frond_table([x,x],[1,2,2,1,3,3])", [3])]:
            with self.subTest(constraint):
                self.check({"x": "-3..3"}, [constraint], [(x,) for x in values])

    def test_sums_beyond_64_bits(self):
        big = f"{LIMIT - 1}..{LIMIT}"
        self.check({"x": big, "y": big}, ["int_lin_le([8,8],[x,y],0)"], [])
        self.check({"x": big, "y": big}, [f"int_lin_eq([{LIMIT},-{LIMIT}],[x,y],{LIMIT})"],
                   [(LIMIT, LIMIT - 1)])
        self.check({"x": "0..2", "y": "0..2"},
                   [f"int_lin_le([{4 * LIMIT},{4 * LIMIT}],[x,y],{4 * LIMIT})"],
                   [(0, 0), (0, 1), (1, 0)])
        self.check({"x": "0..1"}, [f"int_le(x,{7 * LIMIT})", f"int_ne(x,-{7 * LIMIT})"],
                   [(0,), (1,)])

    def test_products_beyond_64_bits(self):
        self.check({"x": f"{{1,{2 ** 32}}}", "z": "0..1"}, ["int_times(x,x,z)"], [(1, 1)])
        self.check({"y": "60..70", "z": "int"}, ["int_pow(2,y,z)"], [(60, LIMIT)])


class UnboundedVariables(unittest.TestCase):
    TWO = {"x": "int", "y": "int"}

    def test_equations(self):
        for constraints, expected in [
                (["int_lin_eq([1,1],[x,y],10)", "int_lin_eq([1,-1],[x,y],2)"], [(6, 4)]),
                (["int_times(x,y,12)", "int_plus(x,y,7)"], [(3, 4), (4, 3)]),
                (["int_times(x,x,y)", "int_eq(y,1000000000000)"],
                 [(-10 ** 6, 10 ** 12), (10 ** 6, 10 ** 12)]),
                (["int_lt(x,y)", "int_lt(y,x)"], [])]:
            with self.subTest(constraints):
                self.assertCountEqual(all_solutions(model_of(self.TWO, *constraints)), expected)

    def test_a_solution_is_sought_near_0(self):
        [(x, y)] = solutions_in(fzn_frond(model_of(self.TWO, "int_lin_eq([3,5],[x,y],1)")))
        self.assertEqual(3 * x + 5 * y, 1)
        self.assertLess(abs(x), 10 ** 4)

    def test_an_optimum_far_from_0(self):
        output = fzn_frond(model_of(self.TWO, "int_lin_eq([3,-1],[x,y],0)",
                                    f"int_le(y,{10 ** 15})", goal="maximize x"))
        self.assertEqual(solutions_in(output), [(10 ** 15 // 3, 10 ** 15 - 1)])
        self.assertTrue(output.endswith(COMPLETE))

    def test_an_objective_without_an_optimum(self):
        for goal in ("minimize x", "maximize x"):
            self.assertEqual(fzn_frond(model_of(self.TWO, "int_lt(x,y)", goal=goal)),
                             "=====UNBOUNDED=====\n")
        self.assertEqual(fzn_frond(model_of(self.TWO, "int_lt(y,y)", goal="minimize x")),
                         UNSATISFIABLE)


if __name__ == "__main__":
    unittest.main()
