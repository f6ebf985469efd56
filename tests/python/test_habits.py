"""The package behaves as Python users expect."""

import copy
import datetime
import doctest
import enum
import inspect
import json
import pickle
import re
import unittest
from html import unescape

import numpy

import frond
from support import ROOT, Case, values_of


def count(m, **options):
    return frond.enumerate(m, **options).stats.solutions


class Expressions(Case):
    def test_they_print_as_they_were_written(self):
        x, y = self.x, self.y
        self.assertEqual([str(each) for each in (x, 2 * x - y + 1, -x, x + 1 <= y, 3 - x == y)],
                         ["x", "2 * x - y + 1", "-x", "x + 1 <= y", "-x + 3 == y"])

    def test_a_sum_does_not_change_when_it_is_extended(self):
        start = self.x + 1
        first, second = start + self.y, start + 2 * self.y
        start += 5
        self.assertEqual([str(each) for each in (first, second, start, first + first)],
                         ["x + y + 1", "x + 2 * y + 1", "x + 6", "x + y + x + y + 2"])

    def test_a_long_sum(self):
        flags = [self.m.bool_var() for _ in range(50_000)]
        self.m.post(sum(flags) >= len(flags))
        self.assertTrue(self.m.propagate())
        self.assertEqual(flags[-1].value, 1)

    def test_the_sum_of_nothing(self):
        self.m.post(sum([]) <= 3)
        self.assertEqual(count(self.m), 100)
        never = self.m.post(sum([]) >= 1)
        self.assertEqual(frond.why_infeasible(self.m).constraints, [never])

    def test_no_truth_value(self):
        x, y, b = self.x, self.y, self.m.bool_var()
        for misuse in (lambda: 1 if x == 3 else 0, lambda: 1 <= x <= 5, lambda: not b,
                       lambda: x > 1 and y > 1, lambda: b or y > 1, lambda: max(x, y),
                       lambda: x in [y, 3], lambda: all([x > 1]), lambda: bool(x + y),
                       lambda: bool(x != y), lambda: numpy.array([x, y]) == 3):
            with self.assertRaisesRegex(TypeError, "neither true nor false"):
                misuse()

    def test_what_is_not_an_integer_is_refused(self):
        x, y = self.x, self.y
        for misuse in (lambda: x == 2.5, lambda: x != "a", lambda: x == None,  # noqa: E711
                       lambda: x * 0.5, lambda: x + [1], lambda: x <= float("nan"), lambda: ~x,
                       lambda: x * y, lambda: x / 2, lambda: x <= 3 & y, lambda: self.m.post(x),
                       lambda: self.m.post(1), lambda: self.m.post(None),
                       lambda: self.m.post([x > 1]), lambda: frond.all_different([x + 1, y])):
            self.assertRaises(TypeError, misuse)
        self.assertRaisesRegex(frond.Error, "64 bits", lambda: x <= 2 ** 63)
        self.assertRaisesRegex(frond.Error, "64 bits", lambda: x * 2 ** 62 * 2)
        self.assertEqual(str(x <= 2.0), "x <= 2")

    def test_variables_are_keys(self):
        prices = {self.x: 1, self.y: 2, 0: 3, frond.Model().int_var(0, 1): 4}
        self.assertEqual([prices[each] for each in self.m.variables], [1, 2])
        self.assertEqual(len({*self.m.variables, self.x, copy.deepcopy(self.y)}), 2)

    def test_a_boolean_stays_one(self):
        self.m.bool_var()
        self.assertEqual([type(each) for each in self.m.variables],
                         [frond.IntVar, frond.IntVar, frond.BoolVar])

    def test_a_number_may_stand_for_a_variable(self):
        self.m.post(frond.all_different([3, self.x, self.y]))
        self.assertEqual((count(self.m), len(self.m.variables)), (72, 2))

    def test_domains(self):
        m = self.m
        for x, values in ((m.int_var([5, 1, 3], "z"), [1, 3, 5]), (m.int_var(range(3)), [0, 1, 2]),
                          (m.int_var(max=2, min=1, name="z"), [1, 2]),
                          (m.int_var_in([(0, 1), range(4, 9, 3), 9]), [0, 1, 4, 7, 9])):
            self.assertEqual(values_of(x.domain), values)
        self.assertEqual(m.int_var(range(10 ** 15)).size, 10 ** 15)
        self.assertEqual(str(m.enum_var(["Day", "Night"], "shift") != 1), "shift != Night")


