#pragma once

#include "propagation/observers.hpp"

namespace frond::detail {

/// A filter's reason counts as sound if, in a store of declared domains, the filter accepts no
/// values that satisfy the reason and break the pruning. The search for such values is bounded, so
/// it may miss them.
class Checker final : public Inspector {
public:
    explicit Checker(Engine& engine) : engine_(&engine) {}

    [[nodiscard]] std::unique_ptr<Inspector> copyFor(Engine& engine) const override {
        return std::make_unique<Checker>(engine);
    }
    void checkOrder(EventId event) const override;
    void checkFilter(FilterId filter, EventId start, const Conflict* conflict) override;
    void checkFixpoint() override;
    void noteRetraction() override { credit_ += creditPerRetraction; }
    void redeclare(VarId var) override;

private:
    static constexpr std::size_t creditPerFixpoint = 8;
    static constexpr std::size_t creditPerRetraction = 512;

    void checkImpossible(FilterId filter, const Facts& facts);
    bool assume(Fact fact);
    bool propagate(FilterId filter);
    bool findWitness(FilterId filter, const std::vector<VarId>& scope, int& budget);
    [[noreturn]] void report(Cause cause, const Facts& facts, const std::string& fault) const;

    Engine* engine_;
    Store scratch_;
    /// The invariants take a look at the whole model. Each step earns some items' worth of that, so
    /// a small model is checked after every retraction, and a large one at a constant cost a step.
    std::size_t credit_ = 0;
    std::size_t itemsLastTime_ = 0;
};

} // namespace frond::detail
