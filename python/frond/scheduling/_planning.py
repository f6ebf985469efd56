"""Making a plan, repairing one, and asking why it is no better."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import auto
from typing import Unpack

from .. import _core
from .._core import Constraint, ConstraintId, IntVar, LinearExpr
from .._files import with_model
from .._model import Limits, Model
from .._plain import Choice, Data, mirrored
from .._result import Result, Statistics, Status
from ._plan import Plan, PlannedTask
from ._problem import Period, Problem


class PlanOptions(Limits, total=False):
    """The keyword arguments of planning. `on_plan` gets the first plan, and each better one."""

    seed: int
    threads: int
    on_plan: Callable[[Plan], object] | None


@mirrored
@dataclass
class Diagnosis(Data):
    """An answer in the words of the shop.

    The `causes` together prove the summary, and each of the `remedies` is enough by itself. For
    one job, `waits` tells what each of its tasks waits for.
    """

    summary: str
    causes: list[str]
    is_minimal: bool
    remedies: list[str]
    waits: list[str]

    def __str__(self) -> str:
        lines = [self.summary, *(f"  {cause}" for cause in self.causes)]
        for heading, items in (("In the plan:", self.waits), ("What would help:", self.remedies)):
            lines += [heading, *(f"  {item}" for item in items)] if items else []
        return "\n".join(lines)


@mirrored
class PlanChangeKind(Choice):
    """A task that is moved has another mode or place in an order; one that is shifted has not."""

    MOVED = auto()
    SHIFTED = auto()
    PAUSED = auto()
    ADDED = auto()
    REMOVED = auto()


@mirrored
@dataclass
class PlanChange(Data):
    """How a task differs from the previous plan, and why."""

    kind: PlanChangeKind
    before: PlannedTask | None
    after: PlannedTask | None
    reason: str


@mirrored
@dataclass
class PlanResult(Data):
    """The plan, or the `conflict` that rules any out. No plan has an objective below `bound`."""

    status: Status
    plan: Plan | None
    bound: int
    conflict: Diagnosis | None
    changes: list[PlanChange]
    stats: Statistics

    def __bool__(self) -> bool:
        return self.plan is not None

    def _repr_svg_(self) -> str | None:
        return self.plan.to_svg() if self.plan else None


def make_plan(problem: Problem, **options: Unpack[PlanOptions]) -> PlanResult:
    """Finds a best plan. See `PlanOptions`."""
    return _core.make_plan(problem, options)


def repair_plan(problem: Problem, previous: Plan, *, now: int = 0, max_loss: int = 0,
                max_loss_percent: float = 0, **options: Unpack[PlanOptions]) -> PlanResult:
    """Fits a plan to a problem that has changed, and moves as few tasks as it can.

    What started before `now` stays. To move fewer, the objective may lose what the others allow.
    """
    terms = {"now": now, "max_loss": max_loss, "max_loss_percent": max_loss_percent}
    return _core.repair_plan(problem, previous, terms, options)


def why_not_earlier(problem: Problem, plan: Plan, job: str,
                    **options: Unpack[PlanOptions]) -> Diagnosis:
    """Why a job is late, or can end no earlier without harm to the others, and what would help."""
    return _core.why_not_earlier(problem, plan, job, options)


def why_not_on_time(problem: Problem, plan: Plan,
                    **options: Unpack[PlanOptions]) -> Diagnosis | None:
    """Why the due dates cannot all be met. None if they can, or if a limit left that open."""
    return _core.why_not_on_time(problem, plan, options)


@mirrored
class PlanRuleKind(Choice):
    """What a rule of a `PlanModel` says."""

    MODES = auto()
    ORDER = auto()
    RELEASE = auto()
    DUE = auto()
    DEADLINE = auto()
    ONE_AT_A_TIME = auto()
    EXCLUSIVE = auto()
    SETUPS = auto()
    DOWN = auto()
    CAPACITY = auto()
    FINISH = auto()


@mirrored
@dataclass
class PlanRule(Data):
    """One constraint, about the operation, precedence, job, machine or resource at `index`."""

    kind: PlanRuleKind
    index: int
    period: Period
    id: ConstraintId


class PlanModel:
    """A problem as a `model`, with its `rules` and `makespan`, to add to and to question."""

    def __init__(self, problem: Problem, slack: int = 0) -> None:
        """`slack` is room for constraints of your own that delay tasks by that much in all."""
        fields = with_model(_core.plan_model(problem, slack))
        self.model: Model = fields["model"]
        self.rules: list[PlanRule] = fields["rules"]
        self.makespan: IntVar = fields["makespan"]
        self._native = fields["_native"]

    def start(self, operation: int) -> IntVar:
        """When the operation with this index starts."""
        return _core.start_of(self, operation)

    def end(self, operation: int) -> LinearExpr:
        """When it ends."""
        return _core.end_of(self, operation)

    def uses(self, operation: int, mode: int) -> Constraint:
        """It is done in the mode with this index."""
        return _core.uses(self, operation, mode)

    def plan(self, result: Result) -> Plan:
        """A solution of the model as a plan."""
        return _core.plan_of(self, result)
