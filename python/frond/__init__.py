"""Frond, a constraint solver that knows why it removed every value.

    >>> import frond
    >>> m = frond.Model()
    >>> x, y = m.int_var(0, 9, "x"), m.int_var(0, 9, "y")
    >>> gap, late = m.post(x >= y + 3, "gap"), m.post(y >= 4, "late")
    >>> frond.why(m, x != 5).constraints == [gap, late]
    True
    >>> m.retract(late)
    >>> m.minimize(x)
    >>> frond.solve(m, time_limit=5).value(x)
    3

`frond.scheduling` plans shops and projects, and `frond.cpmpy` is a solver for CPMpy.
"""

from . import _core, scheduling
from ._constraints import (
    Consistency, Task, ZeroLength, absolute, all_different, all_different_except, all_of, any_of,
    bin_packing, circuit, count, cumulative, diffn, element, equal, forbidden_table,
    global_cardinality, how_many, iff, implies, inverse, lex_less, lex_less_equal, matrix_element,
    maximum, member, minimum, n_values, no_overlap, odd_parity, power, product, quotient, regular,
    remainder, subcircuit, table, value_precede, weighted_sum, within)
from ._core import (
    MAX_VALUE, BoolVar, Constraint, ConstraintId, Expression, IntVar, LinearExpr, Pruner, StopToken)
from ._explanation import (
    Citation, CitedDeclaration, CitedDeclarationKind, Explanation, Step, StepKind, Total, Verdict)
from ._files import (
    DimacsProblem, FlatZincOutput, FlatZincProblem, MiniZincProblem, MiniZincResult, WcspProblem,
    load_minizinc, minizinc_solver, read_dimacs, read_flatzinc, read_wcsp, solve_minizinc,
    solve_wcsp)
from ._model import Limits, Model, Objective, Propagation, Relation
from ._open_shop import (
    OpenShop, OpenShopModel, ShopExplanation, ShopResult, ShopSchedule, ShopTask, greedy_schedule,
    read_open_shops, solve_open_shop, taillard_shop)
from ._plain import Error, InputError, Interval
from ._propagator import (
    Propagator, because_of, the_dom, the_hole, the_inf, the_sup, the_value, user_constraint)
from ._questions import (
    Conflicts, Effort, Impact, LimitRepair, Loss, MovedLimit, Repair, Repairs, ViableValues,
    WhyOptions, cite, conflicts, repairs, viable_values, what_if, why, why_given_up, why_infeasible,
    why_not_better)
from ._result import Result, Statistics, Status
from ._search import (
    Criterion, Noise, Restarts, RestartsKind, SearchTurns, Solutions, SolveOptions, Strategy,
    solutions, solve, solve_closest, times_lost)
from ._search import enumerate as enumerate  # noqa: F401 (a star import must not hide the built-in)
from ._soft import Importance, post_costs, post_degrees, post_soft, reweight, soft_constraints

__version__ = _core.VERSION

__all__ = [
    "BoolVar", "Citation", "CitedDeclaration", "CitedDeclarationKind", "Conflicts", "Consistency",
    "Constraint", "ConstraintId", "Criterion", "DimacsProblem", "Effort", "Error", "Explanation",
    "Expression", "FlatZincOutput", "FlatZincProblem", "Impact", "Importance", "InputError",
    "IntVar", "Interval", "LimitRepair", "Limits", "LinearExpr", "Loss", "MAX_VALUE",
    "MiniZincProblem", "MiniZincResult", "Model", "MovedLimit", "Noise", "Objective", "OpenShop",
    "OpenShopModel", "Propagation", "Propagator", "Pruner", "Relation", "Repair", "Repairs",
    "Restarts", "RestartsKind", "Result", "SearchTurns", "ShopExplanation", "ShopResult",
    "ShopSchedule", "ShopTask", "Solutions", "SolveOptions", "Statistics", "Status", "Step",
    "StepKind", "StopToken", "Strategy", "Task", "Total", "Verdict", "ViableValues", "WcspProblem",
    "WhyOptions", "ZeroLength", "absolute", "all_different", "all_different_except", "all_of",
    "any_of", "because_of", "bin_packing", "circuit", "cite", "conflicts", "count", "cumulative",
    "diffn", "element", "equal", "forbidden_table", "global_cardinality", "greedy_schedule",
    "how_many", "iff", "implies", "inverse", "lex_less", "lex_less_equal", "load_minizinc",
    "matrix_element", "maximum", "member", "minimum", "minizinc_solver", "n_values", "no_overlap",
    "odd_parity", "post_costs", "post_degrees", "post_soft", "power", "product", "quotient",
    "read_dimacs", "read_flatzinc", "read_open_shops", "read_wcsp", "regular", "remainder",
    "repairs", "reweight", "scheduling", "soft_constraints", "solutions", "solve", "solve_closest",
    "solve_minizinc", "solve_open_shop", "solve_wcsp", "subcircuit", "table", "taillard_shop",
    "the_dom", "the_hole", "the_inf", "the_sup", "the_value", "times_lost", "user_constraint",
    "value_precede", "viable_values", "weighted_sum", "what_if", "why", "why_given_up",
    "why_infeasible", "why_not_better", "within"]
