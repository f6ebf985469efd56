"""The constraints. A number may stand for a variable, if another argument tells the model."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from enum import auto
from typing import Any, TypeAlias

from . import _core
from ._core import BoolVar, Constraint, Expression, IntVar, LinearExpr
from ._model import Integer, Logical, flat, intervals_of
from ._plain import Choice, mirrored

Term: TypeAlias = IntVar | Integer
Terms: TypeAlias = Iterable[Term]
Integers: TypeAlias = Iterable[Integer]


@mirrored
class Consistency(Choice):
    """How much `all_different` prunes. Each level removes more, at more cost."""

    VALUE = auto()
    BOUNDS = auto()
    DOMAIN = auto()


@mirrored
class ZeroLength(Choice):
    """Whether a task of length 0 may stand anywhere, or only outside other tasks."""

    ANYWHERE = auto()
    OUTSIDE = auto()


@dataclass
class Task:
    """For `no_overlap`. While `present` is false, the task conflicts with nothing."""

    start: Term
    duration: Term
    present: BoolVar | None = None


def _are_numbers(*items: object) -> bool:
    return not any(isinstance(item, Expression) for item in items)


def weighted_sum(coefficients: Integers, variables: Terms) -> LinearExpr:
    """The sum of each coefficient times its variable."""
    return _core.weighted_sum(coefficients, variables)


def how_many(constraints: Iterable[Logical]) -> LinearExpr:
    """The number of the constraints that hold, as `sum` gives it too."""
    return _core.how_many(constraints)


def all_of(parts: Iterable[Logical]) -> Constraint:
    """All the parts hold."""
    return _core.all_of(parts)


def any_of(parts: Iterable[Logical]) -> Constraint:
    """At least one part holds."""
    return _core.any_of(parts)


def implies(premise: Logical, conclusion: Logical) -> Constraint:
    """The conclusion holds if the premise does."""
    return _core.implies(premise, conclusion)


def iff(left: Logical, right: Logical) -> Constraint:
    """Both hold or neither does."""
    return _core.iff(left, right)


def odd_parity(variables: Iterable[BoolVar]) -> Constraint:
    """An odd number of the variables are true."""
    return _core.odd_parity(variables)


def equal(x: Term, y: Term, offset: Integer = 0) -> Constraint:
    """`x == y + offset`, so that a hole in one domain becomes a hole in the other."""
    return _core.equal(x, y, offset)


def member(x: IntVar, values: Integers) -> Constraint:
    """`x` takes one of the values."""
    return within(x, values) if isinstance(values, range) else _core.member(x, values)


def within(x: IntVar, intervals: Iterable[tuple[int, int] | range | Integer]) -> Constraint:
    """`x` lies in one of the `(min, max)` pairs or ranges."""
    return _core.within(x, intervals_of(intervals))


def product(x: Term, y: Term, result: Term) -> Constraint:
    """`x * y == result`."""
    return _core.product(x, y, result)


def quotient(x: Term, y: Term, result: Term) -> Constraint:
    """`x / y == result`, rounded towards zero, unlike `//`. It is false if `y` is 0."""
    return _core.quotient(x, y, result)


def remainder(x: Term, y: Term, result: Term) -> Constraint:
    """`result` is what `quotient` leaves. It has the sign of `x`, unlike `%`."""
    return _core.remainder(x, y, result)


def power(base: Term, exponent: Term, result: Term) -> Constraint:
    """`base ** exponent == result`, rounded towards zero."""
    return _core.power(base, exponent, result)


def absolute(x: Term, result: Term) -> Constraint:
    """`abs(x) == result`."""
    return _core.absolute(x, result)


def minimum(variables: Terms, result: Term) -> Constraint:
    """`result` is the least of the variables."""
    return _core.minimum(variables, result)


def maximum(variables: Terms, result: Term) -> Constraint:
    """`result` is the greatest of the variables."""
    return _core.maximum(variables, result)


def element(array: Terms, index: Term, result: Term, first_index: Integer = 0) -> Constraint:
    """`array[index] == result`. It is false if the index is out of range, as a negative one is."""
    items = list(flat(array))
    make = _core.element_of_values if _are_numbers(*items) else _core.element
    return make(items, index, result, first_index)


def matrix_element(matrix: Iterable[Integers], row: Term, column: Term, result: Term,
                   first_row: Integer = 0, first_column: Integer = 0) -> Constraint:
    """`matrix[row][column] == result`, for numbers. It is false if an index is out of range."""
    return _core.matrix_element(matrix, row, column, result, first_row, first_column)


def count(variables: Terms, value: Term, occurrences: Term) -> Constraint:
    """Exactly `occurrences` of the variables equal `value`."""
    make = (_core.count_exactly if _are_numbers(value, occurrences)
            else _core.count_value if _are_numbers(value) else _core.count)
    return make(variables, value, occurrences)


def all_different(variables: Terms,
                  consistency: Consistency | str = Consistency.VALUE) -> Constraint:
    """No two of the variables take the same value."""
    return _core.all_different(variables, consistency)


def all_different_except(variables: Terms, exempt: Integers) -> Constraint:
    """No two of the variables take the same value, unless it is exempt."""
    return _core.all_different_except(variables, exempt)


def global_cardinality(variables: Terms, values: Integers, counts: Terms) -> Constraint:
    """`counts[k]` of the variables equal `values[k]`. They may take other values too."""
    return _core.global_cardinality(variables, values, counts)


def n_values(variables: Terms, distinct: Term) -> Constraint:
    """The variables take exactly `distinct` different values."""
    return _core.n_values(variables, distinct)


def bin_packing(bins: Terms, sizes: Integers, loads: Terms, first_index: Integer = 0) -> Constraint:
    """Item `i` goes into bin `bins[i]`, and the sizes in each bin add up to its load."""
    return _core.bin_packing(bins, sizes, loads, first_index)


def inverse(forward: Terms, backward: Terms, first_forward: Integer = 0,
            first_backward: Integer = 0) -> Constraint:
    """`forward[i] == j` exactly when `backward[j] == i`."""
    return _core.inverse(forward, backward, first_forward, first_backward)


def circuit(successors: Terms, first_index: Integer = 0) -> Constraint:
    """Going from each node `i` to `successors[i]` makes one cycle through all nodes."""
    return _core.circuit(successors, first_index)


def subcircuit(successors: Terms, first_index: Integer = 0) -> Constraint:
    """Like `circuit`, but a node that is its own successor stays out."""
    return _core.subcircuit(successors, first_index)


def lex_less(first: Terms, second: Terms) -> Constraint:
    """`first` comes before `second` in a dictionary."""
    return _core.lex_less(first, second)


def lex_less_equal(first: Terms, second: Terms) -> Constraint:
    """`first` comes before `second` in a dictionary, or they are equal."""
    return _core.lex_less_equal(first, second)


def value_precede(variables: Terms, values: Integers) -> Constraint:
    """Each value first occurs after the one before it."""
    return _core.value_precede(variables, values)


def table(variables: Terms, rows: Iterable[Integers]) -> Constraint:
    """The variables take the values of one row."""
    return _core.table(variables, rows)


def forbidden_table(variables: Terms, rows: Iterable[Integers]) -> Constraint:
    """The variables take the values of no row."""
    return _core.forbidden_table(variables, rows)


def regular(variables: Terms, start: Hashable,
            transitions: Iterable[tuple[Hashable, Integer, Hashable]],
            accepting: Iterable[Hashable]) -> Constraint:
    """An automaton accepts the values. A transition is `(state, value, next state)`."""
    numbers = {start: 0}

    def number(state: Hashable) -> int:
        return numbers.setdefault(state, len(numbers))

    moves = [(number(state), symbol, number(following)) for state, symbol, following in transitions]
    return _core.regular(variables, (0, moves, [number(state) for state in accepting]))


def no_overlap(tasks: Iterable[Task] | Terms, durations: Terms | None = None,
               zero_length: ZeroLength | str = ZeroLength.ANYWHERE) -> Constraint:
    """Of any two tasks, one ends before the other starts. Give `Task`s, or starts and durations."""
    if durations is None:
        return _core.no_overlap_of_tasks(tasks, zero_length)
    starts: list[Any] = list(flat(tasks))
    lengths = list(flat(durations))
    if _are_numbers(*lengths) and zero_length == ZeroLength.ANYWHERE:
        return _core.no_overlap(starts, lengths)
    pairs = zip(starts, lengths, strict=True)
    return _core.no_overlap_of_tasks([Task(*pair) for pair in pairs], zero_length)


def cumulative(starts: Terms, durations: Terms, demands: Terms, capacity: Term) -> Constraint:
    """At every time, the demands of the running tasks sum to at most the capacity."""
    lengths, heights = list(flat(durations)), list(flat(demands))
    is_fixed = _are_numbers(*lengths, *heights, capacity)
    make = _core.cumulative_of_values if is_fixed else _core.cumulative
    return make(starts, lengths, heights, capacity)


def diffn(x: Terms, y: Terms, widths: Terms, heights: Terms) -> Constraint:
    """No two rectangles overlap. Each has its corner at `x[i]`, `y[i]`."""
    return _core.diffn(x, y, widths, heights)
