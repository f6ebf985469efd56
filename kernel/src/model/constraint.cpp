#include "model/builder.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

namespace frond {

namespace detail {

namespace {

class ConditionDefinition final : public Definition {
public:
    ConditionDefinition(Condition condition, bool isBoolean)
        : condition_(std::move(condition)), isBoolean_(isBoolean) {}

    void enforce(Builder& builder, Fact guard) const override {
        builder.addClause({!guard, builder.fact(condition_)});
    }
    void refute(Builder& builder, Fact guard) const override {
        builder.addClause({!guard, !builder.fact(condition_)});
    }
    void print(std::ostream& out) const override {
        if (isBoolean_)
            out << condition_.variable.name();
        else
            out << condition_;
    }
    [[nodiscard]] std::optional<Condition> asCondition() const override { return condition_; }

private:
    Condition condition_;
    bool isBoolean_;
};

template <class Item, class Print>
void printItems(std::ostream& out, const std::vector<Item>& items, Print print) {
    constexpr std::size_t itemsShown = 12;
    out << '[';
    for (std::size_t i = 0; i < items.size() && i < itemsShown; ++i) {
        out << (i == 0 ? "" : ", ");
        print(items[i]);
    }
    out << (items.size() > itemsShown ? ", ...]" : "]");
}

} // namespace

void Definition::refute(Builder& /*builder*/, Fact /*guard*/) const {
    throw Error(text() + " has no negation");
}

std::string Definition::text() const {
    std::ostringstream out;
    print(out);
    return out.str();
}

int depthAbove(const std::vector<Constraint>& children) {
    constexpr int deepest = 1000;
    int depth = 1;
    for (const Constraint& child : children)
        depth = std::max(depth, definitionOf(child).depth() + 1);
    if (depth > deepest)
        throw Error("connectives are nested more than 1000 deep");
    return depth;
}

Condition negation(const Condition& condition) {
    const auto& [variable, relation, value] = condition;
    switch (relation) {
    case Relation::Equal:
        return {variable, Relation::NotEqual, value};
    case Relation::NotEqual:
        return {variable, Relation::Equal, value};
    case Relation::AtLeast:
        return {variable, Relation::AtMost, saturate(Wide{value} - 1)};
    default:
        return {variable, Relation::AtLeast, saturate(Wide{value} + 1)};
    }
}

void printList(std::ostream& out, const std::vector<IntVar>& variables) {
    printItems(out, variables, [&](const IntVar& variable) { out << variable.name(); });
}

void printList(std::ostream& out, const std::vector<Value>& values) {
    printItems(out, values, [&](Value value) { out << value; });
}

std::ostream& printList(std::ostream& out, const std::vector<Constraint>& constraints) {
    printItems(out, constraints, [&](const Constraint& constraint) { out << constraint; });
    return out;
}

} // namespace detail

Constraint::Constraint(const BoolVar& variable)
    : Constraint(std::make_shared<detail::ConditionDefinition>(
          Condition{variable, Relation::AtLeast, 1}, true)) {}

Constraint::Constraint(const Condition& condition)
    : Constraint(std::make_shared<detail::ConditionDefinition>(condition, false)) {}

std::ostream& operator<<(std::ostream& out, const Constraint& constraint) {
    detail::definitionOf(constraint).print(out);
    return out;
}

std::ostream& operator<<(std::ostream& out, const Condition& condition) {
    constexpr std::array symbols{" == ", " != ", " >= ", " <= "};
    return out << condition.variable.name()
               << symbols.at(static_cast<std::size_t>(condition.relation))
               << condition.variable.valueName(condition.value);
}

} // namespace frond
