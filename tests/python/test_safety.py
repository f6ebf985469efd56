"""Lifetimes, threads, signals and callbacks. No program may crash the process."""

import contextlib
import gc
import inspect
import os
import random
import signal
import socket
import threading
import unittest
import warnings
import weakref

from hypothesis import given
from hypothesis import strategies as st

import frond
from support import Case, endless, seeded


class Running(frond.Propagator):
    def __init__(self, variables, action):
        super().__init__(variables)
        self.action = action

    def propagate(self, pruner):
        self.action(pruner)


def running(variables, action):
    return frond.user_constraint("running", lambda: Running(variables, action))


class Lifetimes(Case):
    def test_handles_outlive_the_model(self):
        id = self.m.post(self.x > 4, "high")
        answer, result = frond.why(self.m, self.x != 2), frond.solve(self.m)
        del self.m
        gc.collect()
        self.assertEqual((self.x.min, str(self.x + self.y), id.label), (5, "x + y", "high"))
        self.assertGreater(result.value(self.x), 4)
        self.assertIn("high", str(answer))

    def test_handles_of_a_model_that_python_never_had(self):
        answer = frond.solve_open_shop(frond.taillard_shop(4, 1), explains=True).why.explanation
        self.assertIn("ConstraintId", repr(answer.constraints))
        self.assertRaises(frond.Error, self.m.retract, answer.constraints[0])

    def test_a_cycle_through_a_propagator_is_collected(self):
        def build():
            m = frond.Model()
            x = m.int_var(0, 1)
            m.post(running([x], lambda _: m.variables))
            frond.solve(m)
            return weakref.ref(m), x

        model, x = build()
        gc.collect()
        self.assertIsNone(model())
        self.assertEqual(x.size, 2)

    def test_a_propagator_goes_with_its_model(self):
        made = [Running([self.x], id)]
        self.m.post(frond.user_constraint("", lambda: made[0]))
        propagator = weakref.ref(made.pop())
        gc.collect()
        self.assertIsNotNone(propagator())
        del self.m
        self.assertIsNone(propagator())

    def test_a_finalizer_sees_a_whole_model(self):
        m, x, seen = self.m, self.x, []

        class Mortal(Running):
            def __del__(self):
                seen.append(frond.enumerate(m).stats.solutions)

        m.erase(m.post(frond.user_constraint("", lambda: Mortal([x], lambda p: p.fail([])))))
        self.assertEqual(seen, [100])

    def test_a_callback_drops_the_model(self):
        holder = [self.m]
        del self.m
        result = frond.enumerate(holder[0], on_solution=lambda _: (holder.clear(), gc.collect(0)))
        self.assertEqual(result.stats.solutions, 100)

    def test_a_pruner_that_was_kept(self):
        kept = []

        def keep(pruner):
            for old in kept:
                self.assertRaisesRegex(frond.Error, "only during", old.update_inf, self.x, 1, [])
            kept.append(pruner)

        self.m.post(running([self.x], keep))
        frond.solve(self.m)
        del self.m
        self.assertGreater(len(kept), 1)
        self.assertRaisesRegex(frond.Error, "only during", kept[-1].propagate_later)

    def test_objects_that_were_never_initialised(self):
        for cls in (frond.IntVar, frond.LinearExpr, frond.Constraint, frond.ConstraintId,
                    frond.Pruner, frond.StopToken, frond.Model, frond.Result):
            empty = cls.__new__(cls)
            for use in (lambda: self.x + empty, lambda: self.m.post(empty), lambda: empty.min,
                        lambda: self.m.retract(empty), lambda: frond.solve(empty),
                        lambda: frond.solve(self.m, stop_token=empty), lambda: empty.fail([]),
                        lambda: frond.solve_closest(self.m, empty), lambda: -empty):
                with warnings.catch_warnings(action="ignore"):
                    self.assertRaises((TypeError, AttributeError), use)

    def test_deep_nesting(self):
        def nest():
            constraint = self.x > 1
            for _ in range(100_000):
                constraint = ~(constraint + 1 >= self.y)

        self.assertRaisesRegex(frond.Error, "deep", nest)

    def test_threads_whose_first_calls_meet_in_an_import(self):
        self.program("""
            import builtins, threading, time, frond
            plain = builtins.__import__
            builtins.__import__ = lambda *arguments: time.sleep(0.05) or plain(*arguments)
            threads = [threading.Thread(target=frond.solve, args=[frond.Model()]) for _ in "abc"]
            for act in threading.Thread.start, threading.Thread.join:
                list(map(act, threads))""")

    def test_daemon_threads_at_exit(self):
        self.program("""
            import threading, time, frond
            def search(**options):
                m = frond.Model()
                m.int_var(0, 10 ** 12)
                while True:
                    frond.enumerate(m, **options)
            for options in ({}, {"on_solution": lambda _: time.sleep(0)}, {"solution_limit": 1}):
                threading.Thread(target=search, kwargs=options, daemon=True).start()
            time.sleep(0.1)""")


