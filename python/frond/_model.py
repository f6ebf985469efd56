"""Declaring variables, and posting and retracting constraints."""

import contextlib
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from enum import auto
from typing import Any, SupportsIndex, TypeAlias, TypedDict, Unpack, overload

from . import _core
from ._core import BoolVar, Constraint, ConstraintId, Expression, IntVar, LinearExpr, StopToken
from ._plain import Choice, Data, mirrored

Integer: TypeAlias = SupportsIndex
Summand: TypeAlias = Expression | Integer
Logical: TypeAlias = Constraint | BoolVar | bool

# The packages whose lines are never the origin of a constraint.
_LIBRARIES = ("frond", "frond.cpmpy", "cpmpy", "cpmpy.solvers")


class Limits(TypedDict, total=False):
    """What every call that may take long accepts. A time limit is in seconds."""

    time_limit: float | timedelta | None
    stop_token: StopToken | None


@mirrored
class Relation(Choice):
    """How a variable compares with a value."""

    EQUAL = auto()
    NOT_EQUAL = auto()
    AT_LEAST = auto()
    AT_MOST = auto()


@mirrored
class Propagation(Choice):
    """How a propagation ended. Only a contradiction is false."""

    FIXPOINT = auto()
    CONTRADICTION = auto()
    STOPPED = auto()

    def __bool__(self) -> bool:
        return self is not Propagation.CONTRADICTION


@mirrored
@dataclass
class Objective(Data):
    """What `Model.minimize` or `Model.maximize` has set."""

    expression: LinearExpr
    maximize: bool


def origin() -> tuple[str, int]:
    """The file and the line of the nearest caller outside this package."""
    frame = sys._getframe(2)
    while frame.f_back and frame.f_globals.get("__package__") in _LIBRARIES:
        frame = frame.f_back
    return frame.f_code.co_filename, frame.f_lineno or 0


def flat(items: Iterable[Any]) -> Iterable[Any]:
    return getattr(items, "flat", items)


def intervals_of(values: Iterable[Any]) -> list[object]:
    """Takes numbers, pairs and ranges, or one range, which is not spelled out."""
    if isinstance(values, range) and values.step == 1:
        return [(values.start, values.stop - 1)]
    intervals: list[object] = []
    for item in values:
        if isinstance(item, range):
            intervals += intervals_of(item)
        else:
            intervals.append(item if isinstance(item, Iterable) else (item, item))
    return intervals


