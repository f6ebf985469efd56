#pragma once

#include "scheduling/unary_resource.hpp"

namespace frond::detail {

/// The rules of a unary resource with time running forwards, or backwards. Read backwards, a task
/// starts at minus its end, so each rule is written once.
class Timeline {
public:
    Timeline(const UnaryResource& resource, bool isBackwards);

    // Which tasks the next `pushPastPredecessors` looks at.
    void markAll();
    void mark(std::uint32_t task) { isMarked_[task] = 1; }
    void markSuccessors(std::uint32_t task, const Store& store);

    /// Reads the earliest starts, for the rules below.
    void update(const Store& store);
    /// Infers lazily, with `hintBase` plus the task as the hint. Each pair must be propagated.
    [[nodiscard]] bool pushPastPredecessors(Store& store, std::uint32_t hintBase);
    void explainPush(const Past& past, std::uint32_t task, Value bound, Facts& reason);
    /// Returns whether some set of tasks is overloaded, and if so why.
    [[nodiscard]] bool findOverload(const Store& store, Facts& reason);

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

    /// For each other task, the fact that it comes before this one.
    [[nodiscard]] const Fact* ordersInto(std::uint32_t task) const {
        return &precedes_[task * tasks_.size()];
    }
    [[nodiscard]] Value earliestEndOfAll() const;

    std::vector<Task> tasks_;
    Facts precedes_;
    /// Kept between runs only because it is then nearly sorted.
    std::vector<Task> byLatestFirst_;
    std::vector<std::uint8_t> isMarked_;
    std::vector<Task> predecessors_;
    std::vector<Value> deadlines_;
};

} // namespace frond::detail
