"""Constraints of the user's own."""

import abc
from collections.abc import Callable, Iterable
from typing import TypeAlias

from . import _core
from ._core import Constraint, IntVar, Pruner
from ._model import Integer, flat

Reason: TypeAlias = list[Constraint]


class Propagator(abc.ABC):
    """The filtering of a constraint. Only `propagate` is required.

    It must never prune less on smaller domains, and must fail when all its variables are fixed and
    break the constraint. Nothing restores its own data: it follows the events, which tell the net
    change of `variables[index]` since the last call, or `propagate` recomputes it.
    """

    def __init__(self, variables: Iterable[IntVar]) -> None:
        """It hears of these variables, and may prune no others."""
        self.variables: list[IntVar] = list(flat(variables))

    @abc.abstractmethod
    def propagate(self, pruner: Pruner) -> None:
        """Filters from the present domains alone.

        It is called in place of events after posting, reinstating or a contradiction.
        """

    def awake_on_inf(self, pruner: Pruner, index: int) -> None:
        """The lower bound has risen."""
        pruner.propagate_later()

    def awake_on_sup(self, pruner: Pruner, index: int) -> None:
        """The upper bound has fallen."""
        pruner.propagate_later()

    def awake_on_remove(self, pruner: Pruner, index: int, value: int) -> None:
        """A value between the bounds has gone."""
        pruner.propagate_later()

    def awake_on_restore_inf(self, pruner: Pruner, index: int) -> None:
        """Values have come back below the lower bound."""
        pruner.propagate_later()

    def awake_on_restore_sup(self, pruner: Pruner, index: int) -> None:
        """Values have come back above the upper bound."""
        pruner.propagate_later()

    def awake_on_restore_value(self, pruner: Pruner, index: int, value: int) -> None:
        """A value between the bounds has come back."""
        pruner.propagate_later()

    def is_violated_by(self, values: list[int]) -> bool:
        """The plain definition, against which `Model.check_explanations` tests the reasons."""
        return True


# In the order of src/propagators.cpp.
_METHODS = ("propagate", "awake_on_inf", "awake_on_sup", "awake_on_remove", "awake_on_restore_inf",
            "awake_on_restore_sup", "awake_on_restore_value", "is_violated_by")


def user_constraint(name: str, make: Callable[[], Propagator]) -> Constraint:
    """A constraint, without a negation, for each posting of which `make` gives a new propagator."""
    if not callable(make):
        raise TypeError("expected a function that makes a Propagator, such as lambda: Apart(x, y)")

    def parts() -> tuple[list[IntVar], list[object]]:
        propagator = make()
        if not isinstance(propagator, Propagator):
            raise TypeError(f"expected a Propagator for {name}, not {propagator!r}")
        methods = [getattr(propagator, each) for each in _METHODS]
        return propagator.variables, [
            None if getattr(method, "__func__", None) is vars(Propagator)[each] else method
            for each, method in zip(_METHODS, methods)]

    return _core.user_constraint(name, parts)


def the_inf(x: IntVar) -> Reason:
    """`x` has its present lower bound."""
    return _core.the_inf(x)


def the_sup(x: IntVar) -> Reason:
    """`x` has its present upper bound."""
    return _core.the_sup(x)


def the_hole(x: IntVar, value: Integer) -> Reason:
    """`x` lacks the value."""
    return _core.the_hole(x, value)


def the_value(x: IntVar) -> Reason:
    """`x` has its one value."""
    return _core.the_value(x)


def the_dom(x: IntVar) -> Reason:
    """`x` has its present bounds and holes."""
    return _core.the_dom(x)


def because_of(*reasons: Reason) -> Reason:
    """Joins reasons, as `+` does. With none, the constraint alone is the reason."""
    return [condition for reason in reasons for condition in reason]
