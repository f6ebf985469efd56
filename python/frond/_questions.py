"""Questions. Each accepts a contradiction, and leaves the constraints and the objective alone."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import auto
from typing import Any, Unpack

from . import _core
from ._core import ConstraintId, IntVar
from ._explanation import Citation, Explanation
from ._model import Integer, Limits, Logical, Model, flat
from ._plain import Answer, Choice, Data, Interval, mirrored
from ._result import Result


@mirrored
class Effort(Choice):
    """Whether a question reads what is known, searches if it must, or also spares no constraint."""

    RECORDED = auto()
    PROVED = auto()
    MINIMAL = auto()


class WhyOptions(Limits, total=False):
    """The keyword arguments of a question. An answer that a limit cuts short is still sound.

    effort: "recorded" (the default), "proved" or "minimal".
    steps, domains: whether to work out those parts of the `Explanation`.
    preferred: constraints for a minimal explanation to name rather than others.
    """

    effort: Effort | str
    steps: bool
    domains: bool
    preferred: Iterable[ConstraintId]


def why(model: Model, claim: Logical, **options: Unpack[WhyOptions]) -> Explanation:
    """Why a claim, such as `x != 5`, is true in every solution. See `WhyOptions`."""
    return _core.why(model, claim, options)


def why_infeasible(model: Model, **options: Unpack[WhyOptions]) -> Explanation:
    """Why there is no solution. With `effort="minimal"`, it names a minimal conflict."""
    return _core.why_infeasible(model, options)


def why_not_better(model: Model, value: Integer, **options: Unpack[WhyOptions]) -> Explanation:
    """Why no solution has a better objective than `value`. See `WhyOptions`."""
    return _core.why_not_better(model, value, options)


def why_given_up(model: Model, result: Result, id: ConstraintId, *,
                 effort: Effort | str = Effort.MINIMAL, **limits: Unpack[Limits]) -> Explanation:
    """What a soft constraint that the result gives up conflicts with."""
    return _core.why_given_up(model, result, id, {"effort": effort, **limits})


def cite(model: Model, id: ConstraintId) -> Citation:
    """Describes a constraint that is posted or retracted, with the place of its posting."""
    return _core.cite(model, id)


@mirrored
@dataclass(repr=False)
class Conflicts(Answer):
    """Explanations, over which one can iterate. If `is_exhaustive`, there are no others."""

    found: list[Explanation]
    is_exhaustive: bool

    def __iter__(self) -> Iterator[Explanation]:
        return iter(self.found)

    def __len__(self) -> int:
        return len(self.found)

    def __repr__(self) -> str:
        return _core.conflicts_text(self).rstrip("\n")

    def to_dict(self) -> dict[str, Any]:
        """As plain data, with the keys `conflicts` and `exhaustive`."""
        return {"conflicts": [each.to_dict() for each in self], "exhaustive": self.is_exhaustive}


def conflicts(model: Model, *, limit: int = 3, **limits: Unpack[Limits]) -> Conflicts:
    """Up to `limit` minimal sets of constraints that cannot hold together."""
    return _core.conflicts(model, {"limit": limit, **limits})


@mirrored
@dataclass
class Repair(Data):
    """Constraints whose retraction is enough, and a solution of those that remain."""

    constraints: list[ConstraintId]
    citations: list[Citation]
    cost: int
    solution: Result


@mirrored
@dataclass
class MovedLimit(Data):
    """A number of a constraint, such as the 8 of `sum(x) <= 8`, and what it must become."""

    id: ConstraintId
    citation: Citation
    old: int
    new: int


@mirrored
@dataclass
class LimitRepair(Data):
    """Moves the limits of some of `alike` constraints that one line posted under one label."""

    limits: list[MovedLimit]
    alike: int
    is_least: bool
    solution: Result


@mirrored
@dataclass(repr=False)
class Repairs(Answer):
    """Repairs, cheapest first, over which one can iterate. `moves` are those that drop nothing."""

    found: list[Repair]
    is_exhaustive: bool
    moves: list[LimitRepair]

    def __iter__(self) -> Iterator[Repair]:
        return iter(self.found)

    def __len__(self) -> int:
        return len(self.found)

    def __repr__(self) -> str:
        return _core.repairs_text(self).rstrip("\n")

    def to_json(self) -> str:
        """With the keys `repairs`, `exhaustive` and `moves`, as on the command line."""
        return _core.repairs_json(self)

    def to_dict(self) -> dict[str, Any]:
        """As plain data, with the keys of `to_json`."""
        return dict(json.loads(self.to_json()))


def repairs(model: Model, wish: Logical | None = None, *, limit: int = 3,
            cost: Callable[[ConstraintId], int] | None = None,
            preferred: Iterable[ConstraintId] = (), moves_limits: bool = False,
            **limits: Unpack[Limits]) -> Repairs:
    """Up to `limit` ways to give the model a solution, in which `wish` holds if there is one.

    `cost` prices a retraction. If any constraints are `preferred`, only those are dropped. With
    `moves_limits`, it also looks for numbers to change.
    """
    return _core.repairs(model, wish, {"limit": limit, "cost": cost, "preferred": preferred,
                                       "moves_limits": moves_limits, **limits})


@mirrored
@dataclass
class Loss(Data):
    """Values that a variable would lose."""

    variable: IntVar
    values: list[Interval]


@mirrored
@dataclass
class Impact(Data):
    """The losses, or else the contradiction. Unless `is_exhaustive`, more values may go."""

    losses: list[Loss]
    conflict: Explanation | None
    is_exhaustive: bool


def what_if(model: Model, constraint: Logical | ConstraintId, **limits: Unpack[Limits]) -> Impact:
    """What propagation would do with a new constraint, or with a retracted one."""
    ask = _core.what_if_reinstated if isinstance(constraint, ConstraintId) else _core.what_if_posted
    return ask(model, constraint, limits)


@mirrored
@dataclass
class ViableValues(Data):
    """The values that are part of some solution, and those that a limit left undecided."""

    viable: list[Interval]
    undecided: list[Interval]


def viable_values(model: Model, variables: Iterable[IntVar] | None = None,
                  **limits: Unpack[Limits]) -> list[ViableValues]:
    """For each of the variables, by default all, the values that it takes in some solution."""
    chosen = model.variables if variables is None else flat(variables)
    return _core.viable_values(model, chosen, limits)
