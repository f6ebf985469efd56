#include "problem/polarity.hpp"

#include <unordered_map>

namespace frond::detail::minizinc {

using namespace flatzinc;

namespace {

void addVariables(std::span<const Expr> arguments, std::vector<Value>& variables) {
    for (const Expr& argument : arguments)
        for (const Expr& scalar : argument.scalars())
            if (scalar.isVariable && scalar.type == Type::Bool)
                variables.push_back(scalar.number);
}

} // namespace

std::unordered_set<Value> usedNegatively(const std::vector<ConstraintItem>& constraints) {
    std::vector<Value> pending;
    // The inputs of a junction are used as its result is.
    std::unordered_map<Value, std::vector<Value>> inputsOf;
    for (const ConstraintItem& item : constraints) {
        const std::span<const Expr> arguments = item.arguments;
        const bool isJunction = item.name == "array_bool_and" || item.name == "array_bool_or" ||
                                item.name == "bool_clause_reif";
        if (item.name.ends_with("_imp")) {
            addVariables(arguments.first(arguments.size() - 1), pending);
        } else if (item.name == "bool_clause") {
            addVariables(arguments.last(1), pending);
        } else if (isJunction && arguments.size() > 1) {
            const Expr& result = arguments.back();
            addVariables(arguments.subspan(1, arguments.size() - 2), pending);
            if (result.isVariable)
                addVariables(arguments.first(1), inputsOf[result.number]);
            else if (result.number == 0)
                addVariables(arguments.first(1), pending);
        } else {
            addVariables(arguments, pending);
        }
    }

    std::unordered_set<Value> found;
    while (!pending.empty()) {
        const Value variable = pending.back();
        pending.pop_back();
        if (found.insert(variable).second)
            pending.insert(pending.end(), inputsOf[variable].begin(), inputsOf[variable].end());
    }
    return found;
}

} // namespace frond::detail::minizinc
