"""The Python package, as a released program uses it."""

import io
import json
import tempfile
import unittest
from pathlib import Path

import frond
from frond import scheduling


class Modelling(unittest.TestCase):
    def setUp(self):
        self.m = frond.Model()
        self.x, self.y = self.m.int_var(0, 9, "x"), self.m.int_var(min=0, max=9, name="y")
        self.gap = self.m.post(self.x >= self.y + 3, "gap")
        self.late = self.m.post(constraint=self.y >= 4, label="late")

    def test_the_start(self):
        m, x = self.m, self.x
        self.assertEqual(frond.why(m, x != 5).constraints, [self.gap, self.late])
        m.retract(self.late)
        m.minimize(x)
        self.assertEqual(frond.solve(m, time_limit=5).value(x), 3)

    def test_the_model(self):
        m, x, y = self.m, self.x, self.y
        self.assertIs(m.propagate(time_limit=60), frond.Propagation.FIXPOINT)
        self.assertEqual((x.name, x.min, x.max, x.size, x.is_fixed, x.contains(7), x.domain),
                         ("x", 7, 9, 3, False, True, [frond.Interval(min=7, max=9)]))
        follows = m.post_indirect(x == 9, [self.late], "follows")
        m.retract(self.late)
        self.assertFalse(m.is_posted(follows))
        m.reinstate(self.late)
        m.erase(follows)
        m.post_permanent(y != 5)
        self.assertEqual((m.constraints, m.label(self.gap), self.gap.label),
                         ([self.gap, self.late], "gap", "gap"))
        self.assertEqual(str(m.constraint(self.late)), "y >= 4")
        self.assertEqual((y >= 4).condition[1:], (frond.Relation.AT_LEAST, 4))
        self.assertTrue(m.variables[0].same_as(x))
        m.maximize(x - y)
        self.assertTrue(m.objective.maximize)
        m.clear_objective()
        with m.temporarily(x == 9, label="now") as ids:
            self.assertEqual(len(ids) + len(m.post_all([y >= 5], "too")), 2)
            self.assertEqual([each.values for each in frond.solutions(m)], [{x: 9, y: 6}])
        m.name_values([y], {4: "Fri"})
        self.assertEqual([y.value_name(4), m.enum_var(["a"]).value_name(0)], ["Fri", "a"])
        self.assertEqual((m.int_var([1, 3]).size, m.int_var_in([(1, 3)]).size), (2, 3))
        self.assertEqual((m.int_vars((2, 1), 0, 1, "n").shape, m.bool_vars(2).shape),
                         ((2, 1), (2,)))
        self.assertRaises(frond.Error, m.int_var, 0, frond.MAX_VALUE + 1)

    def test_each_constraint_by_its_keywords(self):
        m = frond.Model()
        o, i, yes = m.int_var(0, 0), m.int_var(1, 1), m.bool_var()
        m.post_all([
            yes, ~(o > i) & (yes | (o == 1)), yes ^ (o == 1), frond.odd_parity(variables=[yes]),
            frond.all_of(parts=[yes]), frond.any_of(parts=[yes]), frond.iff(left=yes, right=yes),
            frond.implies(premise=yes, conclusion=yes), frond.how_many(constraints=[yes]) == 1,
            frond.weighted_sum(coefficients=[2], variables=[i]) == 2, frond.equal(i, o, offset=1),
            frond.member(x=i, values=[1]), frond.within(x=i, intervals=[(1, 2)]),
            frond.product(x=o, y=i, result=o), frond.quotient(x=o, y=i, result=o),
            frond.remainder(x=i, y=i, result=o), frond.power(base=i, exponent=o, result=i),
            frond.absolute(x=i, result=i), frond.minimum(variables=[o, i], result=o),
            frond.maximum(variables=[o, i], result=i), frond.n_values(variables=[o], distinct=i),
            frond.element(array=[0], index=i, result=o, first_index=1),
            frond.count(variables=[o], value=0, occurrences=1),
            frond.all_different(variables=[o, i], consistency=frond.Consistency.BOUNDS),
            frond.all_different_except(variables=[o, o], exempt=[0]),
            frond.global_cardinality(variables=[o], values=[0], counts=[i]),
            frond.bin_packing(bins=[o], sizes=[1], loads=[i], first_index=0),
            frond.inverse(forward=[o], backward=[o], first_forward=0, first_backward=0),
            frond.circuit(successors=[i, o]), frond.subcircuit(successors=[i], first_index=1),
            frond.lex_less(first=[o], second=[i]), frond.lex_less_equal(first=[o], second=[o]),
            frond.value_precede(variables=[o, i], values=[0, 1]), frond.table([o], rows=[[0]]),
            frond.forbidden_table([o], rows=[[1]]), frond.no_overlap([o, i], durations=[1, 1]),
            frond.regular([o], start=0, transitions=[(0, 0, 1)], accepting=[1]),
            frond.no_overlap([frond.Task(start=o, duration=i, present=yes)],
                             zero_length=frond.ZeroLength.OUTSIDE),
            frond.cumulative(starts=[o], durations=[1], demands=[1], capacity=1),
            frond.diffn(x=[o], y=[o], widths=[1], heights=[1])])
        self.assertEqual(frond.enumerate(m).stats.solutions, 1)

    def test_solving(self):
        m, x, y = self.m, self.x, self.y
        m.minimize(x)
        found, stop = [], frond.StopToken()
        result = frond.solve(
            m, strategy=frond.Strategy.LEARNING, seed=1, threads=1, stop_token=stop,
            on_solution=found.append, on_bound=None, solution_limit=99, conflict_limit=999,
            gap_limit=0, hint={x: 9}, branching=lambda: None if x.is_fixed else x == x.max,
            free_search=False, restarts=frond.Restarts(frond.RestartsKind.LUBY, scale=9, base=2),
            symmetry_breaking=[], keep_symmetry_proof=False, reuse_solution=True,
            prefer_stable=False, noise=frond.Noise(random_walk=0.1, restart_after=9),
            turns=frond.SearchTurns(neighbourhoods=True, cores=True, repair=True, first_after=9),
            decision_variables=[y], neighbourhood=lambda best: {y: best.value(y)},
            relaxation_share=0.1)
        self.assertEqual((result.status, result.objective, result.bound, result.gap),
                         (frond.Status.OPTIMAL, 7, 7, 0))
        self.assertTrue(result and result.has_solution and result.is_exhaustive)
        self.assertEqual((found[-1].objective, result.stats.solutions), (7, len(found)))
        data = result.to_dict()
        self.assertEqual((data["status"], data["objective"], data["values"]["x"]),
                         ("optimal", 7, 7))
        self.assertEqual(frond.solve(m, assuming=[x > 0, y < 2]).failed_assumptions, [1])
        self.assertTrue(frond.solve(m, strategy="dbt", select_constraint=lambda c: len(c) - 1))
        m.post(x >= 8)
        closest = frond.solve_closest(m, result, weights={y: 2})
        self.assertEqual([each.name for each in closest.changed], ["x"])
        self.assertGreaterEqual(frond.times_lost(m, x, 7), 1)
        self.assertEqual(frond.enumerate(m, distinct_on=[x]).stats.solutions, 2)

    def test_soft_constraints(self):
        m, x, y = self.m, self.x, self.y
        wish = frond.post_soft(m, x <= 5, label="wish", weight=2, level=1)
        frond.reweight(m, wish, weight=0.5, level=1, priority=0.5)
        costs = frond.post_costs(m, [x], {(8,): 0.25}, otherwise=1)
        degrees = frond.post_degrees(m, [y], [([5], 1)], otherwise=0.5)
        result = frond.solve(m, criterion=frond.Criterion.HIERARCHY, sufficient_cost=0)
        self.assertEqual((result.given_up, result.cost, result.cost_by_level, result.degree),
                         ([wish, costs], 0.75, {0: 0.25, 1: 0.5}, None))
        self.assertEqual(frond.soft_constraints(m), [wish, costs, degrees])
        self.assertTrue(frond.why_given_up(m, result, wish, effort="minimal").holds)
        self.assertEqual(frond.solve(m, criterion="max_min").degree, 0.5)
        self.assertTrue(frond.solve(m, strategy="egr", choose_region=lambda best: []))
        self.assertTrue(frond.solve(m, strategy="relax", comparator=lambda a, b: len(a) < len(b)))

    def test_questions(self):
        m, x, y = self.m, self.x, self.y
        answer = frond.why(m, x != 5, effort=frond.Effort.MINIMAL, steps=True, domains=True,
                           preferred=[self.late], time_limit=60)
        self.assertTrue(answer.holds and answer.is_minimal and answer.summary)
        self.assertEqual((answer.verdict, answer.solution, answer.undefined),
                         (frond.Verdict.HOLDS, None, []))
        cited = frond.cite(m, self.late)
        self.assertEqual((cited.name, cited.text, cited.instance, cited.file, cited.line > 0),
                         ("late", "y >= 4", "", __file__, True))
        self.assertEqual(answer.citations[1], cited)
        self.assertIn(answer.steps[-1].kind, frond.StepKind)
        self.assertLessEqual(
            {"fact", "constraints", "premises", "discharges", "argument", "totals"},
            vars(answer.steps[-1]).keys())
        self.assertEqual(answer.to_dict(), json.loads(answer.to_json()))
        self.assertIn("digraph", answer.to_dot())
        self.assertIn("Why", answer.to_html(title="Why", figure="<p></p>", caption="below"))
        bounded = frond.why(m, y != 8, effort="minimal", domains=True)
        self.assertEqual([each.name for each in bounded.domains], ["x"])
        self.assertIs(bounded.declarations[0].kind, frond.CitedDeclarationKind.DOMAIN)
        self.assertEqual(frond.viable_values(m, [y]), [frond.ViableValues([(4, 6)], undecided=[])])
        loss = frond.what_if(m, y >= 6).losses[0]
        self.assertEqual((loss.variable.name, loss.values), ("x", [(7, 8)]))
        m.minimize(x)
        self.assertTrue(frond.why_not_better(m, 7).holds)

        low = m.post(x <= 5, "low")
        self.assertEqual(len(frond.why_infeasible(m).constraints), 3)
        conflicts = frond.conflicts(m, limit=2)
        self.assertEqual((len(conflicts.found), conflicts.is_exhaustive), (1, True))
        repairs = frond.repairs(m, limit=3, cost=lambda id: 1 if id == low else 5,
                                moves_limits=True)
        self.assertEqual((repairs.found[0].constraints, repairs.found[0].cost), ([low], 1))
        self.assertIn((5, 7), [(each.limits[0].old, each.limits[0].new) for each in repairs.moves])
        self.assertEqual(len(repairs.to_dict()["repairs"]), 3)
        self.assertEqual(len(frond.repairs(m, wish=x == 9, preferred=[low])), 1)
        m.retract(low)
        self.assertTrue(frond.what_if(m, low).conflict.holds)

    def test_a_propagator(self):
        events = []

        class Listener(frond.Propagator):
            def propagate(self, pruner):
                x, = self.variables
                reason = frond.because_of(frond.the_inf(x), frond.the_sup(x), frond.the_dom(x))
                pruner.update_inf(x, 0, reason)
                pruner.update_sup(x, 9, [x >= 0])
                pruner.remove_value(x, 10, frond.the_hole(x, 11))
                if x.is_fixed and pruner.instantiate(x, x.value, frond.the_value(x)):
                    pruner.fail(frond.the_value(x))

        for name in ("inf", "sup", "remove", "restore_inf", "restore_sup", "restore_value"):
            setattr(Listener, f"awake_on_{name}",
                    lambda self, pruner, *rest, name=name: (events.append((name, *rest)),
                                                            pruner.propagate_later()))
        m = frond.Model()
        x = m.int_var(0, 9)
        m.post(frond.user_constraint("listener", lambda: Listener([x])))
        m.propagate()
        with m.temporarily(frond.member(x, [2, 4])):
            m.propagate()
        m.propagate()
        self.assertCountEqual(events, [("inf", 0), ("sup", 0), ("remove", 0, 3), ("restore_inf", 0),
                                       ("restore_sup", 0), ("restore_value", 0, 3)])
        self.assertIs(frond.solve(m).status, frond.Status.INFEASIBLE)


