#pragma once

#include "model/access.hpp"
#include "propagation/filter.hpp"

#include <map>
#include <memory>

namespace frond::detail {

struct Parts;

/// What a `Definition` builds its parts with.
///
/// It shows declared domains only. The present ones may rest on constraints that will be
/// retracted, so nothing may be sized or simplified by them.
class Builder {
public:
    Builder(ModelState& state, Owner owner, Parts& parts);

    [[nodiscard]] const ModelState& state() const { return *state_; }
    /// These throw `Error` for a variable of another model.
    [[nodiscard]] View view(const IntVar& variable) const;
    [[nodiscard]] std::vector<View> views(const std::vector<IntVar>& variables) const;
    [[nodiscard]] Fact fact(const Condition& condition) const;

    [[nodiscard]] Value declaredMin(View x) const { return domains_->declaredMin(x); }
    [[nodiscard]] Value declaredMax(View x) const { return domains_->declaredMax(x); }
    [[nodiscard]] bool isDeclared(View x, Value value) const {
        return domains_->isDeclared(x, value);
    }
    [[nodiscard]] IntervalSet declaredMembers(VarId var) const {
        return domains_->declaredMembers(var);
    }
    [[nodiscard]] Fact normal(Fact fact) const { return domains_->normal(fact); }

    /// A hidden variable, which leaves with the constraint. Throws `Error` beyond `maxValue`.
    View newVar(Wide min, Wide max);
    /// A hidden Boolean being true.
    Fact newFlag() { return atLeast(newVar(0, 1), 1); }
    /// See `Variables::decideLast`.
    void decideLast(View x);

    /// At least one of the facts is true.
    void addClause(Facts alternatives);
    /// If `guard` is true, `to >= from + weight`.
    void addDifference(View from, View to, Wide weight, Fact guard);
    void addFilter(std::unique_ptr<Filter> filter, Fact guard);

    /// If `guard` is true, the constraint holds; or does not, when `holds` is false.
    void require(const Constraint& constraint, bool holds, Fact guard);
    /// A fact that implies the same.
    Fact sufficient(const Constraint& constraint, bool holds = true);
    /// A fact that is true exactly when the constraint holds.
    Fact reify(const Constraint& constraint);
    /// A variable within 0..1 that is 1 exactly when the fact is true.
    View indicator(Fact fact);

private:
    /// A bound that is true exactly when `fact` is.
    Fact asBound(Fact fact);

    ModelState* state_;
    const Domains* domains_;
    Owner owner_;
    Parts* parts_;
    /// Nested equivalences need both sides of each child, and would otherwise double at each level.
    /// The keys are kept alive, so that no later definition takes the same address.
    std::map<std::shared_ptr<const Definition>, Fact> reified_;
    std::map<Fact, Fact> boundFor_;
};

} // namespace frond::detail
