#pragma once

#include "store/cloned.hpp"
#include "store/holes.hpp"
#include "store/intervals.hpp"

#include <vector>

namespace frond::detail {

/// The declared and the present domain of every variable; `Store` changes them.
///
/// No domain is ever empty, and both bounds are members of it.
class Domains {
public:
    [[nodiscard]] std::size_t varCount() const { return holes_.size(); }

    [[nodiscard]] Value min(View x) const { return lower_[x.index()]; }
    [[nodiscard]] Value max(View x) const { return -min(-x); }
    [[nodiscard]] bool isFixed(View x) const { return min(x) == max(x); }
    [[nodiscard]] bool contains(View x, Value value) const {
        if (value < min(x) || value > max(x))
            return false;
        const Holes* holes = holesOf(x.var());
        return holes == nullptr || !holes->has(x.orient(value));
    }
    /// The first member above `value`, or more than `max(x)`:
    /// `for (Value v = min(x); v <= max(x); v = after(x, v))`.
    [[nodiscard]] Value after(View x, Value value) const;
    [[nodiscard]] Value size(View x) const { return countMembers(x, {min(x), max(x)}); }
    [[nodiscard]] IntervalSet members(VarId var) const;

    [[nodiscard]] bool isTrue(Fact fact) const {
        return fact.isBound() ? min(fact.view()) >= fact.value() : isValueFactTrue(fact);
    }
    [[nodiscard]] bool isFalse(Fact fact) const {
        return fact.isBound() ? max(fact.view()) < fact.value() : isValueFactTrue(!fact);
    }
    [[nodiscard]] bool isOpen(Fact fact) const { return !isTrue(fact) && !isFalse(fact); }

    /// The present bounds as facts.
    [[nodiscard]] Fact minFact(View x) const { return atLeast(x, min(x)); }
    [[nodiscard]] Fact maxFact(View x) const { return minFact(-x); }

    [[nodiscard]] Value declaredMin(View x) const { return declared_[x.index()]; }
    [[nodiscard]] Value declaredMax(View x) const { return -declaredMin(-x); }
    [[nodiscard]] bool isDeclared(View x, Value value) const;
    [[nodiscard]] IntervalSet declaredMembers(VarId var) const;
    /// A variable with at most two declared values, next to each other, has only bound events.
    [[nodiscard]] bool isBinary(View x) const { return declaredMax(x) - declaredMin(x) <= 1; }

    /// The usual spelling of a fact, given the declared domain: `always`, `never`, or a bound
    /// where `==` or `!=` names an end of the domain.
    [[nodiscard]] Fact normal(Fact fact) const;

protected:
    /// Gives `var`, which is new or has no event, a domain that is not empty.
    void setDeclared(VarId var, const IntervalSet& domain);
    void setMin(View x, Value value) { lower_[x.index()] = value; }

    [[nodiscard]] Holes* holesOf(VarId var) const { return holes_[var].get(); }
    Holes& makeHoles(VarId var);
    /// The values of `range` that are in no hole, whatever the bounds are.
    [[nodiscard]] Value countMembers(View x, Interval range) const {
        const Holes* holes = holesOf(x.var());
        return range.max - range.min + 1 - (holes != nullptr ? holes->countIn(x.orient(range)) : 0);
    }

private:
    [[nodiscard]] bool isValueFactTrue(Fact fact) const {
        const View x = View::of(fact.var());
        return fact.isEqual() ? min(x) == fact.value() && isFixed(x) : !contains(x, fact.value());
    }
    /// What is left of `range` without the holes, or without only the declared ones.
    [[nodiscard]] IntervalSet withoutHoles(VarId var, Interval range, bool declaredOnly) const;

    std::vector<Value> lower_;
    std::vector<Value> declared_;
    /// Null until the variable has a hole.
    std::vector<Cloned<Holes>> holes_;
};

} // namespace frond::detail
