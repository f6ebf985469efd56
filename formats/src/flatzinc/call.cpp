#include "flatzinc/call.hpp"

#include "quote.hpp"

#include <charconv>

namespace frond::detail::flatzinc {
namespace {

/// The type as FlatZinc spells it.
std::string spelling(Parameter parameter) {
    const char* const scalar = parameter.type == Type::Bool  ? "bool"
                               : parameter.type == Type::Set ? "set of int"
                                                             : "int";
    return std::string(parameter.isArray ? "array of " : "") +
           (parameter.isVariable ? "var " : "") + scalar;
}

InputError mismatch(const Source& source, std::string_view name, std::span<const Expr> arguments,
                    std::size_t i, const std::string& wanted) {
    return errorAt(source, arguments[i].offset,
                   "argument " + std::to_string(i + 1) + " of " + quote(name) +
                       " must have the type " + quote(wanted));
}

} // namespace

void checkArgument(const Source& source, std::string_view name, std::span<const Expr> arguments,
                   std::size_t i, Parameter parameter) {
    const Summary given = arguments[i].summary();
    if ((arguments[i].type == Type::Array) != parameter.isArray || !given.hasOnly(parameter.type) ||
        (given.hasVariable && !parameter.isVariable))
        throw mismatch(source, name, arguments, i, spelling(parameter));
    if (parameter.isVariable && (given.hasVariable || !parameter.keepsConstants))
        requireRepresentable(given);
}

std::vector<Value> Call::constants(std::size_t i) const {
    std::vector<Value> values;
    values.reserve(length(i));
    for (const Expr& entry : arguments_[i].entries())
        values.push_back(entry.number);
    return values;
}

double Call::real(std::size_t i) const {
    const Expr& argument = arguments_[i];
    if (argument.type == Type::Int && !argument.isVariable)
        return static_cast<double>(constant(i));
    const std::string_view text = argument.text();
    double value = 0;
    if (argument.type != Type::Float ||
        std::from_chars(text.begin(), text.end(), value).ec != std::errc())
        throw mismatch(source_, name_, arguments_, i, "float");
    return value;
}

std::vector<IntVar> Call::variables(std::size_t i) const {
    std::vector<IntVar> all;
    all.reserve(length(i));
    for (const Expr& entry : arguments_[i].entries())
        all.push_back(variables_[entry]);
    return all;
}

LinearExpr Call::term(std::size_t i) const {
    return arguments_[i].isVariable ? LinearExpr(variable(i)) : LinearExpr(constant(i));
}

Constraint Call::literal(std::size_t i, bool value) const {
    return variables_.literal(arguments_[i], value);
}

std::vector<Constraint> Call::literals(std::size_t i, bool value) const {
    std::vector<Constraint> all;
    all.reserve(length(i));
    for (const Expr& entry : arguments_[i].entries())
        all.push_back(variables_.literal(entry, value));
    return all;
}

InputError wrongArity(const Source& source, Offset offset, std::string_view name,
                      std::size_t wanted, std::size_t given) {
    return errorAt(source, offset,
                   quote(name) + " takes " + std::to_string(wanted) +
                       (wanted == 1 ? " argument, not " : " arguments, not ") +
                       std::to_string(given));
}

} // namespace frond::detail::flatzinc
