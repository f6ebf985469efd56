#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// Verifies explanations as they are made, and throws `std::logic_error` at a wrong one.
class Checker {
public:
    explicit Checker(Engine& engine) : engine_(&engine) {}

    /// The reason of the event is true, and was so before it.
    void checkOrder(EventId event) const;
    /// Each pruning of a filter since `start`, and its conflict if any, follows from its reason
    /// alone: in a store of declared domains, the filter accepts no values that satisfy the reason
    /// and break the pruning. The search for such values is bounded, so it may miss them.
    void checkFilter(FilterId filter, EventId start, const Conflict* conflict);
    /// A released variable was declared anew.
    void redeclare(VarId var);

private:
    void checkImpossible(FilterId filter, const Facts& facts);
    bool assume(Fact fact);
    bool propagate(FilterId filter);
    bool findWitness(FilterId filter, const std::vector<VarId>& scope, int& budget);
    [[noreturn]] void report(Cause cause, const Facts& facts, const std::string& fault) const;

    Engine* engine_;
    Store scratch_;
};

} // namespace frond::detail
