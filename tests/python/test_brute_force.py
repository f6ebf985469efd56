"""Random constraints and random sequences of calls, against the plain definitions."""

import gc
import itertools
import operator
import unittest

from hypothesis import given, stateful
from hypothesis import strategies as st

import frond
from support import seeded, values_of

DOMAINS = [range(-1, 3), range(0, 3), range(0, 4), range(2)]
POINTS = list(itertools.product(*DOMAINS))
ROWS = [(0, 1), (2, 2), (1, 0), (7, 7)]


def declare(m):
    return [*(m.int_var(domain) for domain in DOMAINS[:-1]), m.bool_var()]


class Unequal(frond.Propagator):
    """Knows which variables are fixed only from its events."""

    def propagate(self, pruner):
        self.fixed = {i for i, x in enumerate(self.variables) if x.is_fixed}
        self.prune(pruner)

    def follow(self, pruner, index, value=None):
        (self.fixed.add if self.variables[index].is_fixed else self.fixed.discard)(index)
        self.prune(pruner)

    awake_on_inf = awake_on_sup = awake_on_remove = follow
    awake_on_restore_inf = awake_on_restore_sup = awake_on_restore_value = follow

    def prune(self, pruner):
        for i in self.fixed:
            if (x := self.variables[i]).is_fixed:
                pruner.remove_value(self.variables[1 - i], x.value, frond.the_value(x))

    def is_violated_by(self, values):
        return values[0] == values[1]


def truncated(x, y):
    return int(x / y)


def apart(starts, lengths):
    tasks = [task for task in zip(starts, lengths) if task[1] > 0]
    return min(lengths) >= 0 and all(s + d <= t or t + e <= s
                                     for (s, d), (t, e) in itertools.combinations(tasks, 2))


def is_cycle(successors, nodes):
    tour = nodes[:1]
    while tour and successors[tour[-1]] in nodes and successors[tour[-1]] not in tour:
        tour.append(successors[tour[-1]])
    return not nodes or len(tour) == len(nodes) > 1 and successors[tour[-1]] == tour[0]


