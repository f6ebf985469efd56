#include "objectives/goal.hpp"

#include "linear/sum.hpp"

#include <algorithm>
#include <limits>
#include <ostream>

namespace frond::detail {

struct KeptSum {
    LinearExpr expression;
    Owner owner = none;
    View total;
};

namespace {

/// Defines one hidden variable as the terms of a sum, without its constant.
class SumVariable final : public Definition {
public:
    explicit SumVariable(LinearExpr expression) : expression_(std::move(expression)) {}

    void enforce(Builder& builder, Fact guard) const override {
        Sum sum = makeSum(expression_, expression_.constant(), builder);
        Wide least = -sum.limit;
        Wide most = -sum.limit;
        for (const auto& [coefficient, x] : sum.terms) {
            least += Wide{coefficient} * builder.declaredMin(x);
            most += Wide{coefficient} * builder.declaredMax(x);
        }
        if (least < -maxValue || most > maxValue)
            throw Error("the objective could lie outside -2^60..2^60; narrow the domains");
        total_ = builder.newVar(least, most);
        builder.decideLast(total_); // It stays with the model, also for searches with no goal.
        if (least < most) {
            sum.terms.push_back({1, -total_});
            addEqual(builder, std::move(sum), guard);
        }
    }
    void print(std::ostream& out) const override { out << "the objective " << expression_; }
    /// Once it is posted.
    [[nodiscard]] View total() const { return total_; }

private:
    LinearExpr expression_;
    mutable View total_;
};

View variableFor(ModelState& state, const LinearExpr& expression) {
    KeptSum& kept = *state.objectiveSum;
    const auto isSame = [](const LinearExpr::Term& a, const LinearExpr::Term& b) {
        return a.coefficient == b.coefficient && a.variable.sameAs(b.variable);
    };
    const auto isSameTally = [](const LinearExpr::Tally& a, const LinearExpr::Tally& b) {
        return a.coefficient == b.coefficient && a.constraints == b.constraints;
    };
    if (kept.owner == none ||
        !std::ranges::equal(expression.terms(), kept.expression.terms(), isSame) ||
        !std::ranges::equal(expression.tallies(), kept.expression.tallies(), isSameTally)) {
        const auto definition = std::make_shared<SumVariable>(expression);
        const Owner owner = state.post(definition, true);
        state.engine.postings()[owner].onlyDefines = true;
        if (kept.owner != none) {
            state.engine.retract(kept.owner);
            state.engine.erase(kept.owner);
        }
        kept = {expression, owner, definition->total()};
    }
    return kept.total;
}

} // namespace

Goal goalOf(ModelState& state, const Objective& objective) {
    const LinearExpr& expression = objective.expression;
    const std::vector<LinearExpr::Term>& terms = expression.terms();
    const bool isSingle =
        terms.size() == 1 && terms[0].coefficient != 0 && expression.tallies().empty();
    Goal goal{isSingle ? state.view(terms[0].variable) : variableFor(state, expression),
              isSingle ? terms[0].coefficient : 1, expression.constant()};

    const Store& store = state.engine.store();
    const auto fits = [](Wide value) {
        constexpr Value most = std::numeric_limits<Value>::max();
        return value >= -most && value <= most;
    };
    if (!fits(goal.scale) || !fits(Wide{goal.scale} * store.declaredMin(goal.view) + goal.offset) ||
        !fits(Wide{goal.scale} * store.declaredMax(goal.view) + goal.offset))
        throw Error("the objective could overflow 64 bits; narrow the domains");
    if ((goal.scale < 0) != objective.maximize)
        goal = {-goal.view, -goal.scale, goal.offset};
    return goal;
}

} // namespace frond::detail
