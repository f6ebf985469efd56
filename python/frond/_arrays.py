"""Arrays of variables. Only this module needs NumPy, and it is imported on demand."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy


def _comparison(ufunc: Any) -> Callable[[Any, Any], Any]:
    # Without the dtype, NumPy would ask whether each constraint is true.
    return lambda self, other: ufunc(self, other, dtype=object)


class Array(numpy.ndarray):  # type: ignore[misc]
    """A NumPy array of variables, sums or constraints, whose comparisons give constraints."""

    __eq__ = _comparison(numpy.equal)
    __ne__ = _comparison(numpy.not_equal)
    __lt__ = _comparison(numpy.less)
    __le__ = _comparison(numpy.less_equal)
    __gt__ = _comparison(numpy.greater)
    __ge__ = _comparison(numpy.greater_equal)

    def __array_wrap__(self, array: Any, *_: object) -> Any:
        return array[()] if array.ndim == 0 else array.view(Array)


def declare(shape: int | Sequence[int], name: str, variable: Callable[[str], object]) -> Array:
    array = Array(shape, dtype=object)
    for index in numpy.ndindex(array.shape):
        array[index] = variable(name and f"{name}[{','.join(map(str, index))}]")
    return array


def apply(function: Callable[[Any], object], array: object) -> Any:
    """An `Array` of what the function gives for each item."""
    results = numpy.frompyfunc(function, 1, 1)(numpy.asarray(array))
    return results.view(Array) if isinstance(results, numpy.ndarray) else results


def numbers(function: Callable[[Any], int], array: object) -> Any:
    return numpy.array(apply(function, array), dtype=numpy.int64)