# Each is a constraint on variables, and its definition on values.
GLOBALS = [
    (lambda x, y, z, b: frond.all_different([x, y, z], "domain"),
     lambda x, y, z, b: len({x, y, z}) == 3),
    (lambda x, y, z, b: frond.all_different_except([x, y, 1], [0]),
     lambda x, y, z, b: 1 not in (x, y) and (x != y or x == 0)),
    (lambda x, y, z, b: frond.equal(x, y, 1), lambda x, y, z, b: x == y + 1),
    (lambda x, y, z, b: frond.member(z, {0, 3}), lambda x, y, z, b: z in (0, 3)),
    (lambda x, y, z, b: frond.within(z, [(1, 2)]), lambda x, y, z, b: 1 <= z <= 2),
    (lambda x, y, z, b: frond.product(2, x, z), lambda x, y, z, b: 2 * x == z),
    (lambda x, y, z, b: frond.quotient(z, x, y), lambda x, y, z, b: x and truncated(z, x) == y),
    (lambda x, y, z, b: frond.remainder(z, y, x), lambda x, y, z, b: y and z % y == x),
    (lambda x, y, z, b: frond.power(x, y, z), lambda x, y, z, b: x ** y == z),
    (lambda x, y, z, b: frond.absolute(x, y), lambda x, y, z, b: abs(x) == y),
    (lambda x, y, z, b: frond.minimum([x, z], y), lambda x, y, z, b: min(x, z) == y),
    (lambda x, y, z, b: frond.maximum([x, z], 2), lambda x, y, z, b: max(x, z) == 2),
    (lambda x, y, z, b: frond.element([3, 0], x, z), lambda x, y, z, b: (x, z) in ((0, 3), (1, 0))),
    (lambda x, y, z, b: frond.element([2, x], y, z, 1),
     lambda x, y, z, b: y > 0 and [2, x][y - 1] == z),
    (lambda x, y, z, b: frond.matrix_element([[1, 0], [2, 1]], x, y, z, first_column=1),
     lambda x, y, z, b: (x, y, z) in ((0, 1, 1), (0, 2, 0), (1, 1, 2), (1, 2, 1))),
    (lambda x, y, z, b: frond.count([x, y], 1, 2), lambda x, y, z, b: x == y == 1),
    (lambda x, y, z, b: frond.count([x, y], 1, z), lambda x, y, z, b: [x, y].count(1) == z),
    (lambda x, y, z, b: frond.count([x, y], z, b), lambda x, y, z, b: [x, y].count(z) == b),
    (lambda x, y, z, b: frond.global_cardinality([x, y], [0, 2], [1, z]),
     lambda x, y, z, b: [x, y].count(0) == 1 and [x, y].count(2) == z),
    (lambda x, y, z, b: frond.n_values([x, y, b], z), lambda x, y, z, b: len({x, y, b}) == z),
    (lambda x, y, z, b: frond.bin_packing([b, x], [2, 1], [y, z]),
     lambda x, y, z, b: x in (0, 1) and (y, z) == (3 - 2 * b - x, 2 * b + x)),
    (lambda x, y, z, b: frond.inverse([x, y], [z, b]),
     lambda x, y, z, b: (x, y, z, b) in ((0, 1, 0, 1), (1, 0, 1, 0))),
    (lambda x, y, z, b: frond.circuit([x, y, z]), lambda *v: is_cycle(v, [0, 1, 2])),
    (lambda x, y, z, b: frond.lex_less([x, y], [b, z]), lambda x, y, z, b: (x, y) < (b, z)),
    (lambda x, y, z, b: frond.lex_less_equal([x, y], [b, z]), lambda x, y, z, b: (x, y) <= (b, z)),
    (lambda x, y, z, b: frond.table([x, y], ROWS), lambda x, y, z, b: (x, y) in ROWS),
    (lambda x, y, z, b: frond.forbidden_table([x, z], ROWS), lambda x, y, z, b: (x, z) not in ROWS),
    (lambda x, y, z, b: frond.regular([x, y], "a", [("a", 1, "b"), ("b", 2, "c")], ["c"]),
     lambda x, y, z, b: (x, y) == (1, 2)),
    (lambda x, y, z, b: frond.odd_parity([b, b, b]), lambda x, y, z, b: b),
    (lambda x, y, z, b: frond.no_overlap([x, z], [2, 1]), lambda x, y, z, b: apart([x, z], [2, 1])),
    (lambda x, y, z, b: frond.no_overlap([y, z], [x, 1]), lambda x, y, z, b: apart([y, z], [x, 1])),
    (lambda x, y, z, b: frond.no_overlap([frond.Task(x, 2, b), frond.Task(z, y)]),
     lambda x, y, z, b: not b or apart([x, z], [2, y])),
    (lambda x, y, z, b: frond.cumulative([x, z], [2, 1], [1, 2], 2),
     lambda x, y, z, b: apart([x, z], [2, 1])),
    (lambda x, y, z, b: frond.cumulative([x, z], [2, 1], [1, b], y),
     lambda x, y, z, b: y >= (1 if apart([x, z], [2, 1]) else 1 + b)),
    (lambda x, y, z, b: b, lambda x, y, z, b: b),
    (lambda x, y, z, b: sum([x > 0, ~b, 2 * (y == z)]) - z >= 0,
     lambda x, y, z, b: (x > 0) + (not b) + 2 * (y == z) >= z),
    (lambda x, y, z, b: frond.subcircuit([x, y, z]),
     lambda *v: is_cycle(v, [i for i in range(3) if v[i] != i])),
    (lambda x, y, z, b: frond.value_precede([x, y], [1, 2]),
     lambda x, y, z, b: x != 2 and (y != 2 or x == 1)),
    (lambda x, y, z, b: frond.diffn([x, y], [z, b], [1, 2], [1, 1]),
     lambda x, y, z, b: z != b or apart([x, y], [1, 2]))]
# It has no negation.
OWN = (lambda x, y, z, b: frond.user_constraint("unequal", lambda: Unequal([x, z])),
       lambda x, y, z, b: x != z)
CONNECTIVES = [(operator.and_, operator.and_), (operator.or_, operator.or_),
               (operator.xor, operator.xor), (operator.eq, operator.eq), (operator.ne, operator.ne),
               (frond.iff, operator.eq), (frond.implies, operator.le),
               (lambda a, b: frond.any_of([~a, frond.all_of([b])]), operator.le)]


def linear(coefficients, relation, constant):
    def rule(*values):
        return relation(sum(map(operator.mul, coefficients, values)), constant)
    return rule, rule


def connected(connective, left, right):
    return (lambda *xs: connective[0](left[0](*xs), right[0](*xs)),
            lambda *v: connective[1](bool(left[1](*v)), bool(right[1](*v))))


small = st.integers(-2, 3)
relations = st.sampled_from([getattr(operator, name) for name in "lt le eq ne ge gt".split()])
atoms = st.builds(linear, st.tuples(small, small, small, small), relations, small)
claims = st.recursive(atoms | st.sampled_from(GLOBALS), max_leaves=3, extend=lambda parts:
                      st.builds(connected, st.sampled_from(CONNECTIVES), parts, parts))
rules = claims | st.just(OWN)


def points(definitions):
    definitions = list(definitions)
    return [point for point in POINTS if all(holds(*point) for holds in definitions)]


class Constraints(unittest.TestCase):
    def check(self, rule):
        m = frond.Model()
        xs = declare(m)
        m.post(rule[0](*xs))
        self.assertEqual(sorted(tuple(each.value(xs)) for each in frond.solutions(m)),
                         points([rule[1]]))

    def test_each_constraint(self):
        for number, rule in enumerate([*GLOBALS, OWN]):
            with self.subTest(number):
                self.assertTrue(0 < len(points([rule[1]])) < len(POINTS))
                self.check(rule)

    @seeded(150)
    @given(claims)
    def test_combinations(self, rule):
        self.check(rule)


