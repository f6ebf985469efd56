#include "scheduling/unary_resource.hpp"

#include "scheduling/timeline.hpp"

namespace frond::detail {

namespace {

/// A tag is `kind * count + task`, where the kind is `Earliest`, `Latest`, or `FirstOrder` plus
/// the task that it now precedes.
enum TagKind : std::uint32_t { Earliest, Latest, FirstOrder };

class UnaryResourceFilter final : public Filter {
public:
    explicit UnaryResourceFilter(UnaryResource resource)
        : count_(static_cast<std::uint32_t>(resource.starts.size())), forwards_(resource, false),
          backwards_(resource, true), resource_(std::move(resource)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (std::uint32_t task = 0; task < count_; ++task) {
            subscriptions.onMin(resource_.starts[task], Earliest * count_ + task);
            subscriptions.onMax(resource_.starts[task], Latest * count_ + task);
            for (std::uint32_t later = 0; later < count_; ++later)
                subscriptions.onTrue(resource_.order(task, later),
                                     (FirstOrder + later) * count_ + task);
        }
    }

    bool propagate(Store& store) override {
        forwards_.markAll();
        backwards_.markAll();
        return applyRules(store);
    }

    bool react(Store& store, std::span<const std::uint32_t> tags) override {
        // Past this many changes, finding the tasks that they touch costs more than it saves.
        if (tags.size() >= count_)
            return propagate(store);
        for (const std::uint32_t tag : tags) {
            const std::uint32_t kind = tag / count_;
            const std::uint32_t task = tag % count_;
            if (kind >= FirstOrder) {
                forwards_.mark(kind - FirstOrder);
                backwards_.mark(task);
            } else {
                (kind == Earliest ? forwards_ : backwards_).markSuccessors(task, store);
            }
        }
        return applyRules(store);
    }

    bool probe(Store& store, Fact guard) override {
        forwards_.update(store);
        return !forwards_.findOverload(store, reason_) || store.infer(!guard, reason_);
    }

    void explain(const Past& past, Fact bound, std::uint32_t hint, Facts& reason) const override {
        Timeline& timeline = hint < count_ ? forwards_ : backwards_;
        timeline.explainPush(past, hint % count_, bound.value(), reason);
    }

    /// The checker's store has no differences, so this does their work too.
    bool replay(Store& store) override {
        const std::vector<View>& starts = resource_.starts;
        for (std::uint32_t first = 0; first < count_; ++first)
            for (std::uint32_t second = 0; second < count_; ++second)
                if (const Value end = store.min(starts[first]) + resource_.lengths[first];
                    store.isTrue(resource_.order(first, second)) &&
                    !store.infer(atLeast(starts[second], end), {}))
                    return false;
        return propagate(store);
    }

private:
    bool applyRules(Store& store) {
        forwards_.update(store);
        if (forwards_.findOverload(store, reason_))
            return store.fail(reason_);
        backwards_.update(store);
        return forwards_.pushPastPredecessors(store, 0) &&
               backwards_.pushPastPredecessors(store, count_);
    }

    std::uint32_t count_;
    /// Mutable for their scratch space.
    mutable Timeline forwards_;
    mutable Timeline backwards_;
    UnaryResource resource_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeUnaryResource(UnaryResource resource) {
    return std::make_unique<UnaryResourceFilter>(std::move(resource));
}

} // namespace frond::detail
