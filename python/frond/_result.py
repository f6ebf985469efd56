"""What a search found."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import auto
from typing import Any, overload

from . import _core
from ._core import ConstraintId, Expression, IntVar
from ._model import Integer
from ._plain import Answer, Choice, Data, is_array, mirrored


@mirrored
class Status(Choice):
    """How a search ended. With nothing to optimise, `FEASIBLE` is final."""

    OPTIMAL = auto()
    FEASIBLE = auto()
    INFEASIBLE = auto()
    UNKNOWN = auto()


@mirrored
@dataclass
class Statistics(Data):
    """The work of one call. `time` is in seconds, by the clock on the wall."""

    decisions: int
    conflicts: int
    retractions: int
    values_restored: int
    decisions_kept: int
    restarts: int
    solutions: int
    time: float


@mirrored
@dataclass(eq=False, repr=False)
class Result(Answer):
    """A snapshot, which outlives later changes. It is true if it has a solution.

    is_exhaustive: the search ruled out all that it did not report.
    objective, bound, gap: the solution's objective, a value that none beats, and their distance.
    failed_assumptions: if infeasible, the indices of those of `assuming` that are to blame.
    changed: the variables that differ from the previous solution.
    given_up, cost, cost_by_level, degree: how the soft constraints fared.
    """

    status: Status
    is_exhaustive: bool
    objective: int | None
    bound: int | None
    gap: float | None
    stats: Statistics
    failed_assumptions: list[int]
    changed: list[IntVar]
    given_up: list[ConstraintId]
    cost: float
    cost_by_level: dict[int, float]
    degree: float | None

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    @property
    def has_solution(self) -> bool:
        """Whether the status is optimal or feasible."""
        return self.status in (Status.OPTIMAL, Status.FEASIBLE)

    def __bool__(self) -> bool:
        return self.has_solution

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective}"
        return f"<Result {self.status}{objective}>"

    @overload
    def value(self, expression: Expression | Integer) -> int: ...

    @overload
    def value(self, expression: Iterable[Any]) -> Any: ...

    def value(self, expression: Any) -> Any:
        """The value of a variable, sum or constraint; or a list, dictionary or array of those."""
        if isinstance(expression, Expression | str) or not isinstance(expression, Iterable):
            return _core.value(self._native, expression)
        if is_array(expression):
            from ._arrays import numbers
            return numbers(self.value, expression)
        if isinstance(expression, Mapping):
            return {key: self.value(item) for key, item in expression.items()}
        return [self.value(item) for item in expression]

    @property
    def values(self) -> dict[IntVar, int]:
        """The value of each variable. It is empty without a solution."""
        return _core.values(self._native)

    def to_dict(self) -> dict[str, Any]:
        """As plain data, with `values` by name. A name that occurs again gets `#2`, `#3`, ..."""
        values = {}
        uses: Counter[str] = Counter()
        for variable, value in self.values.items():
            name = variable.name
            uses[name] += 1
            values[name if uses[name] == 1 else f"{name}#{uses[name]}"] = value
        return super().to_dict() | {"values": values}
