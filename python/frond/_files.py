"""The readers of models. Each takes a path or an open file, and raises `InputError`."""

import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, TypeAlias, Unpack

from . import _core
from ._core import BoolVar, IntVar
from ._model import Limits, Model
from ._plain import Data, Interval, mirrored
from ._result import Result
from ._search import SolveOptions

PathLike: TypeAlias = str | os.PathLike[str]
File: TypeAlias = PathLike | IO[str] | IO[bytes]


def source_of(file: File, encoding: str, max_bytes: int | None = None) -> _core.Native:
    options: dict[str, object] = {"encoding": encoding}
    if max_bytes is not None:
        options["max_bytes"] = max_bytes
    if isinstance(file, str | os.PathLike):
        source = _core.read_source(os.fspath(file), options)
    elif hasattr(file, "read"):
        content = file.read()
        source = _core.decode_source(str(getattr(file, "name", "<text>")),
                                     content.encode() if isinstance(content, str) else content,
                                     options)
    else:
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    if source["guessed_encoding"]:
        warnings.warn(f"{source['name']} was read as Windows-1252; if names look wrong, give "
                      "an encoding", UnicodeWarning, stacklevel=3)
    native: _core.Native = source["_native"]
    return native


def with_model(fields: dict[str, Any] | None) -> dict[str, Any]:
    """The fields of what holds a model, which a limit may have kept from being read."""
    if fields is None:
        raise TimeoutError("the time limit or the stop token ended the reading")
    return fields | {"model": Model(_handle=fields["model"])}


@dataclass
class DimacsProblem:
    """A formula. Variable n of the file is at index n - 1, and each clause can be retracted."""

    model: Model
    variables: list[BoolVar]
    warnings: list[str]
    _native: _core.Native = field(repr=False)


def read_dimacs(file: File, *, encoding: str = "") -> DimacsProblem:
    """Reads DIMACS CNF."""
    return DimacsProblem(**with_model(_core.read_dimacs(source_of(file, encoding))))


@dataclass
class WcspProblem:
    """A weighted problem, whose solutions cost less than `upper_bound`."""

    name: str
    model: Model
    variables: list[IntVar]
    upper_bound: int
    _native: _core.Native = field(repr=False)


def read_wcsp(file: File, *, encoding: str = "") -> WcspProblem:
    """Reads toulbar2's format."""
    return WcspProblem(**with_model(_core.read_wcsp(source_of(file, encoding))))


def solve_wcsp(problem: WcspProblem, **options: Unpack[SolveOptions]) -> Result:
    """`solve`, for which an assignment that costs the upper bound or more is no solution."""
    return _core.solve_wcsp(problem, options)


@mirrored
@dataclass
class FlatZincOutput:
    """A variable, or an array row after row, that a file marks for output."""

    name: str
    index_sets: list[Interval]
    variables: list[IntVar]
    is_boolean: bool
    sets: list[list[int]] = field(default_factory=list)
    """If the entries are sets: what each may hold. `variables` has a Boolean for each value."""


@dataclass
class FlatZincProblem:
    """A FlatZinc file. Its constraints are permanent; `load_minizinc` reads one for questions."""

    model: Model
    outputs: list[FlatZincOutput]
    unbounded: list[IntVar]
    warnings: list[str]
    _native: _core.Native = field(repr=False)

    def solve(self, **options: Unpack[SolveOptions]) -> Result:
        """`frond.solve`, by the file's search annotations."""
        return _core.search_flatzinc(self, False, options)

    def enumerate(self, **options: Unpack[SolveOptions]) -> Result:
        """`frond.enumerate`, by the file's annotations, of solutions whose outputs differ."""
        return _core.search_flatzinc(self, True, options)

    def format(self, result: Result) -> str:
        """A solution as FlatZinc solvers print it."""
        return _core.flatzinc_solution(self, result)

    def is_unbounded(self, result: Result) -> bool:
        """Whether the result is optimal only because values end at `MAX_VALUE`."""
        return _core.flatzinc_is_unbounded(self, result)


def read_flatzinc(file: File, *, encoding: str = "", **limits: Unpack[Limits]) -> FlatZincProblem:
    """Reads FlatZinc over integers and Booleans. At a limit, it raises `TimeoutError`."""
    source = source_of(file, encoding, _core.MAX_FLATZINC_BYTES)
    return FlatZincProblem(**with_model(_core.read_flatzinc(source, limits)))


def minizinc_solver() -> Path:
    """The solver configuration of this package, for `minizinc --solver`."""
    return Path(__file__).resolve().parent / "share/minizinc/solvers/frond.msc"


@dataclass
class MiniZincProblem:
    """A model file, whose answers cite its lines.

    `variables` are by their names in the file, such as `slot[Lunch]`, and `constants` are the
    members of its enumerations. The objective of `model` is the file's times `objective_scale`.
    """

    model: Model
    variables: dict[str, IntVar]
    unbounded: list[IntVar]
    warnings: list[str]
    constants: dict[str, int]
    objective_scale: int
    _native: _core.Native = field(repr=False)

    def is_unbounded(self, result: Result) -> bool:
        """Whether the result is optimal only because values end at `MAX_VALUE`."""
        return _core.minizinc_is_unbounded(self, result)


def load_minizinc(*paths: PathLike, encoding: str = "",
                  **limits: Unpack[Limits]) -> MiniZincProblem:
    """Reads a `.fzn` file, or `.mzn` files with their data, for questions.

    It runs the program `minizinc`, which must be on the PATH. At a limit, it raises `TimeoutError`.
    """
    options: dict[str, object] = {"solver": str(minizinc_solver()), "encoding": encoding, **limits}
    fields = with_model(_core.load_minizinc([os.fspath(path) for path in paths], options))
    fields["variables"] = {each["name"]: each["variable"] for each in fields["variables"]}
    return MiniZincProblem(**fields)


@mirrored
@dataclass
class MiniZincResult(Data):
    """`output` is the solution as MiniZinc prints it. See also `MiniZincProblem`."""

    result: Result
    is_unbounded: bool
    output: str
    objective_scale: int


def solve_minizinc(*paths: PathLike, json: bool = False, encoding: str = "",
                   on_warning: Callable[[str], object] | None = warnings.warn,
                   **options: Unpack[SolveOptions]) -> MiniZincResult:
    """Compiles `.mzn` files with their data and solves them: faster, but without questions.

    With `json`, the output is an object with the output variables.
    """
    own = (str(minizinc_solver()), json, on_warning, encoding)
    return _core.solve_minizinc([os.fspath(path) for path in paths], own, options)
