#pragma once

#include "scheduling/sum_tree.hpp"
#include "scheduling/unary_task.hpp"
#include "store/store.hpp"

#include <functional>
#include <optional>

namespace frond::detail {

/// The tasks of a unary resource as they stood at one moment, and why sets of them need the time
/// that they do. Read backwards, a task starts at minus its end, so each rule is written once.
class TaskWindows {
public:
    struct Window {
        Value earliest;
        Value latest;
        Value length;
        std::uint32_t id;
        /// Otherwise one of its conditions is open.
        bool isSure;

        [[nodiscard]] Value earliestEnd() const { return earliest + length; }
        [[nodiscard]] Value deadline() const { return latest + length; }
        [[nodiscard]] Envelope<Value> envelope() const { return {length, earliestEnd()}; }
    };
    /// A time, and an index into the windows.
    using Moment = std::pair<Value, std::uint32_t>;

    explicit TaskWindows(std::vector<UnaryTask> tasks) : tasks_(std::move(tasks)) {}

    [[nodiscard]] const std::vector<UnaryTask>& tasks() const { return tasks_; }
    /// By earliest start.
    [[nodiscard]] const std::vector<Window>& all() const { return windows_; }

    /// Reads the tasks that are sure, or one condition short of it.
    void read(const Store& store, bool isBackwards);
    /// Reads the sure ones but `subject`, whose window it returns.
    Window readAround(const Past& past, std::uint32_t subject, bool isBackwards);
    /// Lists the windows in order of a time.
    template <class TimeOf>
    void sortBy(TimeOf timeOf, std::vector<Moment>& moments) const {
        moments.clear();
        for (const Window& window : windows_)
            moments.emplace_back(std::invoke(timeOf, window), moments.size());
        std::ranges::sort(moments, {}, &Moment::first);
    }

    [[nodiscard]] Fact startsFrom(const Window& window, Value time) const;
    [[nodiscard]] Fact startsBy(const Window& window, Value time) const {
        return !startsFrom(window, time + 1);
    }
    /// The time that a bound from `startsFrom` speaks of.
    [[nodiscard]] Value timeOf(const Window& window, Fact bound) const {
        return bound.value() - (isBackwards_ ? window.length : 0);
    }
    /// Its conditions and its length.
    [[nodiscard]] std::array<Fact, 3> natureOf(const Window& window) const;

    /// Appends why the sure tasks that are due by `deadline`, with `guest` if there is one, cannot
    /// all end by then.
    void explainOverload(Value deadline, const Window* guest, Facts& reason) const;
    /// These append why `subject` starts at `time` or later, and return false if their rule does
    /// not show that. With `mayOverload`, it also serves if the subject fits nowhere.
    bool explainPrecedences(const Window& subject, Value time, Facts& reason) const;
    bool explainEdge(const Window& subject, Value time, bool mayOverload, Facts& reason);

private:
    template <class Bounds>
    Window windowOf(const Bounds& bounds, std::uint32_t id) const;
    /// The latest time from which the chosen sure tasks that start no earlier, and `guest`, work
    /// until `end`; or nothing. Also gives the index of the first window that this needs.
    template <class IsChosen>
    std::optional<Moment> reach(Value end, const Window* guest, IsChosen isChosen) const;
    void append(const Window& window, Value from, Value latest, Facts& reason) const;
    void appendDue(Value deadline, Value end, const Window* guest, Facts& reason) const;

    std::vector<UnaryTask> tasks_;
    std::vector<Window> windows_;
    bool isBackwards_ = false;
    std::vector<Moment> byDeadline_;
    SumTree<Envelope<Value>> due_;
    SumTree<Envelope<Value>> dueWithSubject_;
};

} // namespace frond::detail