class Callbacks(Case):
    def test_an_exception_in_a_propagator_comes_through(self):
        error = ZeroDivisionError("mine")

        def fail_late(_):
            if self.x.is_fixed:
                raise error

        id = self.m.post(running([self.x], fail_late))
        for call in (frond.solve, frond.conflicts, frond.viable_values):
            with self.assertRaises(ZeroDivisionError) as caught:
                call(self.m)
            self.assertIs(caught.exception, error)
            self.assertEqual((self.m.constraints, self.x.size), ([id], 10))
        self.m.retract(id)
        self.assertEqual(frond.enumerate(self.m).stats.solutions, 100)

    def test_a_propagator_that_breaks_its_contract(self):
        x, y = self.x, self.y
        for error, text, action in (
                (frond.Error, "does not hold", lambda p: p.update_inf(x, 1, [y >= 5])),
                (frond.Error, "not among", lambda p: p.update_inf(y, 1, [])),
                (TypeError, "comparison of a variable", lambda p: p.fail([x <= y + 9])),
                (frond.Error, "may not change", lambda p: self.m.propagate()),
                (frond.Error, "may not change", lambda p: self.m.bool_var())):
            with self.m.temporarily(running([x], action)):
                self.assertRaisesRegex(error, text, self.m.propagate)
        self.assertRaisesRegex(TypeError, "Propagator", self.m.post, frond.user_constraint("", int))
        self.assertEqual(frond.enumerate(self.m).stats.solutions, 100)

    def test_a_callback_solves_another_model(self):
        other, counts = frond.Model(), []
        other.bool_var()
        frond.solve(self.m, on_solution=lambda _: frond.enumerate(other, on_solution=counts.append))
        self.assertEqual(len(counts), 2)

    def test_a_callback_stops_the_search(self):
        stop = frond.StopToken()
        result = frond.enumerate(self.m, stop_token=stop, on_solution=lambda _: stop.request_stop())
        self.assertEqual((result.stats.solutions, result.is_exhaustive), (1, False))


class Threads(Case):
    def test_a_search_lets_other_threads_run_but_not_use_its_model(self):
        endless(self.m)
        earlier = self.m.post(self.x > 4)
        answer = frond.why(self.m, self.x != 2)
        started, stop, found = threading.Event(), frond.StopToken(), []
        self.m.post(running([self.y], lambda _: started.set()))
        thread = threading.Thread(target=lambda: found.append(frond.solve(self.m, stop_token=stop)))
        thread.start()
        started.wait()
        for use in (lambda: self.x.min, lambda: str(self.x > 1), lambda: self.m.retract(earlier),
                    lambda: frond.solve(self.m), self.m.bool_var, lambda: frond.the_dom(self.x)):
            self.assertRaisesRegex(frond.Error, "another thread", use)
        self.assertIn("x > 4", str(answer))
        stop.request_stop()
        thread.join()
        self.assertEqual((found[0].status, self.x.min), ("unknown", 5))

    def test_threads_contend_for_one_model(self):
        counts = []
        self.m.post(running([self.x], lambda _: None))

        def work():
            for _ in range(300):
                try:
                    self.m.post(self.x + self.y <= 18)
                    counts.append(frond.enumerate(self.m, distinct_on=[self.x]).stats.solutions)
                except frond.Error as error:
                    counts.append(10 if "another thread" in str(error) else error)

        threads = [threading.Thread(target=work) for _ in range(3)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(counts, [10] * 900)

    def test_a_propagator_runs_on_the_calling_thread_alone(self):
        seen = set()
        self.m.post(running(endless(self.m), lambda _: seen.add(threading.get_ident())))
        frond.solve(self.m, threads=3, conflict_limit=200)
        self.assertEqual(seen, {threading.get_ident()})


class Signals(Case):
    def interrupted(self, call):
        timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
        timer.start()
        try:
            return call()
        finally:
            timer.join()

    def setUp(self):
        super().setUp()
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))

    def test_ctrl_c(self):
        endless(self.m)
        posted = self.m.constraints
        for call in (frond.solve, frond.conflicts, frond.repairs, frond.viable_values,
                     lambda m: list(frond.solutions(m)),
                     lambda m: frond.why_infeasible(m, effort="minimal")):
            self.assertRaises(KeyboardInterrupt, self.interrupted, lambda: call(self.m))
            self.assertEqual(self.m.constraints, posted)

    def test_a_handler_and_a_wakeup_descriptor_of_the_program(self):
        endless(self.m)
        handled = []
        signal.signal(signal.SIGINT, lambda number, _: handled.append(number))
        ours, theirs = socket.socketpair()
        with ours, theirs:
            theirs.setblocking(False)
            signal.set_wakeup_fd(theirs.fileno())
            result = self.interrupted(lambda: frond.solve(self.m))
            self.assertEqual(signal.set_wakeup_fd(-1), theirs.fileno())
            self.assertEqual([*ours.recv(9), *handled], [signal.SIGINT] * 2)
        self.assertEqual(result.status, "unknown")