class Arrays(Case):
    def test_numpy_numbers(self):
        x, three = self.x, numpy.int64(3)
        self.assertEqual([str(each) for each in (three * x, three <= x, x - numpy.uint8(3),
                                                 three == x, x + numpy.True_)],
                         ["3 * x", "x >= 3", "x - 3", "x == 3", "x + 1"])
        self.assertEqual(self.m.int_var(numpy.int32(1), three).domain, [(1, 3)])

    def test_a_magic_square(self):
        grid = self.m.int_vars((3, 3), 1, 9, "g")
        self.m.post(frond.all_different(grid))
        self.m.post_all(grid.sum(axis=0) == 15)
        self.m.post_all(grid @ numpy.ones(3, dtype=int) == 15)
        self.m.post((grid.trace() == 15) & (numpy.fliplr(grid).diagonal().sum() == 15))
        square = frond.solve(self.m).value(grid)
        self.assertEqual((square.shape, square.dtype, square[1, 1]), ((3, 3), numpy.int64, 5))
        self.assertEqual(count(self.m, distinct_on=grid), 8)
        self.assertEqual(grid[1, 2].name, "g[1,2]")

    def test_an_array_with_a_variable(self):
        pair = numpy.array([self.x, self.y])
        self.assertEqual(str(numpy.dot([2, 3], pair)), "2 * x + 3 * y")
        self.assertEqual([str(each) for each in numpy.array([1, 2]) * self.x <= 4],
                         ["x <= 4", "2 * x <= 4"])
        self.assertEqual([str(each) for each in pair - self.x], ["x - x", "y - x"])
        self.m.post(frond.table(pair, numpy.array([[1, 2], [3, 4]])))
        self.assertEqual(count(self.m), 2)

    def test_logic(self):
        a, b = self.m.bool_vars((2, 3))
        self.m.post((a & ~b).sum() == 2)
        self.assertEqual(count(self.m, distinct_on=[*a, *b]), 9)

    def test_numpy_is_optional(self):
        self.assertEqual(self.program("import sys, frond; print('numpy' in sys.modules)"),
                         "False\n")


class Calls(Case):
    def test_keywords_are_checked(self):
        for error, text, options in (
                (TypeError, "unexpected keyword argument 'timeout'", {"timeout": 1}),
                (TypeError, "time_limit: expected a number, not the str", {"time_limit": "1"}),
                (ValueError, "strategy: 'x' is not one of learning", {"strategy": "x"}),
                (ValueError, "seed: expected a number within", {"seed": -1}),
                (TypeError, "on_solution: expected a function", {"on_solution": 3}),
                (frond.Error, "threads", {"threads": 0})):
            self.assertRaisesRegex(error, text, frond.solve, self.m, **options)
        self.assertTrue(frond.solve(model=self.m, time_limit=datetime.timedelta(minutes=1),
                                    strategy="mac-dbt", restarts=frond.Restarts("luby")))

    def test_values(self):
        x, y = self.x, self.y
        result = frond.solve(self.m, hint={x: 3, y: 4})
        self.assertEqual(result.value({"a": [x, (x + y, x < y)], "b": 2}),
                         {"a": [3, [7, 1]], "b": 2})
        self.m.bool_var("later")
        self.assertEqual(result.values, {x: 3, y: 4})

    def test_iteration_is_lazy(self):
        wide = [self.m.int_var(0, 10 ** 9) for _ in range(5)]
        self.assertEqual(len({tuple(each.value(wide + [self.x, self.y]))
                              for each, _ in zip(frond.solutions(self.m), range(50))}), 50)

    def test_iteration_tells_how_it_ended(self):
        some = frond.solutions(self.m, solution_limit=7)
        every = frond.solutions(self.m, distinct_on=iter([self.x]), assuming=iter([self.x > 2]))
        self.assertEqual(len(list(some)), 7)
        self.assertEqual(sorted(each.value(self.x) for each in every), [*range(3, 10)])
        self.assertEqual((some.is_exhaustive, every.is_exhaustive), (False, True))

    def test_a_loop_may_change_the_model(self):
        seen = []
        for solution in frond.solutions(self.m):
            seen.append(solution.value(self.x))
            self.m.post(self.x != seen[-1])
        self.assertCountEqual(seen, range(10))

    def test_a_variable_that_a_loop_declares_makes_no_new_solution(self):
        found = [self.m.int_var(0, 99) for _ in frond.solutions(self.m, assuming=[self.x == 0])]
        self.assertEqual(len(found), 10)

    def test_temporary_constraints(self):
        m, x, y = self.m, self.x, self.y
        with m.temporarily(x < 2, y < 5) as (low, _):
            with self.assertRaises(KeyError), m.temporarily():
                m.post(y < 1)
                frond.post_soft(m, y > 3)
                self.assertEqual(count(m), 2)
                raise KeyError
            self.assertEqual(count(m), 10)
            m.erase(low)
        with self.assertRaises(TypeError), m.temporarily(x < 2, None):
            pass
        self.assertRaises(TypeError, m.post_all, [x < 2, None])
        self.assertEqual((count(m), m.constraints, frond.soft_constraints(m)), (100, [], []))