class Files(unittest.TestCase):
    def test_dimacs(self):
        problem = frond.read_dimacs(io.StringIO("p cnf 2 2\n1 0\n-1 2 0\n"), encoding="")
        self.assertEqual((len(frond.why(problem.model, problem.variables[1]).constraints),
                          problem.warnings), (2, []))
        with self.assertRaises(frond.InputError) as caught:
            frond.read_dimacs(io.BytesIO(b"p cnf 1 1\nx\n"))
        self.assertEqual(caught.exception.line, 2)
        self.assertIn(caught.exception.cause, str(caught.exception))

    def test_wcsp(self):
        problem = frond.read_wcsp(io.StringIO("one 1 2 1 9\n2\n1 0 3 1\n1 2\n"))
        result = frond.solve_wcsp(problem, time_limit=60)
        self.assertEqual((problem.name, problem.upper_bound, result.cost,
                          result.value(problem.variables)), ("one", 9, 2, [1]))

    def test_flatzinc(self):
        problem = frond.read_flatzinc(io.StringIO(
            "var 1..3: x :: output_var;\nvar 1..2: hidden;\n"
            "solve :: int_search([x], input_order, indomain_max, complete) satisfy;\n"))
        result = problem.solve(time_limit=60)
        self.assertEqual((problem.format(result), problem.is_unbounded(result)),
                         ("x = 3;\n", False))
        self.assertEqual((problem.enumerate().stats.solutions, problem.outputs[0].name), (3, "x"))

    def test_minizinc(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "m.mzn")
            path.write_text("var 1..5: x;\nconstraint x > 2;\nsolve minimize x;\n")
            problem = frond.load_minizinc(path, time_limit=600)
            answer = frond.why(problem.model, problem.variables["x"] != 1, effort="proved")
            solved = frond.solve_minizinc(path, json=True, time_limit=600)
        self.assertEqual((answer.citations[0].line, problem.objective_scale), (2, 1))
        self.assertEqual((json.loads(solved.output)["x"], solved.result.objective), (3, 3))
        self.assertTrue(frond.minizinc_solver().exists())


