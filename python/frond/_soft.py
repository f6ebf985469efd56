"""Constraints that a search may give up."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias, TypedDict, Unpack

from . import _core
from ._core import ConstraintId, IntVar
from ._model import Logical, Model, origin

RatedRows: TypeAlias = Mapping[tuple[int, ...], float] | Iterable[tuple[Sequence[int], float]]


class Importance(TypedDict, total=False):
    """How much a soft constraint matters.

    weight: what it costs to give it up; 1 by default.
    level: no weights at later levels make up for a loss at this one; 0 by default.
    priority: within 0..1, for the fuzzy criteria; by default the weight.
    """

    weight: float
    level: int
    priority: float | None


def post_soft(model: Model, constraint: Logical, label: str = "",
              **importance: Unpack[Importance]) -> ConstraintId:
    """Adds a constraint that `solve` may give up, at its `weight`, `level` and `priority`."""
    posted = _core.post_soft(model, constraint, importance, label, *origin())
    return model._posted(posted)


def post_costs(model: Model, variables: Iterable[IntVar], rows: RatedRows, otherwise: float,
               label: str = "", **importance: Unpack[Importance]) -> ConstraintId:
    """Adds a soft table such as `{(0, 1): 2.5}`, in which all other tuples cost `otherwise`."""
    posted = _core.post_rated(model, False, variables, rows, otherwise, importance, label,
                              *origin())
    return model._posted(posted)


def post_degrees(model: Model, variables: Iterable[IntVar], rows: RatedRows, otherwise: float,
                 label: str = "", **importance: Unpack[Importance]) -> ConstraintId:
    """The same as `post_costs`, with degrees of satisfaction within 0..1."""
    posted = _core.post_rated(model, True, variables, rows, otherwise, importance, label, *origin())
    return model._posted(posted)


def reweight(model: Model, id: ConstraintId, **importance: Unpack[Importance]) -> None:
    """Replaces the importance of a soft constraint. What is not given takes its default."""
    _core.reweight(model, id, importance)


def soft_constraints(model: Model) -> list[ConstraintId]:
    """Those that are posted now, in order of posting."""
    return _core.soft_constraints(model)
