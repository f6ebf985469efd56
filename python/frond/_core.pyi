from collections.abc import Callable, Iterable
from typing import Any, Final, SupportsIndex, TypeAlias

import frond
from frond import scheduling

_Summand: TypeAlias = Expression | SupportsIndex
_Logical: TypeAlias = Constraint | BoolVar | bool
_Reason: TypeAlias = Iterable[Constraint | BoolVar] | Constraint | BoolVar

class Expression:
    """A variable, a sum or a constraint. In a sum, a constraint counts 1 if it holds."""
    def __add__(self, other: _Summand) -> LinearExpr: ...
    def __radd__(self, other: SupportsIndex) -> LinearExpr: ...
    def __sub__(self, other: _Summand) -> LinearExpr: ...
    def __rsub__(self, other: SupportsIndex) -> LinearExpr: ...
    def __mul__(self, other: SupportsIndex) -> LinearExpr: ...
    def __rmul__(self, other: SupportsIndex) -> LinearExpr: ...
    def __neg__(self) -> LinearExpr: ...
    def __pos__(self) -> Expression: ...
    def __eq__(self, other: _Summand) -> Constraint: ...  # type: ignore[override]
    def __ne__(self, other: _Summand) -> Constraint: ...  # type: ignore[override]
    def __lt__(self, other: _Summand) -> Constraint: ...
    def __le__(self, other: _Summand) -> Constraint: ...
    def __gt__(self, other: _Summand) -> Constraint: ...
    def __ge__(self, other: _Summand) -> Constraint: ...
    def __and__(self, other: _Logical) -> Constraint: ...
    def __rand__(self, other: bool) -> Constraint: ...
    def __or__(self, other: _Logical) -> Constraint: ...
    def __ror__(self, other: bool) -> Constraint: ...
    def __xor__(self, other: _Logical) -> Constraint: ...
    def __rxor__(self, other: bool) -> Constraint: ...
    def __invert__(self) -> Constraint: ...
    def __hash__(self) -> int: ...

class IntVar(Expression):
    """An integer variable. Its properties read the domain as the last propagation left it."""
    @property
    def name(self) -> str: ...
    @property
    def min(self) -> int: ...
    @property
    def max(self) -> int: ...
    @property
    def size(self) -> int: ...
    @property
    def is_fixed(self) -> bool: ...
    @property
    def value(self) -> int: ...
    @property
    def domain(self) -> list[frond.Interval]: ...
    def contains(self, value: SupportsIndex) -> bool: ...
    def value_name(self, value: SupportsIndex) -> str: ...
    def same_as(self, other: IntVar) -> bool: ...

class BoolVar(IntVar):
    """A variable over 0 and 1, which is also the constraint that it is 1."""

class LinearExpr(Expression):
    """A sum, such as `2 * x - y + 1`."""

class Constraint(Expression):
    """A statement that does nothing until it is posted."""
    @property
    def condition(self) -> tuple[IntVar, frond.Relation, int] | None: ...

class ConstraintId:
    """One posting of a constraint. Ids compare by the time of posting."""
    @property
    def label(self) -> str: ...
    def __lt__(self, other: ConstraintId) -> bool: ...
    def __le__(self, other: ConstraintId) -> bool: ...

class Pruner:
    """What a propagator may do, during the call that gets this."""
    def update_inf(self, x: IntVar, value: SupportsIndex, reason: _Reason) -> bool: ...
    def update_sup(self, x: IntVar, value: SupportsIndex, reason: _Reason) -> bool: ...
    def remove_value(self, x: IntVar, value: SupportsIndex, reason: _Reason) -> bool: ...
    def instantiate(self, x: IntVar, value: SupportsIndex, reason: _Reason) -> bool: ...
    def fail(self, reason: _Reason) -> None: ...
    def propagate_later(self) -> None: ...

class StopToken:
    """Ends the calls that get it as `stop_token`, on request."""
    def request_stop(self) -> None: ...
    @property
    def stop_requested(self) -> bool: ...

MAX_VALUE: Final[int]

# The rest is private. Its functions check their arguments themselves.

class ModelHandle: ...
class Native: ...

VERSION: Final[str]
MAX_FLATZINC_BYTES: Final[int]
MAX_PLAN_BYTES: Final[int]
MAX_PROBLEM_BYTES: Final[int]
MAX_SHOP_BYTES: Final[int]
mirrors: dict[str, object]

