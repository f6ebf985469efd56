#pragma once

#include "scheduling/unary_resource.hpp"

#include <algorithm>

namespace frond::detail {

/// The rules of a unary resource with time running forwards, or backwards. Read backwards, a task
/// starts at minus its end, so each rule is written once.
class Timeline {
public:
    Timeline(const UnaryResource& resource, bool isBackwards);

    // What has changed since the rules last ran. They look only where that can matter.

    void touchAll() { newEnd_ = -never; }
    /// The earliest start of the task rose.
    void touchStart(std::uint32_t task, const Store& store) {
        newEnd_ = std::min(newEnd_, tasks_[task].earliestEnd(store));
    }
    /// Its latest end fell.
    void touchDeadline(std::uint32_t task, const Store& store) {
        newDeadline_ = std::min(newDeadline_, tasks_[task].latestEnd(store));
    }
    void touchPredecessors(std::uint32_t task) {
        hasNewPredecessor_[task] = 1;
        hasNewOrder_ = true;
    }

    /// Applies the rules; each pair must be propagated. A lazy inference has `hintBase` plus the
    /// task as its hint.
    [[nodiscard]] bool propagate(Store& store, std::uint32_t hintBase);
    void explainPush(const Past& past, std::uint32_t task, Value bound, Facts& reason);
    /// Infers `conclusion` if some set of tasks is overloaded.
    [[nodiscard]] bool checkOverload(Store& store, Fact conclusion);

private:
    static constexpr Value never = 4 * maxValue;

    struct Task {
        /// The task starts at `view + offset`.
        View view;
        std::uint32_t id;
        Value offset;
        Value length;
        /// Its earliest start and latest end, as `update` last read them.
        Value earliest = 0;
        Value deadline = 0;

        [[nodiscard]] Value earliestEnd(const Store& store) const {
            return store.min(view) + offset + length;
        }
        [[nodiscard]] Value latestEnd(const Store& store) const {
            return store.max(view) + offset + length;
        }
        [[nodiscard]] bool isFixed() const { return earliest + length == deadline; }
        [[nodiscard]] bool canEndBy(Value time) const { return earliest + length <= time; }
        [[nodiscard]] Fact startsFrom(Value time) const { return atLeast(view, time - offset); }
        [[nodiscard]] Fact endsBy(Value time) const { return atMost(view, time - offset - length); }
    };

    /// For each other task, the fact that it comes before this one.
    [[nodiscard]] const Fact* ordersInto(std::uint32_t task) const {
        return &precedes_[task * tasks_.size()];
    }
    void update(const Store& store);
    [[nodiscard]] bool pushPastPredecessors(Store& store, Value from, std::uint32_t hintBase);

    // In edge_finding.cpp. A task is *due* if it must end by the deadline in question.

    [[nodiscard]] bool findEdges(Store& store, Value firstDeadline);
    [[nodiscard]] Value lastDeadlineBefore(Value time) const;
    /// No earlier than the due tasks can end, with any one other that could be on time.
    [[nodiscard]] Value endWithOneMore(Value deadline) const;
    /// Each task that does not fit among the due ones ends after the deadline.
    [[nodiscard]] bool expel(Store& store, Value deadline);
    [[nodiscard]] bool checkOverload(Store& store, Value deadline, Fact conclusion);
    /// Sets `reason_` to due tasks that leave less than `room` between a common start, no later
    /// than `latestStart`, and the deadline. Returns that start.
    Value explainLoad(Value deadline, Value room, Value latestStart);

    std::vector<Task> tasks_;
    Facts precedes_;
    /// Kept between runs only because it is then nearly sorted.
    std::vector<Task> byLatestFirst_;

    /// The least earliest end among the touched starts, and the least touched deadline.
    Value newEnd_ = never;
    Value newDeadline_ = never;
    std::vector<std::uint8_t> hasNewPredecessor_;
    bool hasNewOrder_ = false;

    std::vector<Task> predecessors_;
    Facts reason_;
};

} // namespace frond::detail
