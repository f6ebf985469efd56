#include "scheduling/unary_resource.hpp"

#include "scheduling/timeline.hpp"

namespace frond::detail {

namespace {

/// A tag holds a task and a kind, which is `Earliest`, `Latest`, or `FirstOrder` plus
/// the task that it now precedes.
enum TagKind : std::uint32_t { Earliest, Latest, FirstOrder };

class UnaryResourceFilter final : public Copyable<UnaryResourceFilter> {
public:
    explicit UnaryResourceFilter(UnaryResource resource)
        : count_(static_cast<std::uint32_t>(resource.starts.size())), forwards_(resource, false),
          backwards_(resource, true), resource_(std::move(resource)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (std::uint32_t task = 0; task < count_; ++task) {
            subscriptions.onMin(resource_.starts[task], tag(Earliest, task));
            subscriptions.onMax(resource_.starts[task], tag(Latest, task));
            for (std::uint32_t later = 0; later < count_; ++later)
                subscriptions.onTrue(resource_.order(task, later), tag(FirstOrder + later, task));
        }
    }

    bool propagate(Store& store) override {
        forwards_.touchAll();
        backwards_.touchAll();
        return applyRules(store);
    }

    bool react(Store& store, std::span<const std::uint32_t> tags) override {
        for (const std::uint32_t tag : tags) {
            const std::uint32_t kind = tag >> shift_;
            const std::uint32_t task = tag - (kind << shift_);
            if (kind >= FirstOrder) {
                forwards_.touchPredecessors(kind - FirstOrder);
                backwards_.touchPredecessors(task);
            } else {
                (kind == Earliest ? forwards_ : backwards_).touchStart(task, store);
                (kind == Earliest ? backwards_ : forwards_).touchDeadline(task, store);
            }
        }
        return applyRules(store);
    }

    bool probe(Store& store, Fact guard) override { return forwards_.checkOverload(store, !guard); }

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
        return forwards_.checkOverload(store, Fact::never()) && propagate(store);
    }

private:
    bool applyRules(Store& store) {
        return forwards_.propagate(store, 0) && backwards_.propagate(store, count_);
    }
    [[nodiscard]] std::uint32_t tag(std::uint32_t kind, std::uint32_t task) const {
        return kind << shift_ | task;
    }

    std::uint32_t count_;
    int shift_ = std::bit_width(count_);
    /// Mutable for their scratch space.
    mutable Timeline forwards_;
    mutable Timeline backwards_;
    UnaryResource resource_;
};

} // namespace

std::unique_ptr<Filter> makeUnaryResource(UnaryResource resource) {
    return std::make_unique<UnaryResourceFilter>(std::move(resource));
}

} // namespace frond::detail
