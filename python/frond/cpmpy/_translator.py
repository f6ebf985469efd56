"""CPMpy's expressions as Frond's. Both nest freely, so nothing is flattened."""

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from cpmpy.expressions.core import BoolVal, Comparison, Expression
from cpmpy.expressions.utils import get_bounds
from cpmpy.expressions.variables import NegBoolView, _NumVarImpl

import frond
from frond import Constraint, IntVar

Term: TypeAlias = IntVar | int

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt,
    ">=": operator.ge}

# Each takes the variables of the arguments, and that of the result.
FUNCTIONS: dict[str, Callable[[Sequence[Term], Term], Constraint]] = {
    "min": frond.minimum,
    "max": frond.maximum,
    "nvalue": frond.n_values,
    "abs": lambda xs, result: frond.absolute(xs[0], result),
    "mul": lambda xs, result: frond.product(xs[0], xs[1], result),
    "div": lambda xs, result: frond.quotient(xs[0], xs[1], result),
    "mod": lambda xs, result: frond.remainder(xs[0], xs[1], result),
    "pow": lambda xs, result: frond.power(xs[0], xs[1], result),
    "element": lambda xs, result: frond.element(xs[:-1], xs[-1], result),
    "count": lambda xs, result: frond.count(xs[:-1], xs[-1], result)}


def is_constant(expression: Any) -> bool:
    return not isinstance(expression, Expression) or isinstance(expression, BoolVal)


def constant(expression: Any) -> int:
    value = expression.args[0] if isinstance(expression, BoolVal) else expression
    if int(value) != value:
        raise TypeError(f"Frond takes only integers, not {value}")
    return int(value)


class Translator:
    """Where Frond needs a variable, it declares one for the expression, and defines it for good.

    A definition must rule out nothing, so every function must have been made total.
    """

    def __init__(self, model: frond.Model, variables: dict[str, IntVar],
                 globals: dict[str, Callable[["Translator", Any], Constraint]]) -> None:
        self.model = model
        self._variables = variables
        self._globals = globals
        self._defined: dict[tuple[object, ...], IntVar] = {}

    def constraint(self, expression: Any) -> Any:
        """A Boolean expression, as a constraint or a Boolean variable."""
        if isinstance(expression, NegBoolView):
            return ~self.variable(expression._bv)
        if isinstance(expression, _NumVarImpl):
            return self.variable(expression)
        if is_constant(expression):
            return frond.all_of([]) if constant(expression) else frond.any_of([])
        if isinstance(expression, Comparison):
            return self._comparison(expression.name, *expression.args)
        if expression.name in self._globals:
            return self._globals[expression.name](self, expression)
        parts = [self.constraint(part) for part in expression.args]
        match expression.name:
            case "and":
                return frond.all_of(parts)
            case "or":
                return frond.any_of(parts)
            case "->":
                return frond.implies(*parts)
            case "not":
                return ~parts[0]
        raise NotImplementedError(f"Frond has no constraint for {expression}")

    def _comparison(self, name: str, left: Any, right: Any) -> Any:
        if name == "==" and self._is_function(left) and (
                is_constant(right) or isinstance(right, _NumVarImpl)):
            return FUNCTIONS[left.name](self._arguments(left), self.variable(right))
        comparison = COMPARISONS[name](self.sum(left), self.sum(right))
        return self.constraint(comparison) if isinstance(comparison, bool) else comparison

    def sum(self, expression: Any) -> Any:
        """Any expression, as a number or as something that can stand in a sum."""
        if isinstance(expression, NegBoolView):
            return 1 - self.variable(expression._bv)
        if isinstance(expression, _NumVarImpl):
            return self.variable(expression)
        if is_constant(expression):
            return constant(expression)
        if expression.is_bool():
            return self.constraint(expression)
        if self._is_function(expression):
            return self.variable(expression)
        arguments = expression.args
        match expression.name:
            case "sum":
                return sum(map(self.sum, arguments))
            case "wsum":
                return sum(constant(weight) * self.sum(part) for weight, part in zip(*arguments))
            case "sub":
                return self.sum(arguments[0]) - self.sum(arguments[1])
            case "-":
                return -self.sum(arguments[0])
            case "mul":
                return self.sum(arguments[0]) * self.sum(arguments[1])
            case "count":
                return sum(self.sum(item) == constant(arguments[1]) for item in arguments[0])
        raise NotImplementedError(f"Frond has no function for {expression}")

    @staticmethod
    def _is_function(expression: Any) -> bool:
        """Whether it is one of FUNCTIONS, and not a sum after all."""
        if is_constant(expression) or isinstance(expression, _NumVarImpl):
            return False
        if expression.name == "mul":
            return not any(map(is_constant, expression.args))
        if expression.name == "count":
            return not is_constant(expression.args[1])
        return expression.name in FUNCTIONS

    def _arguments(self, function: Any) -> list[Term]:
        if function.name in ("element", "count"):
            return self.terms([*function.args[0], function.args[1]])
        return self.terms(function.args)

    def terms(self, expressions: Iterable[Any]) -> list[Term]:
        """Variables, but numbers stay numbers."""
        return [constant(each) if is_constant(each) else self.variable(each)
                for each in expressions]

    def variables(self, expressions: Iterable[Any]) -> list[IntVar]:
        return [self.variable(each) for each in expressions]

    def variable(self, expression: Any) -> IntVar:
        """The variable that equals an expression."""
        if isinstance(expression, _NumVarImpl) and not isinstance(expression, NegBoolView):
            known = self._variables.get(expression.name)
            if known is None:
                known = self._variables[expression.name] = self._declare(expression,
                                                                         expression.name)
            return known
        if self._is_function(expression):
            arguments = self._arguments(expression)
            return self._define((expression.name, *arguments), expression,
                                lambda result: FUNCTIONS[expression.name](arguments, result))
        if is_constant(expression) or isinstance(expression, NegBoolView):
            key: tuple[object, ...] = (type(expression), str(expression))
        else:
            key = (object(),)
        value: frond.Expression | int = self.sum(expression)
        return self._define(key, expression, lambda result: result == value)

    def _declare(self, expression: Any, name: str) -> IntVar:
        if is_constant(expression):
            return self.model.int_var(constant(expression), constant(expression), name)
        if expression.is_bool():
            return self.model.bool_var(name)
        low, high = get_bounds(expression)
        return self.model.int_var(low, high, name)

    def _define(self, key: tuple[object, ...], expression: Any,
                definition: Callable[[IntVar], Constraint]) -> IntVar:
        if key not in self._defined:
            result = self._declare(expression, f"({expression})")
            self.model.post_permanent(definition(result))
            self._defined[key] = result
        return self._defined[key]