class Answers(Case):
    def test_they_cite_the_line(self):
        m, x, y = self.m, self.x, self.y
        first = inspect.currentframe().f_lineno + 1
        m.post(x >= y + 3, "gap")
        soft = frond.post_soft(m, x < 2)
        m.post_all([y >= 1, y != 1], "late")
        with m.temporarily(y != 2):
            answer = frond.why(m, x >= 6, effort="minimal")
        self.assertEqual([(each.file, each.line - first) for each in answer.citations],
                         [(__file__, line) for line in (0, 2, 2, 3)])
        self.assertIn(f"{__file__}:{first}: gap: x >= y + 3\n", str(answer))
        self.assertIn(f"{__file__}:{first + 2}: late, 2 of them: y >= 1; y != 1\n", str(answer))
        self.assertIn(f"{__file__}:{first + 2}<", answer.to_html())
        self.assertEqual(frond.cite(m, soft).line, first + 1)

    def test_in_a_notebook_a_label_stays_text(self):
        self.m.post(self.x > 5, '"><script>')
        answer = frond.why(self.m, self.x != 3, steps=True)
        frame = re.fullmatch(r'<iframe sandbox [^<>]*srcdoc="([^"<>]*)"[^<>]*></iframe>',
                             answer._repr_html_())
        self.assertEqual(unescape(frame[1]), '<base href="about:srcdoc">' + answer.to_html())
        self.assertIn("&lt;script&gt;", answer.to_html())

    def test_advice_is_in_python(self):
        answer = frond.why_infeasible(self.m)
        for text in (answer.summary, str(answer), answer.to_json(), answer.to_html()):
            self.assertIn("ask with effort='proved'", text)

    def test_plain_data(self):
        m, x, y = self.m, self.x, self.y
        m.int_var(4, 4, "x")
        m.post((x == 1) & (y == 2))
        with m.temporarily():
            frond.post_soft(m, x > 5, "wish")
            result = frond.solve(m)
        answers = [result, frond.what_if(m, x > 1), frond.why(m, x > 1, effort="proved"),
                   frond.repairs(m, x > 1), frond.repairs(m, x > 1).found[0], frond.conflicts(m),
                   *frond.viable_values(m), frond.solve_open_shop(frond.OpenShop([[1, 2]]))]
        for data in (answer.to_dict() for answer in answers):
            self.assertEqual(pickle.loads(pickle.dumps(data)), data)
            self.assertNotIn(b"frond.", pickle.dumps(data))
            self.assertEqual(json.loads(json.dumps(data)).keys(), data.keys())
        self.assertEqual(result.to_dict()["values"], {"x": 1, "y": 2, "x#2": 4})
        self.assertEqual(result.to_dict()["given_up"], ["wish"])
        self.assertRaisesRegex(TypeError, "to_dict", pickle.dumps, result)

    def test_errors_cross_processes(self):
        with self.assertRaises(frond.InputError) as caught:
            frond.read_dimacs("missing.cnf")
        again = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((again.file, str(again)), ("missing.cnf", str(caught.exception)))


class Documentation(unittest.TestCase):
    PUBLIC = [getattr(module, name) for module in (frond, frond.scheduling)
              for name in module.__all__ if name != "MAX_VALUE"]

    def test_the_example_of_the_package(self):
        self.assertEqual(doctest.testmod(frond).failed, 0)

    def test_all_that_is_public_has_a_docstring(self):
        members = [(each, name) for each in self.PUBLIC if inspect.isclass(each)
                   for name, member in vars(each).items()
                   if name[0] != "_" and (callable(member) or isinstance(member, property))]
        self.assertGreater(len(members), 70)
        self.assertEqual([each for each in self.PUBLIC if not each.__doc__], [])
        self.assertEqual([each for each in members if not getattr(*each).__doc__], [])

    def test_the_stub_has_what_the_extension_has(self):
        stub = (ROOT / "python/frond/_core.pyi").read_text()
        owners = [frond._core, *filter(inspect.isclass, vars(frond._core).values())]
        self.assertEqual(set(re.findall(r"(?m)^(?:class |    def )?([a-zA-Z]\w*)[:(]", stub)),
                         {name for owner in owners for name in vars(owner) if name[0] != "_"})

    def test_enumerations_are_in_the_order_of_the_headers(self):
        headers = "".join(each.read_text() for each in ROOT.glob("*/include/frond/*.hpp"))
        declared = [[name.lower() for name in re.findall(r"\w+", body)] for body in
                    re.findall(r"(?s)enum class \w+ \{(.*?)\}", re.sub("//.*", "", headers))]
        ours = [[member.replace("_", "") for member in each]
                for each in self.PUBLIC if isinstance(each, enum.EnumMeta)]
        self.assertGreater(len(ours), 15)
        self.assertEqual([each for each in ours if each not in declared], [])


if __name__ == "__main__":
    unittest.main()
