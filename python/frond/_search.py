"""Solving."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import auto
from typing import TypeAlias, Unpack

from . import _core
from ._core import Constraint, ConstraintId, IntVar
from ._model import Integer, Limits, Logical, Model, flat
from ._plain import Choice, mirrored
from ._result import Result

Assignments: TypeAlias = Mapping[IntVar, int] | Iterable[tuple[IntVar, int]]


@mirrored
class Strategy(Choice):
    """What a search retracts at a contradiction, and what it records."""

    LEARNING = auto()
    BACKTRACKING = auto()
    CBJ = auto()
    DBT = auto()
    MAC_DBT = auto()
    PATH_REPAIR = auto()
    LOCAL_CHANGES = auto()
    HEURISTIC_REPAIR = auto()
    RELAX = auto()
    BRANCH_AND_BOUND = auto()
    EGR = auto()
    MIN_CONFLICTS = auto()
    DECOMPOSITION = auto()


@mirrored
class Criterion(Choice):
    """How solutions that give up different soft constraints compare."""

    HIERARCHY = auto()
    WEIGHTED_SUM = auto()
    MAX_MIN = auto()
    LEXIMIN = auto()


@mirrored
class RestartsKind(Choice):
    """How the runs between restarts grow."""

    AUTOMATIC = auto()
    NEVER = auto()
    CONSTANT = auto()
    LINEAR = auto()
    GEOMETRIC = auto()
    LUBY = auto()


@dataclass
class Restarts:
    """When a search takes back all its decisions. `scale` counts conflicts."""

    kind: RestartsKind | str = RestartsKind.AUTOMATIC
    scale: int = 100
    base: float = 1.5


@dataclass
class Noise:
    """How min-conflicts leaves a local minimum: by a chance of a random move, or by restarting."""

    random_walk: float = 0.05
    restart_after: int | None = None


@dataclass
class SearchTurns:
    """The methods that take turns with the complete search, after `first_after` domain changes."""

    neighbourhoods: bool = True
    cores: bool = True
    repair: bool = True
    first_after: int = 1_000_000
    symmetries: bool = True


class SolveOptions(Limits, total=False):
    """The keyword arguments of a search. Callbacks may read the model, but not change it.

    time_limit, stop_token, solution_limit, conflict_limit, gap_limit, sufficient_cost: end it,
        with the best solution so far.
    on_solution, on_bound: get a `Result` for each better solution, and for each better bound.
    assuming: constraints for this search only; see `Result.failed_assumptions`.
    hint: values to try first, as `{x: 3}`.
    distinct_on: the variables that tell the solutions of an enumeration apart.
    branching: returns the next decision, such as `x <= 3`, or None to leave it to the search.

    All are the members of `SolveOptions` in C++, which docs/api.md describes.
    """

    strategy: Strategy | str
    seed: int
    threads: int
    on_solution: Callable[[Result], object] | None
    on_bound: Callable[[Result], object] | None
    solution_limit: int | None
    conflict_limit: int | None
    gap_limit: float | None
    sufficient_cost: float | None
    assuming: Iterable[Logical]
    hint: Assignments
    distinct_on: Iterable[IntVar] | None
    criterion: Criterion | str
    reuse_solution: bool
    prefer_stable: bool
    branching: Callable[[], Logical | None] | None
    free_search: bool
    select_constraint: Callable[[list[Constraint | None]], int] | None
    restarts: Restarts
    symmetry_breaking: Iterable[Logical]
    keep_symmetry_proof: bool
    comparator: Callable[[list[ConstraintId], list[ConstraintId]], bool] | None
    choose_region: Callable[[Result], Iterable[IntVar]] | None
    noise: Noise
    turns: SearchTurns
    decision_variables: Iterable[IntVar]
    neighbourhood: Callable[[Result], Assignments] | None
    relaxation_share: float


def solve(model: Model, **options: Unpack[SolveOptions]) -> Result:
    """Finds one solution, or the best one if there are soft constraints or an objective.

    The most used of the `SolveOptions` are `time_limit` in seconds, `seed`, `threads`, `hint`,
    `assuming` and `on_solution`. Other threads run meanwhile, and Ctrl-C ends it.
    """
    return _core.solve(model, options)


def enumerate(model: Model, **options: Unpack[SolveOptions]) -> Result:
    """Passes each solution to `on_solution`, and counts them in `stats.solutions`.

    It ignores the objective and the soft constraints. Unlike `solutions`, it keeps none in memory.
    """
    return _core.enumerate(model, options)


def solve_closest(model: Model, target: Result, weights: Mapping[IntVar, float] | None = None,
                  **options: Unpack[SolveOptions]) -> Result:
    """Finds the solution that changes the fewest variables of `target`, or their least weight."""
    return _core.solve_closest(model, target, dict(weights or {}), options)


def times_lost(model: Model, variable: IntVar, value: Integer) -> int:
    """How often a value has left its domain from one solve to the next."""
    return _core.times_lost(model, variable, value)


class Solutions(Iterator[Result]):
    """What `solutions` returns. Once it ends, `is_exhaustive` tells that no limit cut it short."""

    def __init__(self, model: Model, options: SolveOptions) -> None:
        self.is_exhaustive = False
        self._results = self._search(model, options)

    def __next__(self) -> Result:
        return next(self._results)

    def _search(self, model: Model, options: SolveOptions) -> Iterator[Result]:
        # A search cannot pause, so each enumerates from the start, to four times as many.
        most = options.get("solution_limit")
        left = options.get("time_limit")
        left = left.total_seconds() if isinstance(left, timedelta) else left
        chosen = options.get("distinct_on")
        variables = model.variables if chosen is None else list(flat(chosen))
        seen: set[tuple[int, ...]] = set()
        growth = 1
        while most is None or len(seen) < most:
            batch: list[Result] = []
            size = growth * len(seen) + 1
            size = size if most is None else min(size, most)
            start, revision = time.monotonic(), model._revision
            last = _core.enumerate(model, {
                **options, "on_solution": batch.append, "solution_limit": size, "time_limit": left,
                "distinct_on": variables})
            left = None if left is None else max(0, left - (time.monotonic() - start))
            for result in batch:
                key = tuple(_core.value(result._native, x) for x in variables)
                if key not in seen and len(seen) != most and model._revision == revision:
                    seen.add(key)
                    yield result
            if model._revision == revision and (last.is_exhaustive or len(batch) < size):
                self.is_exhaustive = last.is_exhaustive
                return
            growth = 4 if model._revision == revision else 1


def solutions(model: Model, **options: Unpack[SolveOptions]) -> Solutions:
    """Iterates over the solutions, each once, whatever the objective and the soft constraints.

    The model is free between two of them: the loop may ask and post, and goes on with the model as
    it then is. The time limit counts only the searching.
    """
    if "on_solution" in options:
        raise TypeError("solutions takes no on_solution; frond.enumerate does")
    # Each search reads the options anew, which an iterator would not bear.
    return Solutions(model, {name: list(value) if isinstance(value, Iterator)  # type: ignore
                             else value for name, value in options.items()})
