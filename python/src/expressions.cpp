// Variables, sums and constraints, with their operators.

#include "define.hpp"

namespace frond::python {

LinearExpr Sum::total() const {
    LinearExpr total;
    // `sum(x == 3 for x in xs)` arrives one constraint at a time, and is one count.
    std::vector<Constraint> counted;
    for (std::size_t i = 0; i < count; ++i) {
        const LinearExpr& part = (*parts)[i];
        if (part.tallies().size() == 1 && part.tallies()[0].coefficient == 1 &&
            part.terms().empty() && part.constant() == 0) {
            const std::vector<Constraint>& constraints = *part.tallies()[0].constraints;
            counted.insert(counted.end(), constraints.begin(), constraints.end());
        } else {
            total += part;
        }
    }
    return counted.empty() ? total : howMany(std::move(counted)) + total;
}

namespace {

using Operator = nb::object (*)(nb::handle, nb::handle);

nb::object plus(Converter& converter, nb::handle left, LinearExpr right) {
    Sum sum;
    if (const auto* start = as<Sum>(left); start && start->count == start->parts->size()) {
        converter.note(start->shared);
        sum.parts = start->parts;
    } else {
        sum.parts = std::make_shared<std::vector<LinearExpr>>();
        sum.parts->push_back(converter.read<LinearExpr>(left));
    }
    sum.parts->push_back(std::move(right));
    sum.count = sum.parts->size();
    sum.shared = converter.shared();
    return nb::cast(std::move(sum));
}

nb::object add(nb::handle left, nb::handle right) {
    Converter converter;
    return plus(converter, left, converter.read<LinearExpr>(right));
}

nb::object subtract(nb::handle left, nb::handle right) {
    Converter converter;
    return plus(converter, left, -converter.read<LinearExpr>(right));
}

nb::object multiply(nb::handle left, nb::handle right) {
    if (as<Expression>(left) != nullptr)
        std::swap(left, right);
    if (as<Expression>(left) != nullptr)
        throw nb::type_error("a product of variables is not a sum; post frond.product(x, y, z)");
    Converter converter;
    const auto factor = converter.read<Value>(left);
    return converter.write(factor * converter.read<LinearExpr>(right));
}

bool isLogical(nb::handle object) {
    return as<Statement>(object) != nullptr || as<Boolean>(object) != nullptr;
}

Constraint comparison(const LinearExpr& left, int relation, const LinearExpr& right) {
    switch (relation) {
    case Py_LT:
        return left < right;
    case Py_LE:
        return left <= right;
    case Py_EQ:
        return left == right;
    case Py_NE:
        return left != right;
    case Py_GT:
        return left > right;
    default:
        return left >= right;
    }
}

Condition conditionOf(const IntVar& x, int relation, Value value) {
    value = std::clamp(value, -maxValue - 1, maxValue + 1);
    switch (relation) {
    case Py_LT:
        return {x, Relation::AtMost, value - 1};
    case Py_LE:
        return {x, Relation::AtMost, value};
    case Py_EQ:
        return {x, Relation::Equal, value};
    case Py_NE:
        return {x, Relation::NotEqual, value};
    case Py_GT:
        return {x, Relation::AtLeast, value + 1};
    default:
        return {x, Relation::AtLeast, value};
    }
}

template <int Comparison>
nb::object compare(nb::handle left, nb::handle right) {
    Converter converter;
    const auto* x = as<Variable>(left);
    const auto* y = as<Variable>(right);
    if ((Comparison == Py_EQ || Comparison == Py_NE) && !(x && y) && isLogical(left) &&
        isLogical(right)) {
        const auto first = converter.read<Constraint>(left);
        const auto second = converter.read<Constraint>(right);
        return converter.write(iff(first, Comparison == Py_EQ ? second : !second));
    }
    const auto first = converter.read<LinearExpr>(left);
    const auto second = converter.read<LinearExpr>(right);
    Statement statement{{converter.shared()}, comparison(first, Comparison, second)};
    if (x && second.terms().empty() && second.tallies().empty())
        statement.condition = conditionOf(x->variable, Comparison, second.constant());
    statement.isIdentity = Comparison == Py_EQ && x && y && x->variable.sameAs(y->variable);
    return nb::cast(std::move(statement));
}

template <class Connective>
nb::object connect(nb::handle left, nb::handle right) {
    Converter converter;
    const auto first = converter.read<Constraint>(left);
    const auto second = converter.read<Constraint>(right);
    return converter.write(Connective{}(first, second));
}

struct Differ {
    Constraint operator()(const Constraint& a, const Constraint& b) const { return iff(a, !b); }
};

nb::object negate(nb::handle object) {
    Converter converter;
    const Constraint opposite = !converter.read<Constraint>(object);
    Statement statement{{converter.shared()}, opposite};
    if (const auto* boolean = as<Boolean>(object))
        statement.condition = Condition{boolean->variable, Relation::Equal, 0};
    return nb::cast(std::move(statement));
}

bool truthOf(nb::handle object) {
    if (const auto* statement = as<Statement>(object); statement && statement->isIdentity)
        return true;
    throw nb::type_error(
        "a constraint or a variable is neither true nor false before a search, so it cannot stand "
        "in if, and, or, not, in, min, max or a chain such as 1 <= x <= 5. Write "
        "(1 <= x) & (x <= 5), use |, ~ and frond.implies, or ask result.value(x)");
}

nb::object show(nb::handle object) {
    Converter converter;
    if (as<Statement>(object) != nullptr) {
        const auto constraint = converter.read<Constraint>(object);
        const Use use(converter.shared());
        return Converter::write(textOf(constraint));
    }
    const auto expression = converter.read<LinearExpr>(object);
    const Use use(converter.shared());
    return Converter::write(textOf(expression));
}

/// Defines `__NAME__`, and with `reflects` also `__rNAME__`. An array is taken item by item.
void defineOperator(nb::class_<Expression>& type, const std::string& name, Operator apply,
                    bool reflects) {
    for (const bool isReflected : {false, true}) {
        if (isReflected && !reflects)
            return;
        const std::string method = (isReflected ? "__r" : "__") + name + "__";
        const auto function = [=](nb::handle self, nb::handle other) {
            if (!PyLong_Check(other.ptr()) && as<Expression>(other) == nullptr &&
                !isNumber(other) && nb::hasattr(other, "__array__"))
                return call(mirror("elementwise"), nb::make_tuple(self, method.c_str(), other));
            return isReflected ? apply(other, self) : apply(self, other);
        };
        type.def(method.c_str(), function, nb::arg("other").none());
    }
}

void defineOperators(nb::module_& module) {
    nb::class_<Expression> type(
        module, "Expression",
        "A variable, a sum or a constraint. `+`, `-` and `*` make sums, in which a constraint "
        "counts 1 if it holds. Comparisons, `&`, `|`, `^` and `~` make constraints.");
    defineOperator(type, "add", add, true);
    defineOperator(type, "sub", subtract, true);
    defineOperator(type, "mul", multiply, true);
    defineOperator(type, "and", connect<std::logical_and<>>, true);
    defineOperator(type, "or", connect<std::logical_or<>>, true);
    defineOperator(type, "xor", connect<Differ>, true);
    defineOperator(type, "lt", compare<Py_LT>, false);
    defineOperator(type, "le", compare<Py_LE>, false);
    defineOperator(type, "eq", compare<Py_EQ>, false);
    defineOperator(type, "ne", compare<Py_NE>, false);
    defineOperator(type, "gt", compare<Py_GT>, false);
    defineOperator(type, "ge", compare<Py_GE>, false);
    const auto itself = [](nb::handle self, const nb::args&) { return nb::borrow(self); };
    type.def("__neg__", [](nb::handle self) { return multiply(nb::int_(-1), self); })
        .def("__pos__", itself)
        .def("__copy__", itself)
        .def("__deepcopy__", itself)
        .def("__invert__", negate)
        .def("__bool__", truthOf)
        .def("__repr__", show);
    // NumPy then leaves `numpy.int64(3) <= x` to us, and does not ask whether it is true.
    type.attr("__array_priority__") = 100;
}

/// Makes a method of a query that takes no arguments.
template <class Answer>
auto query(Answer (IntVar::*member)() const) {
    return [member](const Variable& self) {
        const Use use(self.shared);
        return Converter(self.shared).write((self.variable.*member)());
    };
}

template <class Answer>
auto query(Answer (IntVar::*member)(Value) const) {
    return [member](const Variable& self, nb::handle object) {
        const auto value = Converter().read<Value>(object);
        const Use use(self.shared);
        return Converter::write((self.variable.*member)(value));
    };
}

/// Differs for any two variables that exist together, since a dictionary cannot ask `x == y`.
std::size_t hashOf(const Variable& self) {
    constexpr std::size_t oddMixer = 0x9e3779b97f4a7c15;
    return (std::hash<ModelRef>{}(self.shared) * oddMixer >> 4U) ^
           std::hash<IntVar>{}(self.variable);
}

void defineVariables(nb::module_& module) {
    nb::class_<Variable, Expression>(
        module, "IntVar",
        "An integer variable. Its properties read the domain as the last propagation or retraction "
        "left it; a solution is read by `Result.value`. It can be the key of a dictionary.")
        .def_prop_ro("name", query(&IntVar::name), "The name that answers use.")
        .def_prop_ro("min", query(&IntVar::min), "The least value that is left.")
        .def_prop_ro("max", query(&IntVar::max), "The greatest value that is left.")
        .def_prop_ro("size", query(&IntVar::size), "The number of values that are left.")
        .def_prop_ro("is_fixed", query(&IntVar::isFixed), "Whether one value is left.")
        .def_prop_ro("value", query(&IntVar::value), "The one value left, if `is_fixed`.")
        .def_prop_ro("domain", query(&IntVar::domain), "The values left, as rising intervals.")
        .def("contains", query<bool>(&IntVar::contains), nb::arg("value"),
             "Whether the value is left.")
        .def("value_name", query(&IntVar::valueName), nb::arg("value"),
             "What answers call the value.")
        .def(
            "same_as",
            [](const Variable& self, const Variable& other) {
                return self.variable.sameAs(other.variable);
            },
            nb::arg("other"), "Whether both are one variable; `x == y` makes a constraint.")
        .def("__hash__", hashOf);
    const nb::class_<Boolean, Variable> boolean(
        module, "BoolVar", "A variable over 0 and 1, which is also the constraint that it is 1.");
}

nb::object conditionAsTuple(const Statement& self) {
    if (!self.condition)
        return nb::none();
    return nb::make_tuple(Converter(self.shared).write(self.condition->variable),
                          Converter::write(self.condition->relation), self.condition->value);
}

} // namespace

void defineExpressions(nb::module_& module) {
    defineOperators(module);
    defineVariables(module);
    const nb::class_<Sum, Expression> sum(module, "LinearExpr", "A sum, such as `2 * x - y + 1`.");
    nb::class_<Statement, Expression>(module, "Constraint",
                                      "A statement that does nothing until it is posted.")
        .def_prop_ro("condition", conditionAsTuple,
                     "`(variable, relation, value)` for one such as `x >= 4`, and else None.");
}

} // namespace frond::python
