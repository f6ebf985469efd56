"""The global constraints of CPMpy that Frond has itself."""

import functools
import operator
from collections.abc import Callable, Sequence
from typing import Any

from cpmpy.expressions.utils import get_bounds

import frond
from frond import Constraint

from ._translator import Term, Translator, constant, is_constant


def _regular(t: Translator, c: Any) -> Constraint:
    variables, transitions, start, accepting = c.args
    # Of two transitions from one state by one value, CPMpy follows the last.
    following = {(state, value): after for state, value, after in transitions}
    return frond.regular(t.variables(variables), start,
                         [(*move, after) for move, after in following.items()], accepting)


def _xor(t: Translator, c: Any) -> Constraint:
    if len(c.args) <= 2:
        return frond.all_of([functools.reduce(operator.xor, map(t.constraint, c.args))])
    parts: list[Any] = t.variables(c.args)
    return frond.odd_parity(parts)


def _if_then_else(t: Translator, c: Any) -> Constraint:
    condition, then, otherwise = map(t.constraint, c.args)
    return frond.implies(condition, then) & frond.implies(~condition, otherwise)


def _cardinality(t: Translator, c: Any) -> Constraint:
    variables, values = t.variables(c.args[0]), c.args[1]
    counted = frond.global_cardinality(variables, values, t.variables(c.args[2]))
    if not c.closed:
        return counted
    return frond.all_of([counted, *(frond.member(x, values) for x in variables)])


def _with_ends(t: Translator, resource: Constraint, starts: Sequence[Any], lengths: Sequence[Any],
               ends: Sequence[Sequence[Any]], present: Sequence[Any] | None = None) -> Constraint:
    """`ends` holds the list of ends, if the constraint has one."""
    if not ends:
        return resource
    links = [t.sum(start) + t.sum(length) == t.sum(end)
             for start, length, end in zip(starts, lengths, ends[0])]
    if present is not None:
        links = [frond.implies(t.constraint(flag), link) for flag, link in zip(present, links)]
    return frond.all_of([resource, *links])


def _if_present(amounts: Sequence[Any], present: Sequence[Any]) -> list[Any]:
    """Each amount, or 0 for a task that is absent."""
    return [(amount if constant(flag) else 0) if is_constant(flag) else flag * amount
            for amount, flag in zip(amounts, present)]


def _optional_lengths(lengths: Sequence[Any], present: Sequence[Any]) -> list[Any]:
    """In CPMpy, but not in Frond, an absent task may have a negative length."""
    return [length if get_bounds(length)[0] >= 0 else safe
            for length, safe in zip(lengths, _if_present(lengths, present))]


def _amounts(t: Translator, expressions: Sequence[Any]) -> list[Term]:
    """Frond refuses a negative number, but with such a variable it is false, as CPMpy is."""
    return [constant(each) if is_constant(each) and constant(each) >= 0 else t.variable(each)
            for each in expressions]


def _no_overlap(t: Translator, c: Any) -> Constraint:
    starts, lengths, *ends = c.args
    resource = frond.no_overlap(t.variables(starts), _amounts(t, lengths))
    return _with_ends(t, resource, starts, lengths, ends)


def _no_overlap_optional(t: Translator, c: Any) -> Constraint:
    starts, lengths, *ends, present = c.args
    counted = _optional_lengths(lengths, present)
    flags: list[Any] = t.variables(present)
    tasks = map(frond.Task, t.variables(starts), t.variables(counted), flags)
    return _with_ends(t, frond.no_overlap(tasks), starts, lengths, ends, present)


def _resource(t: Translator, starts: Sequence[Any], lengths: Sequence[Any], demands: Sequence[Any],
              capacity: Any) -> Constraint:
    return frond.cumulative(t.variables(starts), _amounts(t, lengths), _amounts(t, demands),
                            _amounts(t, [capacity])[0])


def _cumulative(t: Translator, c: Any) -> Constraint:
    starts, lengths, *ends, demands, capacity = c.args
    return _with_ends(t, _resource(t, starts, lengths, demands, capacity), starts, lengths, ends)


def _cumulative_optional(t: Translator, c: Any) -> Constraint:
    starts, lengths, *ends, demands, capacity, present = c.args
    counted = _optional_lengths(lengths, present)
    resource = _resource(t, starts, counted, _if_present(demands, present), capacity)
    return _with_ends(t, resource, starts, lengths, ends, present)


def _of_two_lists(make: Callable[..., Constraint]) -> Callable[[Translator, Any], Constraint]:
    return lambda t, c: make(t.variables(c.args[0]), t.variables(c.args[1]))


def _of_list_and_data(make: Callable[..., Constraint]) -> Callable[[Translator, Any], Constraint]:
    return lambda t, c: make(t.variables(c.args[0]), c.args[1])


GLOBALS: dict[str, Callable[[Translator, Any], Constraint]] = {
    "alldifferent": lambda t, c: frond.all_different(t.variables(c.args)),
    "alldifferent_except_n": _of_list_and_data(frond.all_different_except),
    "circuit": lambda t, c: frond.circuit(t.variables(c.args)),
    "cumulative": _cumulative,
    "cumulative_optional": _cumulative_optional,
    "gcc": _cardinality,
    "indomain": lambda t, c: frond.member(t.variable(c.args[0]), c.args[1]),
    "inverse": _of_two_lists(frond.inverse),
    "ite": _if_then_else,
    "lex_less": _of_two_lists(frond.lex_less),
    "lex_lesseq": _of_two_lists(frond.lex_less_equal),
    "negative_table": _of_list_and_data(frond.forbidden_table),
    "no_overlap": _no_overlap,
    "no_overlap_optional": _no_overlap_optional,
    "precedence": _of_list_and_data(frond.value_precede),
    "regular": _regular,
    "table": _of_list_and_data(frond.table),
    "xor": _xor}