new_model: Callable[..., ModelHandle]
int_var: Callable[..., IntVar]
int_var_in: Callable[..., IntVar]
enum_var: Callable[..., IntVar]
start_of: Callable[..., IntVar]
bool_var: Callable[..., BoolVar]
variables: Callable[..., list[IntVar]]
weighted_sum: Callable[..., LinearExpr]
how_many: Callable[..., LinearExpr]
end_of: Callable[..., LinearExpr]
post: Callable[..., ConstraintId]
post_permanent: Callable[..., ConstraintId]
post_soft: Callable[..., ConstraintId]
post_rated: Callable[..., ConstraintId]
constraints: Callable[..., list[ConstraintId]]
soft_constraints: Callable[..., list[ConstraintId]]
name_values: Callable[..., None]
retract: Callable[..., None]
reinstate: Callable[..., None]
erase: Callable[..., None]
reweight: Callable[..., None]
minimize: Callable[..., None]
maximize: Callable[..., None]
clear_objective: Callable[..., None]
check_explanations: Callable[..., None]
is_posted: Callable[..., bool]
flatzinc_is_unbounded: Callable[..., bool]
minizinc_is_unbounded: Callable[..., bool]
value: Callable[..., int]
times_lost: Callable[..., int]
load_bound: Callable[..., int]
values: Callable[..., dict[IntVar, int]]
label: Callable[..., str]
citation_text: Callable[..., str]
explanation_text: Callable[..., str]
conflicts_text: Callable[..., str]
repairs_text: Callable[..., str]
explanation_json: Callable[..., str]
repairs_json: Callable[..., str]
to_dot: Callable[..., str]
to_html: Callable[..., str]
flatzinc_solution: Callable[..., str]
task_name: Callable[..., str]
plan_json: Callable[..., str]
plan_csv: Callable[..., str]
plan_text: Callable[..., str]
plan_svg: Callable[..., str]
shop_text: Callable[..., str]
shop_svg: Callable[..., str]
constraint: Callable[..., Constraint]
uses: Callable[..., Constraint]
user_constraint: Callable[..., Constraint]
all_of: Callable[..., Constraint]
any_of: Callable[..., Constraint]
odd_parity: Callable[..., Constraint]
implies: Callable[..., Constraint]
iff: Callable[..., Constraint]
equal: Callable[..., Constraint]
member: Callable[..., Constraint]
within: Callable[..., Constraint]
product: Callable[..., Constraint]
quotient: Callable[..., Constraint]
remainder: Callable[..., Constraint]
power: Callable[..., Constraint]
absolute: Callable[..., Constraint]
minimum: Callable[..., Constraint]
maximum: Callable[..., Constraint]
element_of_values: Callable[..., Constraint]
element: Callable[..., Constraint]
matrix_element: Callable[..., Constraint]
count_exactly: Callable[..., Constraint]
count_value: Callable[..., Constraint]
count: Callable[..., Constraint]
all_different: Callable[..., Constraint]
all_different_except: Callable[..., Constraint]
global_cardinality: Callable[..., Constraint]
n_values: Callable[..., Constraint]
bin_packing: Callable[..., Constraint]
inverse: Callable[..., Constraint]
circuit: Callable[..., Constraint]
subcircuit: Callable[..., Constraint]
lex_less: Callable[..., Constraint]
lex_less_equal: Callable[..., Constraint]
value_precede: Callable[..., Constraint]
table: Callable[..., Constraint]
forbidden_table: Callable[..., Constraint]
regular: Callable[..., Constraint]
no_overlap: Callable[..., Constraint]
no_overlap_of_tasks: Callable[..., Constraint]
cumulative_of_values: Callable[..., Constraint]
cumulative: Callable[..., Constraint]
diffn: Callable[..., Constraint]
the_inf: Callable[..., list[Constraint]]
the_sup: Callable[..., list[Constraint]]
the_hole: Callable[..., list[Constraint]]
the_value: Callable[..., list[Constraint]]
the_dom: Callable[..., list[Constraint]]
objective: Callable[..., frond.Objective | None]
propagate: Callable[..., frond.Propagation]
solve: Callable[..., frond.Result]
enumerate: Callable[..., frond.Result]
solve_closest: Callable[..., frond.Result]
solve_wcsp: Callable[..., frond.Result]
search_flatzinc: Callable[..., frond.Result]
cite: Callable[..., frond.Citation]
why: Callable[..., frond.Explanation]
why_infeasible: Callable[..., frond.Explanation]
why_not_better: Callable[..., frond.Explanation]
why_given_up: Callable[..., frond.Explanation]
conflicts: Callable[..., frond.Conflicts]
repairs: Callable[..., frond.Repairs]
what_if_posted: Callable[..., frond.Impact]
what_if_reinstated: Callable[..., frond.Impact]
viable_values: Callable[..., list[frond.ViableValues]]
read_source: Callable[..., dict[str, Any]]
decode_source: Callable[..., dict[str, Any]]
read_dimacs: Callable[..., dict[str, Any]]
read_wcsp: Callable[..., dict[str, Any]]
plan_model: Callable[..., dict[str, Any]]
open_shop_model: Callable[..., dict[str, Any]]
greedy_schedule: Callable[..., dict[str, Any]]
solve_open_shop: Callable[..., dict[str, Any]]
schedule_of: Callable[..., dict[str, Any]]
read_flatzinc: Callable[..., dict[str, Any] | None]
load_minizinc: Callable[..., dict[str, Any] | None]
solve_minizinc: Callable[..., frond.MiniZincResult]
read_open_shops: Callable[..., list[frond.OpenShop]]
taillard_shop: Callable[..., frond.OpenShop]
tasks_of: Callable[..., list[frond.ShopTask]]
read_problem: Callable[..., scheduling.ProblemFile]
read_plan: Callable[..., scheduling.Plan]
plan_of: Callable[..., scheduling.Plan]
make_plan: Callable[..., scheduling.PlanResult]
repair_plan: Callable[..., scheduling.PlanResult]
why_not_earlier: Callable[..., scheduling.Diagnosis]
why_not_on_time: Callable[..., scheduling.Diagnosis | None]