class Calls(stateful.RuleBasedStateMachine):
    """Misuse is among the calls, and must leave the model as it was."""

    def __init__(self):
        super().__init__()
        self.m = frond.Model()
        self.m.check_explanations()
        self.xs = declare(self.m)
        self.definitions = {}
        self.retracted = set()

    def posted(self):
        return [id for id in self.definitions if id not in self.retracted]

    def solutions(self, ids=None):
        return points(self.definitions[id] for id in (self.posted() if ids is None else ids))

    def pick(self, number):
        return list(self.definitions)[number % len(self.definitions)]

    @stateful.rule(rule=rules)
    def post(self, rule):
        self.definitions[self.m.post(rule[0](*self.xs))] = rule[1]

    @stateful.precondition(lambda self: self.definitions)
    @stateful.rule(number=st.integers(0, 9))
    def retract_or_reinstate(self, number):
        id = self.pick(number)
        call = self.m.reinstate if id in self.retracted else self.m.retract
        call(id)
        self.retracted ^= {id}
        CHECK.assertRaises(frond.Error, call, id)

    @stateful.precondition(lambda self: self.definitions)
    @stateful.rule(number=st.integers(0, 9))
    def erase(self, number):
        id = self.pick(number)
        self.m.erase(id)
        del self.definitions[id]
        CHECK.assertRaises(frond.Error, self.m.retract, id)

    @stateful.rule(weights=st.tuples(small, small, small, small), rule=rules,
                   strategy=st.sampled_from(["learning", "cbj", "mac_dbt"]))
    def optimise_temporarily(self, weights, rule, strategy):
        self.m.maximize(frond.weighted_sum(weights, self.xs))
        with self.m.temporarily(rule[0](*self.xs)):
            result = frond.solve(self.m, strategy=strategy)
        self.m.clear_objective()
        assert result.objective == max((sum(map(operator.mul, weights, point))
                                        for point in self.solutions() if rule[1](*point)),
                                       default=None)

    @stateful.rule(wishes=st.lists(st.tuples(rules, st.integers(1, 4)), min_size=1, max_size=3))
    def wish(self, wishes):
        with self.m.temporarily():
            for rule, weight in wishes:
                frond.post_soft(self.m, rule[0](*self.xs), weight=weight)
            result = frond.solve(self.m)
        costs = [sum(weight for rule, weight in wishes if not rule[1](*point))
                 for point in self.solutions()]
        assert (result.cost if result else None) == min(costs, default=None)

    @stateful.rule(claim=claims)
    def ask(self, claim):
        def follows(ids):
            return all(claim[1](*point) for point in self.solutions(ids))

        answer = frond.why(self.m, claim[0](*self.xs), effort="minimal")
        assert answer.holds == follows(self.posted())
        if answer:
            assert follows(answer.constraints)
            assert not any(follows(set(answer.constraints) - {id}) for id in answer.constraints)
        else:
            point = tuple(answer.solution.value(self.xs))
            assert point in self.solutions() and not claim[1](*point)

    @stateful.rule()
    def repair(self):
        for repair in frond.repairs(self.m):
            assert self.solutions(set(self.posted()) - set(repair.constraints))
        for conflict in frond.conflicts(self.m):
            assert not self.solutions(conflict.constraints)

    @stateful.rule(after=st.integers(0, 5), error=st.sampled_from([KeyError, KeyboardInterrupt]))
    def raise_in_a_callback(self, after, error):
        calls = itertools.count()

        def on_solution(_):
            CHECK.assertRaises(frond.Error, self.m.post, self.xs[0] > 0)
            CHECK.assertRaises(frond.Error, frond.solve, self.m)
            if next(calls) == after:
                raise error

        try:
            frond.enumerate(self.m, on_solution=on_solution)
            assert len(self.solutions()) <= after
        except error:
            assert len(self.solutions()) > after

    @stateful.rule(rule=rules)
    def use_a_model_that_was_dropped(self, rule):
        foreign = declare(frond.Model())
        gc.collect(0)
        assert foreign[0].domain == [(-1, 2)]
        CHECK.assertRaisesRegex(frond.Error, "another model", self.m.post, rule[0](*foreign))

    @stateful.invariant()
    def has_the_solutions_of_what_is_posted(self):
        assert self.m.constraints == self.posted()
        expected = self.solutions()
        assert [values_of(each.viable) for each in frond.viable_values(self.m)] == [
            sorted({point[i] for point in expected}) for i in range(len(self.xs))]
        assert frond.enumerate(self.m).stats.solutions == len(expected)


CHECK = unittest.TestCase()
Sequences = Calls.TestCase
Sequences.settings = seeded(60, stateful_step_count=20)

if __name__ == "__main__":
    unittest.main()
