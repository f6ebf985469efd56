#include "element/support_clauses.hpp"

#include "membership.hpp"

#include <algorithm>

namespace frond::detail {

void addSupportClauses(Builder& builder, Choices<Value> choices, View index, View result,
                       Fact guard) {
    std::sort(choices.begin(), choices.end());
    std::vector<Value> values;
    for (auto next = choices.begin(); next != choices.end();) {
        const Value value = values.emplace_back(next->first);
        Facts supports{!guard, notEqual(result, value)};
        for (; next != choices.end() && next->first == value; ++next) {
            supports.push_back(equal(index, next->second));
            builder.addClause({!guard, !supports.back(), equal(result, value)});
        }
        builder.addClause(std::move(supports));
    }
    addMembership(builder, result.var(), setOfValues(values), guard);
}

} // namespace frond::detail
