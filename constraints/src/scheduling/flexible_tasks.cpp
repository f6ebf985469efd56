// `noOverlap` for tasks that may vary in length or be absent: hidden Booleans order each pair.

#include "linear/sum.hpp"
#include "print_call.hpp"
#include "task_limit.hpp"

#include <frond/no_overlap.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

struct FlexibleTask {
    View start;
    View duration;
    /// If either is true, it conflicts with nothing.
    Fact isEmpty;
    Fact isAbsent;
};

/// `a` ends before `b` starts, as a sum that is at most its limit.
Sum precedence(const Builder& builder, const FlexibleTask& a, const FlexibleTask& b) {
    return makeSum({{a.start, 1}, {a.duration, 1}, {b.start, -1}}, 0, builder);
}

void addPrecedence(Builder& builder, const FlexibleTask& a, const FlexibleTask& b, Fact guard) {
    addAtMost(builder, precedence(builder, a, b), guard);
    // The kernel finds cycles only among differences.
    const Value shortest = builder.declaredMin(a.duration);
    const Value ordered = std::max<Value>(shortest, a.isEmpty == Fact::never() ? 0 : 1);
    if (shortest < builder.declaredMax(a.duration))
        builder.addDifference(a.start, b.start, ordered, guard);
}

void orderPair(Builder& builder, const FlexibleTask& a, const FlexibleTask& b, Fact guard) {
    Facts excuses{builder.normal(!guard), a.isEmpty, a.isAbsent, b.isEmpty, b.isAbsent};
    std::erase(excuses, Fact::never());
    const Fact aFirst = builder.newFlag();
    const Fact bFirst = excuses.empty() ? !aFirst : builder.newFlag();
    addPrecedence(builder, a, b, aFirst);
    addPrecedence(builder, b, a, bFirst);
    if (excuses.empty())
        return;
    // A pair that needs no order has none, so that search has nothing to decide there.
    builder.addClause({!aFirst, !bFirst});
    for (const Fact excuse : excuses)
        for (const Fact order : {aFirst, bFirst})
            builder.addClause({!excuse, !order});
    excuses.insert(excuses.end(), {aFirst, bFirst});
    builder.addClause(std::move(excuses));
}

/// A fact that makes the two overlap.
Fact newClash(Builder& builder, const FlexibleTask& a, const FlexibleTask& b) {
    const Fact clash = builder.newFlag();
    for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
        for (const Fact excuse : {one.isEmpty, one.isAbsent})
            builder.addClause({!clash, !excuse});
        Sum endsLater = precedence(builder, one, other).negated();
        --endsLater.limit;
        addAtMost(builder, std::move(endsLater), clash);
    }
    return clash;
}

/// Prunes nothing: it tells the outline what the orders of the pairs add up to.
class ResourceOutline final : public Copyable<ResourceOutline> {
public:
    explicit ResourceOutline(const std::vector<FlexibleTask>& tasks) {
        for (const FlexibleTask& task : tasks)
            activities_.push_back({task.start, {task.duration}, {.offset = 1}, !task.isAbsent});
    }

    void subscribe(Subscriptions& /*subscriptions*/) const override {}
    bool propagate(Store& /*store*/) override { return true; }
    void outline(Outline& outline) const override { outline.resource(activities_, {.offset = 1}); }

private:
    std::vector<Activity> activities_;
};

class FlexibleTasks final : public Definition {
public:
    FlexibleTasks(std::vector<Task> tasks, ZeroLength zeroLength) : zeroLength_(zeroLength) {
        requireFewTasks(tasks.size());
        for (Task& task : tasks) {
            starts_.push_back(std::move(task.start));
            durations_.push_back(std::move(task.duration));
            presences_.push_back(std::move(task.present));
        }
    }

    void enforce(Builder& builder, Fact guard) const override {
        const std::vector<FlexibleTask> all = activities(builder);
        std::vector<Value> lengths;
        for (const auto& [start, duration, isEmpty, isAbsent] : all) {
            builder.addClause({!guard, atLeast(duration, 0)});
            const Value length = builder.declaredMin(duration);
            if (length > 0 && length == builder.declaredMax(duration) && isAbsent == Fact::never())
                lengths.push_back(length);
        }
        if (lengths.size() == all.size())
            return builder.require(noOverlap(starts_, std::move(lengths)), true, guard);
        for (std::size_t a = 0; a < all.size(); ++a) {
            builder.decideLast(all[a].start);
            for (std::size_t b = 0; b < a; ++b)
                orderPair(builder, all[b], all[a], guard);
        }
        builder.addFilter(std::make_unique<ResourceOutline>(all), guard);
    }

    void refute(Builder& builder, Fact guard) const override {
        const std::vector<FlexibleTask> all = activities(builder);
        Facts ways{!guard};
        for (std::size_t a = 0; a < all.size(); ++a) {
            ways.push_back(atMost(all[a].duration, -1));
            for (std::size_t b = 0; b < a; ++b)
                ways.push_back(newClash(builder, all[a], all[b]));
        }
        builder.addClause(std::move(ways));
    }

    void print(std::ostream& out) const override {
        printCall(out, "noOverlap", starts_, durations_);
    }

private:
    [[nodiscard]] std::vector<FlexibleTask> activities(const Builder& builder) const {
        std::vector<FlexibleTask> all;
        for (std::size_t i = 0; i < starts_.size(); ++i) {
            const View duration = builder.view(durations_[i]);
            const std::optional<BoolVar>& present = presences_[i];
            const Fact isEmpty =
                zeroLength_ == ZeroLength::Anywhere ? atMost(duration, 0) : Fact::never();
            const Fact isAbsent = present ? atMost(builder.view(*present), 0) : Fact::never();
            all.push_back({builder.view(starts_[i]), duration, builder.normal(isEmpty),
                           builder.normal(isAbsent)});
        }
        return all;
    }

    std::vector<IntVar> starts_;
    std::vector<IntVar> durations_;
    std::vector<std::optional<BoolVar>> presences_;
    ZeroLength zeroLength_;
};

} // namespace

Constraint noOverlap(std::vector<Task> tasks, ZeroLength zeroLength) {
    return makeConstraint<FlexibleTasks>(std::move(tasks), zeroLength);
}

} // namespace frond