class AnyArguments(unittest.TestCase):
    @seeded(600)
    @given(st.data())
    def test_a_call_returns_or_raises(self, data):
        m = frond.Model()
        x, b = m.int_var(0, 3), m.bool_var()
        id, result = m.post(x > 0), frond.solve(m)
        shop = frond.OpenShop([[1, 2], [3, 4]])
        problem = frond.scheduling.Problem()
        things = st.sampled_from([
            m, x, b, x + b, x > 1, id, result, frond.Model().bool_var(), shop, problem, None, "",
            0, 1, -1, 2 ** 63 - 1, -2 ** 63, 2 ** 70, 0.5, lambda *_: x, [x, b], [1, 2], {x: 1},
            frond.greedy_schedule(shop), frond.scheduling.make_plan(problem).plan])
        functions = [getattr(owner, name) for owner in (frond, frond.scheduling, m, result)
                     for name in dir(owner) if name[0] != "_" and name != "int_vars"
                     and not name.startswith(("read_", "load_", "solve_minizinc", "bool_vars"))]
        function = data.draw(st.sampled_from([f for f in functions if inspect.isroutine(f)]))
        arguments = [m if name == "model" else data.draw(things | st.lists(things, max_size=2))
                     for name, parameter in inspect.signature(function).parameters.items()
                     if parameter.kind is parameter.POSITIONAL_OR_KEYWORD]
        try:
            answer = function(*arguments)
            if isinstance(answer, frond.Constraint):
                m.post(answer)
        except (TypeError, ValueError, frond.Error):
            self.assertEqual(m.constraints, [id])
        m.clear_objective()
        self.assertIn(frond.solve(m).status, ("optimal", "feasible", "infeasible"))

    @seeded(100)
    @given(st.integers())
    def test_callbacks_that_lie_leave_nothing_behind(self, seed):
        rng, m = random.Random(seed), frond.Model()
        xs = [m.int_var(0, 3) for _ in range(4)]
        m.post(frond.all_different(xs))

        def lie(pruner):
            prune = rng.choice([pruner.update_inf, pruner.remove_value, pruner.instantiate])
            if rng.random() < 0.3:
                prune(rng.choice(xs), rng.choice([0, 1, 2, 2 ** 63 - 1]),
                      frond.the_dom(rng.choice(xs)))

        callbacks = {"branching": lambda: rng.choice(xs) == rng.randrange(4),
                     "select_constraint": lambda blamed: rng.randint(0, len(blamed)),
                     "comparator": lambda *_: rng.random() < 0.5,
                     "choose_region": lambda _: rng.sample(xs, rng.randrange(3)),
                     "neighbourhood": lambda _: {rng.choice(xs): rng.randrange(9)}}
        with m.temporarily(running(xs, lie)):
            frond.post_soft(m, running(xs, lie) | (xs[0] == 1))
            for name, callback in callbacks.items():
                with contextlib.suppress(frond.Error):
                    frond.solve(m, strategy=rng.choice(list(frond.Strategy)), conflict_limit=50,
                                **{name: callback})
        self.assertEqual(frond.enumerate(m).stats.solutions, 24)


if __name__ == "__main__":
    unittest.main()
