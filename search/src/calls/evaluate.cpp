// The value of a sum in a solution.

#include "loop/purpose.hpp"

#include <frond/logic.hpp>

namespace frond {

using namespace detail;

namespace {

/// A constraint has no definition but its parts, so it is posted on the solution's values.
bool isMetBy(const Constraint& constraint, const Result& solution) {
    ModelState scratch;
    scratch.standInFor = [&](const IntVar& variable) {
        const Value value = solution.value(variable);
        return View::of(scratch.engine.declare({{value, value}}, {}));
    };
    if (const std::optional<Condition> condition = definitionOf(constraint).asCondition())
        return scratch.fact(*condition) == Fact::always();
    scratch.post(Access::definition(!constraint));
    return !search(scratch, {}, {}, Limits({}, {})).hasSolution();
}

} // namespace

Value Result::value(const LinearExpr& expression) const {
    if (!hasSolution())
        throw Error("the result has no solution");
    Wide total = expression.constant();
    bool overflows = false;
    const auto add = [&](Wide part) { overflows |= __builtin_add_overflow(total, part, &total); };
    for (const auto& [coefficient, variable] : expression.terms())
        add(Wide{coefficient} * value(variable));
    for (const auto& [coefficient, constraints] : expression.tallies())
        for (const Constraint& constraint : *constraints)
            add(isMetBy(constraint, *this) ? coefficient : 0);
    if (overflows || total != static_cast<Value>(total))
        throw Error("the value of the sum does not fit in 64 bits");
    return static_cast<Value>(total);
}

} // namespace frond
