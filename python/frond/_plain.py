"""What the extension needs of Python, and the conversion of answers to plain data."""

import dataclasses
import enum
import reprlib
from typing import Any, NamedTuple, TypeVar

from . import _core

_Class = TypeVar("_Class", bound=type)


def mirrored(cls: _Class) -> _Class:
    """Makes a class the counterpart of the C++ type that src/records.hpp gives its name."""
    _core.mirrors[cls.__name__] = tuple(cls) if isinstance(cls, enum.EnumMeta) else cls
    return cls


@mirrored
class Error(RuntimeError):
    """Misuse of the library. The model is as it was before the call."""

    __module__ = "frond"


@mirrored
class InputError(Error):
    """A file that cannot be read. `line` is 0 if the fault lies with the whole file."""

    __module__ = "frond"

    def __init__(self, message: str, file: str, line: int, column: int | None, cause: str) -> None:
        super().__init__(message, file, line, column, cause)
        self.file, self.line, self.column, self.cause = file, line, column, cause

    def __str__(self) -> str:
        return str(self.args[0])


class Choice(enum.StrEnum):
    """An enumeration whose members equal their names in lower case, and may be given as those."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}.{self.name}"


@mirrored
class Interval(NamedTuple):
    """The values `min..max`, both included."""

    min: int
    max: int


@dataclasses.dataclass
class Data:
    """A dataclass that converts to plain data."""

    def to_dict(self) -> dict[str, Any]:
        """As dictionaries, lists, strings and numbers, for `json` or for another process."""
        return {field.name: plain(getattr(self, field.name)) for field in dataclasses.fields(self)
                if not field.name.startswith("_")}


@dataclasses.dataclass
class Answer(Data):
    """Data that refers to a model, which cannot leave its process."""

    _native: _core.Native = dataclasses.field(repr=False, compare=False, kw_only=True)

    def __reduce__(self) -> str:
        raise TypeError(f"a {type(self).__name__} refers to its model; pickle its to_dict()")


def plain(value: Any) -> Any:
    """A variable becomes its name, and a posted constraint its label."""
    if isinstance(value, Data):
        return value.to_dict()
    if isinstance(value, Choice):
        return value.value
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {plain(key): plain(item) for key, item in value.items()}
    if isinstance(value, _core.Expression):
        return str(value)
    if isinstance(value, _core.ConstraintId):
        return value.label
    return value.tolist() if hasattr(value, "tolist") else value


def is_array(value: object) -> bool:
    return getattr(value, "ndim", 0) > 0


def _whole(number: Any) -> int | None:
    try:
        return int(number) if int(number) == number else None
    except (TypeError, ValueError, OverflowError):
        return None


def _describe(value: object) -> str:
    return f"the {type(value).__name__} {reprlib.repr(value)}" if value is not None else "None"


def _elementwise(expression: _core.Expression, method: str, array: object) -> object:
    from ._arrays import apply
    return apply(getattr(expression, method), array)


_core.mirrors.update(whole=_whole, describe=_describe, elementwise=_elementwise)
