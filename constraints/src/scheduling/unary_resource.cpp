#include "scheduling/unary_resource.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// The resource with time running forwards, or backwards. Read backwards, a task starts at minus
/// its end, so each rule is written once.
class Timeline {
public:
    Timeline(const UnaryResource& resource, bool isBackwards) {
        const std::size_t count = resource.starts.size();
        for (std::uint32_t id = 0; id < count; ++id) {
            const View start = resource.starts[id];
            const Value length = resource.lengths[id];
            tasks_.push_back({isBackwards ? -start : start, id, isBackwards ? -length : 0, length});
            for (std::size_t other = 0; other < count; ++other)
                precedes_.push_back(
                    resource.precedes[isBackwards ? other * count + id : id * count + other]);
        }
        byLatestFirst_ = tasks_;
    }

    /// Reads the earliest starts. The order changes little between runs, so insertion sort is best.
    void update(const Store& store) {
        for (auto next = byLatestFirst_.begin(); next != byLatestFirst_.end(); ++next) {
            Task task = *next;
            task.earliest = store.min(task.view) + task.offset;
            auto place = next;
            for (; place != byLatestFirst_.begin() && place[-1].earliest < task.earliest; --place)
                *place = place[-1];
            *place = task;
        }
    }

    bool pushPastPredecessors(Store& store, std::uint32_t hintBase) const {
        // A task starts after each predecessor, so these all stand later in the order.
        for (auto task = byLatestFirst_.begin(); byLatestFirst_.end() - task > 2; ++task) {
            const Fact* before = &precedes_[task->id * tasks_.size()];
            Value work = 0;
            Value start = task->earliest;
            for (auto other = task + 1; other != byLatestFirst_.end(); ++other) {
                const Fact order = before[other->id];
                const Value mask = -static_cast<Value>(store.min(order.view()) >= order.value());
                work += other->length & mask;
                start = std::max(start, other->earliest + work);
            }
            if (start > task->earliest &&
                !store.inferLazily(task->view, start - task->offset, hintBase + task->id))
                return false;
        }
        return true;
    }

    void explainPush(const Past& past, std::uint32_t id, Value bound, Facts& reason) const {
        const Fact* before = &precedes_[id * tasks_.size()];
        chosen_.clear();
        for (Task other : tasks_) {
            if (past.isTrue(before[other.id])) {
                other.earliest = past.min(other.view) + other.offset;
                chosen_.push_back(other);
            }
        }
        std::sort(chosen_.begin(), chosen_.end(),
                  [](const Task& a, const Task& b) { return a.earliest > b.earliest; });
        Value from = bound + tasks_[id].offset;
        auto end = chosen_.begin();
        while (end != chosen_.end()) {
            from -= end->length;
            if (end++->earliest >= from)
                break;
        }
        for (auto other = chosen_.begin(); other != end; ++other)
            reason.insert(reason.end(), {before[other->id], other->startsFrom(from)});
    }

    /// Returns whether some set of tasks is overloaded, and if so why.
    bool findOverload(const Store& store, Facts& reason) const {
        deadlines_.clear();
        for (const Task& task : byLatestFirst_)
            deadlines_.push_back(store.max(task.view) + task.offset + task.length);
        const Value allDone = earliestEndOfAll();
        for (const Value deadline : deadlines_) {
            if (deadline >= allDone)
                continue;
            Value work = 0;
            for (std::size_t i = 0; i < deadlines_.size(); ++i) {
                const Task& task = byLatestFirst_[i];
                work += deadlines_[i] <= deadline ? task.length : 0;
                if (work > 0 && task.earliest + work > deadline) {
                    explainOverload(i, deadline, deadline - work + 1, reason);
                    return true;
                }
            }
        }
        return false;
    }

private:
    struct Task {
        /// The task starts at `view + offset`.
        View view;
        std::uint32_t id;
        Value offset;
        Value length;
        Value earliest = 0;

        [[nodiscard]] Fact startsFrom(Value time) const { return atLeast(view, time - offset); }
        [[nodiscard]] Fact endsBy(Value time) const { return atMost(view, time - offset - length); }
    };

    [[nodiscard]] Value earliestEndOfAll() const {
        Value work = 0;
        Value end = byLatestFirst_.front().earliest;
        for (const Task& task : byLatestFirst_) {
            work += task.length;
            end = std::max(end, task.earliest + work);
        }
        return end;
    }

    void explainOverload(std::size_t last, Value deadline, Value from, Facts& reason) const {
        reason.clear();
        for (std::size_t i = 0; i <= last; ++i)
            if (const Task& task = byLatestFirst_[i]; deadlines_[i] <= deadline)
                reason.insert(reason.end(), {task.startsFrom(from), task.endsBy(deadline)});
    }

    std::vector<Task> tasks_;
    std::vector<Task> byLatestFirst_;
    Facts precedes_;
    mutable std::vector<Task> chosen_;
    mutable std::vector<Value> deadlines_;
};

class UnaryResourceFilter final : public Filter {
public:
    explicit UnaryResourceFilter(UnaryResource resource)
        : forwards_(resource, false), backwards_(resource, true), resource_(std::move(resource)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View start : resource_.starts)
            subscriptions.onBounds(start);
        for (const Fact order : resource_.precedes)
            subscriptions.onTrue(order);
    }

    bool propagate(Store& store) override {
        forwards_.update(store);
        if (forwards_.findOverload(store, reason_))
            return store.fail(reason_);
        backwards_.update(store);
        return forwards_.pushPastPredecessors(store, 0) &&
               backwards_.pushPastPredecessors(store, taskCount());
    }

    bool probe(Store& store, Fact guard) override {
        forwards_.update(store);
        return !forwards_.findOverload(store, reason_) || store.infer(!guard, reason_);
    }

    /// The reasons take for granted that the orders hold, which the differences see to.
    bool replay(Store& store) override {
        const auto& [starts, lengths, precedes] = resource_;
        for (std::size_t second = 0; second < starts.size(); ++second)
            for (std::size_t first = 0; first < starts.size(); ++first)
                if (store.isTrue(precedes[second * starts.size() + first]) &&
                    !store.infer(atLeast(starts[second], store.min(starts[first]) + lengths[first]),
                                 {}))
                    return false;
        return propagate(store);
    }

    void explain(const Past& past, Fact bound, std::uint32_t hint, Facts& reason) const override {
        const Timeline& timeline = hint < taskCount() ? forwards_ : backwards_;
        timeline.explainPush(past, hint % taskCount(), bound.value(), reason);
    }

private:
    [[nodiscard]] std::uint32_t taskCount() const {
        return static_cast<std::uint32_t>(resource_.starts.size());
    }

    Timeline forwards_;
    Timeline backwards_;
    UnaryResource resource_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeUnaryResource(UnaryResource resource) {
    return std::make_unique<UnaryResourceFilter>(std::move(resource));
}

} // namespace frond::detail
