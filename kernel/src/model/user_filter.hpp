#pragma once

#include "propagation/filter.hpp"

#include <frond/propagator.hpp>

namespace frond::detail {

struct ModelState;

/// Runs a user's `Propagator`. It remembers the domains that the propagator has been told of, and
/// sends the differences as events. So removals and restorations always pair up, however the log
/// was cut or thinned in between. It looks only at the variables that events touched.
class UserFilter final : public Filter {
public:
    UserFilter(std::unique_ptr<Propagator> propagator, const ModelState& state);

    /// The propagator's handles read the model itself, and its data may not be safe to share.
    [[nodiscard]] std::unique_ptr<Filter> clone() const override { return nullptr; }
    void subscribe(Subscriptions& subscriptions) const override;
    [[nodiscard]] Traits traits() const override { return {.followsEvents = true}; }
    bool propagate(Store& store) override;
    void touch(std::uint32_t index) override;
    void reset() override;
    bool replay(Store& store) override;

    // For `Pruner`.
    bool prune(const Condition& condition, const Reason& reason);
    void fail(const Reason& reason) { infer(Fact::never(), reason); }
    void propagateLater() { wantsPropagate_ = true; }

private:
    bool infer(Fact fact, const Reason& reason);
    /// Brings `told_` up to date, and returns the indices that changed with their earlier domains.
    std::vector<std::pair<std::uint32_t, IntervalSet>> takeChanges();
    /// False if there are too many to send.
    bool sendEvents(Pruner& pruner, std::size_t index, const IntervalSet& before);

    std::unique_ptr<Propagator> propagator_;
    const ModelState* state_;
    std::vector<View> views_;
    /// Each view with its index, sorted.
    std::vector<std::pair<View, std::uint32_t>> indices_;
    std::vector<IntervalSet> told_;
    /// All indices whose domain may differ from `told_`, each once.
    std::vector<std::uint32_t> touched_;
    std::vector<bool> isTouched_;
    /// The propagator has had every event up to `told_`, and dealt with it.
    bool isInStep_ = false;

    // During a run.
    Store* store_ = nullptr;
    bool failed_ = false;
    bool wantsPropagate_ = false;
};

} // namespace frond::detail
