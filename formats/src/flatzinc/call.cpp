#include "flatzinc/call.hpp"

#include "input/quote.hpp"

#include <charconv>

namespace frond::detail::flatzinc {
namespace {

/// The type as FlatZinc spells it.
std::string spelling(Type type, bool isVariable) {
    return std::string(isVariable ? "var " : "") + (type == Type::Bool ? "bool" : "int");
}

} // namespace

Value Call::constant(std::size_t i, Type type) const {
    return scalar(i, type, Wanted::Constant).number;
}

std::vector<Value> Call::constants(std::size_t i, Type type) const {
    const std::span<const Expr> entries = array(i, type, Wanted::Constant);
    std::vector<Value> values;
    values.reserve(entries.size());
    for (const Expr& entry : entries)
        values.push_back(entry.number);
    return values;
}

double Call::real(std::size_t i) const {
    const Expr& argument = arguments_[i];
    if (argument.type == Type::Int)
        return static_cast<double>(constant(i));
    const std::string_view text = argument.text();
    double value = 0;
    if (argument.type != Type::Float ||
        std::from_chars(text.begin(), text.end(), value).ec != std::errc())
        mismatch(i, "float");
    return value;
}

std::vector<Interval> Call::set(std::size_t i) const {
    if (arguments_[i].type != Type::Set)
        mismatch(i, "set of int");
    return arguments_[i].parts->intervals;
}

IntVar Call::variable(std::size_t i, Type type) const {
    return variables_[scalar(i, type, Wanted::Variable)];
}

std::vector<IntVar> Call::variables(std::size_t i, Type type) const {
    const std::span<const Expr> entries = array(i, type, Wanted::Variable);
    std::vector<IntVar> all;
    all.reserve(entries.size());
    for (const Expr& entry : entries)
        all.push_back(variables_[entry]);
    return all;
}

LinearExpr Call::term(std::size_t i) const {
    const Expr& integer = scalar(i, Type::Int, Wanted::Variable);
    return integer.isVariable ? LinearExpr(variables_[integer]) : LinearExpr(integer.number);
}

Constraint Call::literal(std::size_t i, bool value) const {
    return literalOf(scalar(i, Type::Bool, Wanted::Variable), value);
}

std::vector<Constraint> Call::literals(std::size_t i, bool value) const {
    const std::span<const Expr> entries = array(i, Type::Bool, Wanted::Variable);
    std::vector<Constraint> all;
    all.reserve(entries.size());
    for (const Expr& entry : entries)
        all.push_back(literalOf(entry, value));
    return all;
}

Constraint Call::literalOf(const Expr& boolean, bool value) const {
    return value ? Condition{variables_[boolean], Relation::AtLeast, 1}
                 : Condition{variables_[boolean], Relation::AtMost, 0};
}

const Expr& Call::scalar(std::size_t i, Type type, Wanted wanted) const {
    const Expr& argument = arguments_[i];
    if (argument.type != type || (argument.isVariable && wanted == Wanted::Constant))
        mismatch(i, spelling(type, wanted == Wanted::Variable));
    return argument;
}

std::span<const Expr> Call::array(std::size_t i, Type type, Wanted wanted) const {
    bool fits = arguments_[i].type == Type::Array;
    for (const Expr& entry : arguments_[i].entries())
        fits = fits && entry.type == type && (!entry.isVariable || wanted == Wanted::Variable);
    if (!fits)
        mismatch(i, "array of " + spelling(type, wanted == Wanted::Variable));
    return arguments_[i].entries();
}

void Call::mismatch(std::size_t i, const std::string& wanted) const {
    throw errorAt(source_, arguments_[i].offset,
                  "argument " + std::to_string(i + 1) + " of " + quote(name_) +
                      " must have the type " + quote(wanted));
}

InputError wrongArity(const Source& source, Offset offset, std::string_view name,
                      std::size_t wanted, std::size_t given) {
    return errorAt(source, offset,
                   quote(name) + " takes " + std::to_string(wanted) +
                       (wanted == 1 ? " argument, not " : " arguments, not ") +
                       std::to_string(given));
}

} // namespace frond::detail::flatzinc
