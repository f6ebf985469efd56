#include "model/access.hpp"

#include <frond/result.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>

namespace frond {

std::ostream& operator<<(std::ostream& out, Status status) {
    constexpr std::array names{"optimal", "feasible", "infeasible", "unknown"};
    return out << names.at(static_cast<std::size_t>(status));
}

Value Result::value(const IntVar& variable) const {
    if (!hasSolution())
        throw Error("the result has no solution");
    if (detail::Access::anchor(variable) != anchor_.get())
        throw Error("the variable does not belong to the model of this result");
    if (detail::Access::id(variable) >= values_.size())
        throw Error("the variable was declared after the search");
    return values_[detail::Access::id(variable)];
}

std::optional<double> Result::gap() const {
    if (!objective_ || !bound_)
        return std::nullopt;
    const auto distance = static_cast<double>(detail::Wide{*objective_} - *bound_);
    return std::abs(distance) / std::max(1.0, std::abs(static_cast<double>(*objective_)));
}

std::vector<IntVar> Result::changed() const {
    std::vector<IntVar> variables;
    variables.reserve(changed_.size());
    for (const detail::VarId var : changed_)
        variables.push_back(detail::Access::makeVar(anchor_, var));
    return variables;
}

} // namespace frond