class Model:
    """Variables, the constraints posted on them, and the reason for every value that is gone.

    A contradiction is an ordinary state: one can post, retract and ask in it. While one thread
    searches, any other that uses the model gets an `Error`.
    """

    __module__ = "frond"

    def __init__(self, *, _handle: _core.ModelHandle | None = None) -> None:
        self._handle = _handle or _core.new_model()
        # Counts the changes, so that an iteration over solutions notices them.
        self._revision = 0
        # What each open `temporarily` block has to erase.
        self._blocks: list[dict[ConstraintId, None]] = []

    def __repr__(self) -> str:
        return f"<Model of {len(self.variables)} variables and {len(self.constraints)} constraints>"

    def __reduce__(self) -> str:
        raise TypeError("a Model cannot be copied or pickled; build it where it is solved")

    @overload
    def int_var(self, min: Integer, max: Integer, name: str = "") -> IntVar: ...

    @overload
    def int_var(self, values: Iterable[Integer], /, name: str = "") -> IntVar: ...

    def int_var(self, min: Any, max: Any = None, name: str = "") -> IntVar:  # type: ignore[misc]
        """Declares a variable over `min..max`, both included, or over a list of values."""
        if isinstance(min, Iterable) and (max is None or isinstance(max, str)):
            return self.int_var_in(min, max or name)
        self._revision += 1
        return _core.int_var(self._handle, min, max, name)

    def int_var_in(self, intervals: Iterable[tuple[int, int] | range | Integer],
                   name: str = "") -> IntVar:
        """Declares a variable over a union of `(min, max)` pairs, ranges and values."""
        self._revision += 1
        return _core.int_var_in(self._handle, intervals_of(intervals), name)

    def bool_var(self, name: str = "") -> BoolVar:
        """Declares a variable over 0 and 1, which is also a constraint."""
        self._revision += 1
        return _core.bool_var(self._handle, name)

    def enum_var(self, value_names: Iterable[str], name: str = "") -> IntVar:
        """Declares a variable over 0, 1, 2, ..., whose values answers call by these names."""
        self._revision += 1
        return _core.enum_var(self._handle, value_names, name)

    def int_vars(self, shape: int | Sequence[int], min: Integer, max: Integer,
                 name: str = "") -> Any:
        """A NumPy array of variables, named like `x[1,2]`. Its comparisons give constraints."""
        from ._arrays import declare
        return declare(shape, name, lambda each: self.int_var(min, max, each))

    def bool_vars(self, shape: int | Sequence[int], name: str = "") -> Any:
        """The same as `int_vars`, of Booleans."""
        from ._arrays import declare
        return declare(shape, name, self.bool_var)

    def name_values(self, variables: Iterable[IntVar], names: Mapping[int, str]) -> None:
        """From now on, answers call these values of the variables by name."""
        _core.name_values(self._handle, variables, dict(names))

    def post(self, constraint: Logical, label: str = "") -> ConstraintId:
        """Adds a constraint. Answers cite it by its label, and the file and line of this call."""
        return self._posted(_core.post(self._handle, constraint, label, (), *origin()))

    def post_all(self, constraints: Iterable[Logical], label: str = "") -> list[ConstraintId]:
        """Posts each constraint of a list or an array on its own; if one is refused, none."""
        posted: list[ConstraintId] = []
        try:
            for constraint in flat(constraints):
                posted.append(self.post(constraint, label))
        except BaseException:
            for each in reversed(posted):
                self.erase(each)
            raise
        return posted

    def post_permanent(self, constraint: Logical, label: str = "") -> ConstraintId:
        """Adds a constraint that is never retracted or blamed, like a declared domain."""
        self._revision += 1
        return _core.post_permanent(self._handle, constraint, label)

    def post_indirect(self, constraint: Logical, premises: Iterable[ConstraintId],
                      label: str = "") -> ConstraintId:
        """Adds a constraint that is retracted as soon as one of its premises is."""
        return self._posted(_core.post(self._handle, constraint, label, premises, *origin()))

    def _posted(self, id: ConstraintId) -> ConstraintId:
        self._revision += 1
        if self._blocks:
            self._blocks[-1][id] = None
        return id

    def temporarily(self, *constraints: Logical,
                    label: str = "") -> contextlib.AbstractContextManager[list[ConstraintId]]:
        """A `with` block that posts the constraints, and gives their ids.

        However it ends, it erases them, and all others but permanent ones that were posted in it.
        """
        place = origin()

        @contextlib.contextmanager
        def block() -> Iterator[list[ConstraintId]]:
            posted: dict[ConstraintId, None] = {}
            self._blocks.append(posted)
            try:
                yield [self._posted(_core.post(self._handle, constraint, label, (), *place))
                       for constraint in constraints]
            finally:
                self._blocks = [other for other in self._blocks if other is not posted]
                for each in reversed(posted):
                    self.erase(each)

        return block()

    def retract(self, id: ConstraintId) -> None:
        """Takes a constraint back, and restores the values that depended on it."""
        self._revision += 1
        _core.retract(self._handle, id)

    def reinstate(self, id: ConstraintId) -> None:
        """Posts a retracted constraint again, under the same id."""
        self._revision += 1
        _core.reinstate(self._handle, id)

    def erase(self, id: ConstraintId) -> None:
        """Retracts a constraint if it is posted, and frees it for good."""
        self._revision += 1
        _core.erase(self._handle, id)
        for posted in self._blocks:
            posted.pop(id, None)

    def propagate(self, **limits: Unpack[Limits]) -> Propagation:
        """Removes the values that are ruled out. The answer is false at a contradiction."""
        return _core.propagate(self._handle, limits)

    def minimize(self, expression: Summand) -> None:
        """Sets the objective, in place of any other."""
        _core.minimize(self._handle, expression)

    def maximize(self, expression: Summand) -> None:
        """Sets the objective, in place of any other."""
        _core.maximize(self._handle, expression)

    def clear_objective(self) -> None:
        """From now on, any solution will do."""
        _core.clear_objective(self._handle)

    @property
    def objective(self) -> Objective | None:
        """What is minimized or maximized."""
        return _core.objective(self._handle)

    @property
    def variables(self) -> list[IntVar]:
        """In order of declaration."""
        return _core.variables(self._handle)

    @property
    def constraints(self) -> list[ConstraintId]:
        """The hard ones that are posted now and can be retracted, in order of posting."""
        return _core.constraints(self._handle)

    def is_posted(self, id: ConstraintId) -> bool:
        """False while it is retracted."""
        return _core.is_posted(self._handle, id)

    def label(self, id: ConstraintId) -> str:
        """The label given at posting."""
        return _core.label(self._handle, id)

    def constraint(self, id: ConstraintId) -> Constraint:
        """The constraint behind an id, unless it is permanent."""
        return _core.constraint(self._handle, id)

    def check_explanations(self, on: bool = True) -> None:
        """Verifies each reason where it is given, slowly. A wrong one raises `RuntimeError`."""
        _core.check_explanations(self._handle, on)
