"""Halving the definitions of the compiler's Booleans changes no output."""

import itertools
import random
import unittest

from program import seeds
from solver import all_solutions

INTEGERS = ["x", "y"]
BOOLEANS = ["a", "b", "c", "d", "e"]
VALUES = range(4)


class Circuit:
    """Comparisons, junctions and clauses. Definitions may be missing, double or circular."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.shown = INTEGERS + [name for name in BOOLEANS if self.random.random() < 0.1]
        self.declarations = []
        self.constraints = []
        self.points = [dict(zip(INTEGERS + BOOLEANS, values), true=True, false=False)
                       for values in itertools.product(*[VALUES] * 2, *[(False, True)] * 5)]
        is_tangled = self.random.random() < 0.4
        for place, name in enumerate(BOOLEANS):
            self.define(self.random.choice(BOOLEANS + ["true", "false"])
                        if is_tangled and self.random.random() < 0.3 else name,
                        BOOLEANS if is_tangled else BOOLEANS[:place])
        for _ in range(self.random.randint(1, 2)):
            self.use()

    def array(self, operands):
        """Its text and its entries. Some arrays have a name."""
        entries = self.random.choices(operands, k=self.random.choice([0, 1, 1, 1, 2, 2]))
        text = f"[{','.join(entries)}]"
        if self.random.random() < 0.9:
            return text, entries
        name = f"array{len(self.declarations)}"
        self.declarations.append(f"array [1..{len(entries)}] of var bool: {name} = {text};")
        return name, entries

    def clause(self, operands):
        (plain, yes), (negated, no) = self.array(operands), self.array(operands)
        return f"{plain},{negated}", lambda at: any(map(at.get, yes)) or not all(map(at.get, no))

    def post(self, text, holds):
        self.constraints.append(f"constraint {text};")
        self.points = [point for point in self.points if holds(point)]

    def define(self, result, operands):
        kind = self.random.choice(["sum", "value"] + ["and", "or", "clause"] * bool(operands))
        number = self.random.choice(VALUES)
        if kind == "sum":
            weight = self.random.choice([-1, 1])
            call = f"int_lin_le_reif([1,{weight}],[x,y],{number}"
            meaning = [lambda at: at["x"] + weight * at["y"] <= number]
        elif kind == "value":
            subject = self.random.choice(INTEGERS)
            call, meaning = f"int_eq_reif({subject},{number}", [lambda at: at[subject] == number]
        elif kind == "clause":
            text, *meaning = self.clause(operands)
            call = f"bool_clause_reif({text}"
        else:
            text, entries = self.array(operands)
            junction = all if kind == "and" else any
            call, meaning = f"array_bool_{kind}({text}", [lambda at: junction(map(at.get, entries))]
        self.post(f"{call},{result})", lambda at: meaning[0](at) == at[result])

    def use(self):
        first, second = self.random.sample(BOOLEANS, 2)
        kind = self.random.choice(["clause"] * 4 + ["differ", "switch"])
        if kind == "differ":
            self.post(f"bool_not({first},{second})", lambda at: at[first] != at[second])
        elif kind == "switch":
            self.post(f"int_le_imp(x,y,{first})", lambda at: not at[first] or at["x"] <= at["y"])
        else:
            text, holds = self.clause(BOOLEANS[2:])
            self.post(f"bool_clause({text})", holds)

    def flatzinc(self):
        lines = [f"var 0..{VALUES[-1]}: {name} :: output_var;" for name in INTEGERS]
        lines += [f"var bool: {name} :: var_is_introduced{' :: output_var' * (name in self.shown)};"
                  for name in BOOLEANS]
        self.random.shuffle(self.constraints)
        return "\n".join([*lines, *self.declarations, *self.constraints, "solve satisfy;"])

    def solutions(self):
        return sorted({tuple(map(point.get, self.shown)) for point in self.points})


class Polarities(unittest.TestCase):
    def test_random_circuits_against_brute_force(self):
        for seed in seeds(600):
            circuit = Circuit(seed)
            flat = circuit.flatzinc()
            self.assertEqual(sorted(all_solutions(flat)), circuit.solutions(), flat)

    def check(self, items, expected):
        flat = ("var 0..1: x :: output_var; var 0..1: y; var bool: b :: var_is_introduced;" +
                items + "solve satisfy;")
        self.assertCountEqual(all_solutions(flat), expected)

    def test_a_definition_that_nothing_uses_can_still_fail(self):
        self.check("constraint bool_clause_reif([],[b],b);", [])

    def test_an_output_under_another_name_is_exact(self):
        definition = "constraint int_lin_le_reif([1,1],[x,y],0,b); constraint int_eq(y,0);"
        self.check("var bool: shown :: output_var = b;" + definition, [(0, True), (1, False)])


if __name__ == "__main__":
    unittest.main()
