"""The CPMpy solver, against CPMpy's own evaluation of each expression on every assignment."""

import inspect
import itertools
import operator
import unittest

import cpmpy as cp
from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.utils import argval
from cpmpy.solvers.solver_interface import ExitStatus
from cpmpy.tools.explain.mus import mus, mus_native
from hypothesis import given
from hypothesis import strategies as st

import frond
from frond.cpmpy import CPM_frond
from support import seeded

x, y, z = cp.intvar(-1, 2, name="x"), cp.intvar(0, 2, name="y"), cp.intvar(0, 3, name="z")
a, b = cp.boolvar(name="a"), cp.boolvar(name="b")
VARIABLES = [x, y, z, a, b]
POINTS = list(itertools.product(range(-1, 3), range(3), range(4), [False, True], [False, True]))

NUMBERS = [x, z, ~a, x + y - b, 2 * x - 3 * z, -y, x * y, x * a, z // x, x // y, z % x, x % y,
           x ** 2, abs(x - y), cp.min([x, y, 1]), cp.max([x + 1, z]), cp.Element([3, y, -1], x),
           cp.Element([1, 0], z), cp.Count([x, y, 1], 1), cp.Count([x, y], z), cp.NValue([x, y, z]),
           cp.Among([x, y], [0, 2]), cp.sum([x > 0, a, y == z])]
GLOBALS = [
    a, ~b, cp.AllDifferent(x + 1, y, 2), cp.AllDifferentExcept0(x, y, z), cp.AllEqual(x, y, z),
    cp.Circuit(x, y, z), cp.Inverse([x, y], [z, 1 - z]), cp.Table([x, y], [[0, 1], [2, 2]]),
    cp.NegativeTable([x, z], [[0, 1], [2, 2]]), cp.InDomain(x + y, [0, 3]), cp.Xor([a, x > 0]),
    cp.Xor([a, ~b, x > 0]), cp.IfThenElse(a, x > 0, b), cp.Precedence([x, y, z], [1, 2]),
    cp.Regular([y, z], [("s", 1, "t"), ("s", 0, "s"), ("t", 2, "t")], "s", ["t"]),
    cp.GlobalCardinalityCount([x, y], [0, 2], [1, z]), cp.LexLess([x, y], [y, z]),
    cp.GlobalCardinalityCount([x, y], [0, 2], [y, z], closed=True), cp.LexLessEq([x, y], [y, z]),
    cp.NoOverlap([x, z], [2, 1]), cp.NoOverlap([y, z], [x, 1], [2, z + 1]),
    cp.NoOverlap([x, y], [0, 3]), cp.NoOverlapOptional([y, z], [x, 2], None, [a, ~b]),
    cp.NoOverlapOptional([y, 1], [x, 2], [z, 3], [a, True]),
    cp.Cumulative([x, z], [2, 1], None, [1, 2], 2), cp.Increasing(x, y, z),
    cp.Cumulative([y, 1], [x, 1], [z, 2], [y, 1], z),
    cp.CumulativeOptional([y, z], [x, 2], None, [1, x], y, [a, b])]

numbers = st.sampled_from(NUMBERS)
relations = st.sampled_from([getattr(operator, name) for name in "lt le eq ne ge gt".split()])
atoms = st.sampled_from(GLOBALS) | st.builds(lambda relation, left, right: relation(left, right),
                                             relations, numbers, numbers | st.integers(-1, 3))
connectives = st.sampled_from([operator.and_, operator.or_, operator.eq, operator.ne,
                               lambda p, q: p.implies(~q)])
constraints = atoms | st.builds(lambda connect, p, q: connect(p, q), connectives, atoms, atoms)


def points(*rules):
    found = []
    for point in POINTS:
        for variable, value in zip(VARIABLES, point):
            variable._value = value
        if all(argval(rule) for rule in rules):
            found.append(point)
    return found


def solver_of(*rules):
    return CPM_frond(cp.Model([variable >= -1 for variable in VARIABLES], *rules))


