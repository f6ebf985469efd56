"""CPMpy's solver interface."""

import time
from collections.abc import Iterable, Sequence
from typing import Any

from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.core import Expression
from cpmpy.expressions.globalconstraints import DirectConstraint
from cpmpy.expressions.utils import flatlist
from cpmpy.expressions.variables import NegBoolView
from cpmpy.solvers.solver_interface import ExitStatus, SolverInterface, SolverStatus
from cpmpy.transformations.decompose_global import decompose_in_tree, decompose_objective
from cpmpy.transformations.get_variables import get_variables
from cpmpy.transformations.normalize import toplevel_list
from cpmpy.transformations.safening import no_partial_functions, safen_objective

import frond
from frond import Status

from ._globals import GLOBALS
from ._translator import FUNCTIONS, Translator, constant, is_constant

PARTIAL = frozenset({"div", "mod", "element", "nd_element"})
EXIT_STATUS = {Status.OPTIMAL: ExitStatus.OPTIMAL, Status.FEASIBLE: ExitStatus.FEASIBLE,
               Status.INFEASIBLE: ExitStatus.UNSATISFIABLE, Status.UNKNOWN: ExitStatus.UNKNOWN}


class CPM_frond(SolverInterface):  # type: ignore[misc]
    """Frond as a CPMpy solver.

    Each added constraint is one constraint of `native_model`, a `frond.Model`, so Frond's questions
    name it. `frond_result` is the `frond.Result` of the last search.
    """

    supported_global_constraints = frozenset({*GLOBALS, *FUNCTIONS})
    supported_reified_global_constraints = frozenset(GLOBALS)

    @staticmethod
    def supported() -> bool:
        """True: whoever has this class has the solver."""
        return True

    @staticmethod
    def version() -> str:
        """The release of Frond."""
        return frond.__version__

    def __init__(self, cpm_model: Any = None, subsolver: str | None = None) -> None:
        if subsolver is not None:
            raise ValueError(f"Frond has no subsolver {subsolver}; give solve() a strategy")
        super().__init__(name="frond")
        self.frond_result: frond.Result | None = None
        self._translator = Translator(frond.Model(), self._varmap, GLOBALS)
        self._hint: list[tuple[frond.IntVar, int]] = []
        self._assumptions: list[Any] = []
        self._objective_conditions: list[frond.ConstraintId] = []
        if cpm_model is not None:
            self.add(cpm_model.constraints)
            if cpm_model.objective_ is not None:
                self.objective(cpm_model.objective_, cpm_model.objective_is_min)

    @property
    def native_model(self) -> frond.Model:
        """The model that is solved."""
        return self._translator.model

    def solver_var(self, cpm_var: Any) -> frond.IntVar | int:
        """Frond's variable for one of CPMpy's. A constant stays one."""
        return constant(cpm_var) if is_constant(cpm_var) else self._translator.variable(cpm_var)

    def transform(self, cpm_expr: Any) -> list[Any]:
        """Makes functions total, and decomposes the globals that Frond lacks.

        No two calls share a decomposition, so what one returns can be retracted by itself.
        """
        constraints = no_partial_functions(toplevel_list(cpm_expr), safen_toplevel=PARTIAL)
        return list(decompose_in_tree(constraints, self.supported_global_constraints,
                                      self.supported_reified_global_constraints))

    def _translate(self, constraint: Any) -> frond.Constraint:
        parts = [part.callSolver(self, frond) if isinstance(part, DirectConstraint)
                 else self._translator.constraint(part) for part in self.transform(constraint)]
        if len(parts) == 1 and isinstance(parts[0], frond.Constraint):
            return parts[0]
        return frond.all_of(parts)

    def add(self, cpm_expr: Any) -> "CPM_frond":
        """Posts a constraint, or a list of them. What earlier searches learned stays."""
        constraints = toplevel_list(cpm_expr, merge_and=False)
        self.native_model.post_all([self._translate(each) for each in constraints])
        get_variables(cpm_expr, collect=self.user_vars)
        return self

    __add__ = add

    def objective(self, expr: Any, minimize: bool = True) -> None:
        """Sets the objective, in place of any other."""
        if is_constant(expr) and not hasattr(expr, "__index__"):
            raise NotSupportedError(f"Frond's objectives are integers, unlike {expr}")
        get_variables(expr, collect=self.user_vars)
        conditions = []
        if isinstance(expr, Expression):
            expr, conditions = safen_objective(expr)
            expr, definitions = decompose_objective(expr, self.supported_global_constraints,
                                                    self.supported_reified_global_constraints)
            conditions += definitions
        model = self.native_model
        (model.minimize if minimize else model.maximize)(self._translator.sum(expr))
        # That an objective has a value is a constraint, which must go with it.
        for old in self._objective_conditions:
            model.erase(old)
        self._objective_conditions = model.post_all(map(self._translate, conditions), "objective")

    def has_objective(self) -> bool:
        """Whether one is set."""
        return self.native_model.objective is not None

    def solution_hint(self, cpm_vars: Any, vals: Any) -> None:
        """Sets the values to try first, in place of any others."""
        variables, values = flatlist([cpm_vars]), flatlist([vals])
        if len(variables) != len(values):
            raise ValueError(f"a hint of {len(values)} values for {len(variables)} variables")
        self._hint = [(self._translator.variable(x._bv), 1 - int(value))
                      if isinstance(x, NegBoolView) else (self._translator.variable(x), int(value))
                      for x, value in zip(variables, values)]

    def solve(self, time_limit: float | None = None, assumptions: Iterable[Any] | None = None,
              display: Any = None, **kwargs: Any) -> bool:
        """Searches, with any of `frond.SolveOptions`, and returns whether there is a solution.

        The `assumptions` hold for this call only. `display` is shown for each better solution.
        """
        return self._search(frond.solve, time_limit, assumptions, display, kwargs).has_solution

    def solveAll(self, display: Any = None, time_limit: float | None = None,
                 solution_limit: int | None = None, call_from_model: bool = False,
                 assumptions: Iterable[Any] | None = None, **kwargs: Any) -> int:
        """Shows and counts the solutions; with an objective, the best ones. It posts nothing."""
        kwargs |= {"distinct_on": self._translator.variables(self.user_vars)}
        objective = self.native_model.objective
        assumed = [] if assumptions is None else list(assumptions)
        best = []
        if objective is not None:
            start = time.monotonic()
            first = self._search(frond.solve, time_limit, assumed, None, kwargs)
            if first.status is not Status.OPTIMAL:
                return 0
            best = [objective.expression == first.value(objective.expression)]
            time_limit = time_limit and max(time_limit - (time.monotonic() - start), 1e-9)
        result = self._search(frond.enumerate, time_limit, assumed, display,
                              kwargs | {"solution_limit": solution_limit}, best)
        if result and result.is_exhaustive and result.stats.solutions != solution_limit:
            self.cpm_status.exitstatus = ExitStatus.OPTIMAL
        return result.stats.solutions

    def _search(self, search: Any, time_limit: float | None, assumptions: Iterable[Any] | None,
                display: Any, options: dict[str, Any],
                given: Sequence[frond.Constraint] = ()) -> frond.Result:
        if time_limit is not None and time_limit <= 0:
            raise ValueError("the time limit must be positive")
        self._assumptions = [] if assumptions is None else flatlist([list(assumptions)])
        get_variables(self._assumptions, collect=self.user_vars)
        assuming = [*map(self._translate, self._assumptions), *given]
        # A variable that simplifying has left out of every constraint needs a value too.
        self._translator.variables(self.user_vars)

        def show(result: frond.Result) -> None:
            self._take_values(result)
            self.print_display(display)

        result: frond.Result = search(self.native_model, **{
            "time_limit": time_limit, "assuming": assuming, "hint": self._hint,
            "on_solution": None if display is None else show, **options})
        self.frond_result = result
        self._take_values(result)
        self.cpm_status = SolverStatus(self.name)
        self.cpm_status.exitstatus = EXIT_STATUS[result.status]
        # CPMpy fills in `runtime` by itself only from 1.1 on.
        self.cpm_status.runtime = self.cpm_status.solve_time = result.stats.time
        return result

    def _take_values(self, result: frond.Result) -> None:
        objective = self.native_model.objective
        self.objective_value_ = result.value(objective.expression) if objective and result else None
        for x in self.user_vars:
            value = result.value(self._varmap[x.name]) if result.has_solution else None
            x._value = bool(value) if value is not None and x.is_bool() else value

    def get_core(self) -> list[Any]:
        """After a search that had no solution, those of its assumptions that are to blame."""
        if self.frond_result is None or self.frond_result.status is not Status.INFEASIBLE:
            raise ValueError("get_core needs a search that proved there is no solution")
        return [self._assumptions[i] for i in self.frond_result.failed_assumptions]

    @classmethod
    def mus_native(cls, soft: Any, hard: Any = ()) -> Sequence[Any]:
        """Soft constraints that cannot hold with the hard ones, none of which can be left out."""
        solver = cls()
        model = solver.native_model
        for constraint in toplevel_list(hard):
            model.post_permanent(solver._translate(constraint))
        posted = {model.post(solver._translate(constraint)): constraint
                  for constraint in toplevel_list(soft, merge_and=False)}
        conflict = frond.why_infeasible(model, effort=frond.Effort.MINIMAL)
        if not conflict.holds:
            # What CPMpy's own functions raise.
            raise AssertionError("the constraints have a solution, and so no conflict")
        return [posted[each] for each in conflict.constraints]