class Scheduling(unittest.TestCase):
    def test_a_plan(self):
        s = scheduling
        problem = s.Problem(
            jobs=[s.Job("Frame", release=1, due=5, weight=2, deadline=99, one_at_a_time=True)],
            machines=[s.Machine("Saw", down=[], setups=[s.Setup(before="a", after="b", time=1)])],
            resources=[s.Resource("Crew", capacity=1)],
            operations=[s.Operation(0, "cut", [s.Mode(0, 3, [s.Demand(0, amount=1)])], family="a"),
                        s.Operation(0, "trim", [s.Mode(machine=0, duration=2)], skip_cost=None)],
            precedences=[s.Precedence(before=0, after=1, delay=1)], aim=s.Aim.LATENESS)
        plans = []
        result = s.make_plan(problem, seed=1, threads=1, on_plan=plans.append)
        plan = result.plan
        self.assertEqual((result.status, result.bound, result.conflict), ("optimal", 4, None))
        self.assertEqual((plan.makespan, plan.jobs[0].late_by, plans[-1].objective), (7, 2, 4))
        self.assertEqual([(task.step, task.machine, task.start, task.end) for task in plan.tasks],
                         [("cut", "Saw", 1, 4), ("trim", "Saw", 5, 7)])
        self.assertEqual(s.read_plan(io.StringIO(plan.to_json())), plan)
        for shown in (str(plan), plan.to_csv(), plan.to_svg(marked=[0]), plan._repr_svg_(),
                      plan.tasks[0].name, str(s.why_not_earlier(problem, plan, "Frame"))):
            self.assertIn("Frame", shown)
        self.assertTrue(s.why_not_on_time(problem, plan).causes)

        model = s.PlanModel(problem, slack=9)
        model.model.post(model.uses(1, 0) & (model.start(0) >= 2) & (model.end(1) <= 20))
        solved = frond.solve(model.model)
        self.assertEqual(model.plan(solved).makespan, 8)
        self.assertGreaterEqual(solved.value(model.makespan), 8)
        self.assertIn(s.PlanRuleKind.ORDER, [rule.kind for rule in model.rules])

        problem.machines[0].down.append(s.Period(start=4, end=6))
        change, = s.repair_plan(problem, plan, now=4, max_loss=0, max_loss_percent=0).changes
        self.assertEqual((change.kind, change.before.start, change.after.start),
                         (s.PlanChangeKind.SHIFTED, 5, 6))

    def test_a_file(self):
        read = scheduling.read_problem(io.StringIO("1 2\n0 3 1 4\n"), scheduling.FileForm.JOB_SHOP)
        self.assertEqual((read.form, scheduling.make_plan(read.problem).plan.makespan),
                         ("job_shop", 7))

    def test_an_open_shop(self):
        shop = frond.taillard_shop(4, 1)
        better = []
        result = frond.solve_open_shop(shop, explains=True, time_limit=600,
                                       on_schedule=lambda found, _: better.append(found.makespan))
        self.assertEqual((result.schedule.makespan, result.lower_bound, better[-1], shop.load_bound,
                          result.why.deadline), (193, 193, 193, 186, 192))
        self.assertIn("<svg", result.schedule.to_svg(marked=result.why.tasks))
        self.assertTrue(frond.solve_open_shop(shop, deadline=192).blamed)
        small, = frond.read_open_shops(io.StringIO("2 2\n1 2\n3 4\n"))
        self.assertEqual(small.times, frond.OpenShop([[1, 2], [3, 4]], ["a"], ["b"]).times)
        model = frond.OpenShopModel(small, frond.greedy_schedule(small, seed=1))
        self.assertEqual(model.schedule(frond.solve(model.model)).makespan, 7)
        self.assertIn(frond.ShopTask(job=0, machine=0), model.tasks_of(model.model.constraints[0]))
        self.assertEqual((len(model.starts), model.makespan.max >= 7), (2, True))


class Cpmpy(unittest.TestCase):
    def test_the_solver(self):
        import cpmpy as cp
        from frond.cpmpy import CPM_frond
        x = cp.intvar(0, 3)
        solver = CPM_frond(cp.Model(x > 1, minimize=x))
        self.assertEqual((solver.solve(), x.value(), solver.frond_result.objective), (True, 2, 2))
        self.assertIsInstance(solver.native_model, frond.Model)
        self.assertEqual(cp.Model(x > 1).solveAll(solver="frond"), 2)


if __name__ == "__main__":
    unittest.main()