class Expressions(unittest.TestCase):
    def check(self, rule):
        found = []
        solver_of(rule).solveAll(lambda: found.append(tuple(each.value() for each in VARIABLES)))
        self.assertEqual(sorted(found), points(rule))

    def test_each_global_and_its_negation(self):
        for rule in GLOBALS + [number == y for number in NUMBERS]:
            with self.subTest(rule):
                self.check(rule)
                self.check(~rule)

    @seeded(100)
    @given(constraints)
    def test_combinations(self, rule):
        self.check(rule)

    @seeded(60)
    @given(st.lists(constraints, min_size=3, max_size=6), constraints)
    def test_minimal_conflicts(self, soft, hard):
        if points(hard, *soft):
            self.assertRaises(AssertionError, mus_native, soft, [hard], "frond")
            return
        conflict = mus_native(soft, [hard], "frond")
        self.assertFalse(points(hard, *conflict))
        for i in range(len(conflict)):
            self.assertTrue(points(hard, *conflict[:i], *conflict[i + 1:]))


class Interface(unittest.TestCase):
    def test_adding_and_optimising(self):
        solver = cp.SolverLookup.get("frond")
        solver += x < y
        solver.maximize(x * y + z)
        self.assertTrue(solver.solve(time_limit=60))
        self.assertEqual((solver.objective_value(), solver.status().exitstatus),
                         (5, ExitStatus.OPTIMAL))
        self.assertGreater(solver.status().runtime, 0)
        solver.minimize(abs(x) + z)
        self.assertEqual((solver.solveAll(), solver.objective_value()), (2, 0))
        solver += x > y
        self.assertFalse(solver.solve())
        self.assertEqual((x.value(), solver.objective_value()), (None, None))
        self.assertRaises(NotSupportedError, solver.minimize, cp.FloatSum([0.5], [x]))

    def test_a_new_objective_leaves_nothing_of_the_old(self):
        solver = solver_of()
        solver.minimize(z // y + cp.Element([1, 2], x))
        self.assertTrue(solver.solve())
        self.assertTrue(y.value() != 0 and x.value() in (0, 1))
        solver.minimize(x + y)
        self.assertTrue(solver.solve())
        self.assertEqual(solver.objective_value(), -1)

    def test_hints(self):
        solver = solver_of()
        for values in ([2, 1, 3, True], [0, 2, 1, False]):
            solver.solution_hint([x, y, z, ~a], values)
            solver.solve()
            self.assertEqual([x.value(), y.value(), z.value(), not a.value()], values)

    def test_assumptions(self):
        c = cp.boolvar()
        solver = solver_of(a.implies(x > y), (~b).implies(y > x))
        self.assertFalse(solver.solve(assumptions=[c, a, ~b]))
        self.assertEqual(list(map(str, solver.get_core())), ["a", "~b"])
        self.assertTrue(solver.solve(assumptions={a}))
        self.assertRaises(ValueError, solver.get_core)
        self.assertEqual(len(mus([x > y, z > 1, y > x], solver="frond")), 2)

    def test_questions_cite_the_line_that_added(self):
        solver = CPM_frond()
        solver += x > y
        answer = frond.why(solver.native_model, solver.solver_var(x) != 0)
        self.assertEqual([(each.text, each.file, each.line) for each in answer.citations],
                         [("x > y", __file__, inspect.currentframe().f_lineno - 3)])

    def test_a_direct_constraint(self):
        self.assertEqual(solver_of(cp.DirectConstraint("equal", (x, y, 1))).solveAll(),
                         len(points(x == y + 1)))

    def test_beside_another_clp(self):
        """OR-Tools has its own, and both solvers need theirs here."""
        works = cp.boolvar(shape=(10, 7))
        model = cp.Model(works.sum(axis=0) >= 6, works.sum(axis=1) <= 4)
        self.assertFalse(model.solve(solver="ortools"))
        self.assertEqual(len(mus_native(model.constraints, solver="frond")), 17)


if __name__ == "__main__":
    unittest.main()
