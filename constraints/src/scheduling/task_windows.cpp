#include "scheduling/task_windows.hpp"

namespace frond::detail {

template <class Bounds>
TaskWindows::Window TaskWindows::windowOf(const Bounds& bounds, std::uint32_t id) const {
    const UnaryTask& task = tasks_[id];
    const Value shortest = task.hasLength == Fact::always() ? 0 : 1;
    const Value length = std::max(bounds.min(task.length.view) + task.length.offset, shortest);
    const View start = isBackwards_ ? -task.start : task.start;
    const Value offset = isBackwards_ ? -length : 0;
    return {bounds.min(start) + offset, bounds.max(start) + offset, length, id,
            bounds.isTrue(task.isPresent) && bounds.isTrue(task.hasLength)};
}

void TaskWindows::read(const Store& store, bool isBackwards) {
    isBackwards_ = isBackwards;
    windows_.clear();
    for (std::uint32_t id = 0; id < tasks_.size(); ++id) {
        const UnaryTask& task = tasks_[id];
        if ((store.isTrue(task.hasLength) && !store.isFalse(task.isPresent)) ||
            (store.isTrue(task.isPresent) && !store.isFalse(task.hasLength)))
            windows_.push_back(windowOf(store, id));
    }
    std::ranges::sort(windows_, {}, &Window::earliest);
}

TaskWindows::Window TaskWindows::readAround(const Past& past, std::uint32_t subject,
                                            bool isBackwards) {
    isBackwards_ = isBackwards;
    windows_.clear();
    for (std::uint32_t id = 0; id < tasks_.size(); ++id)
        if (id != subject && past.isTrue(tasks_[id].isPresent) && past.isTrue(tasks_[id].hasLength))
            windows_.push_back(windowOf(past, id));
    std::ranges::sort(windows_, {}, &Window::earliest);
    return windowOf(past, subject);
}

Fact TaskWindows::startsFrom(const Window& window, Value time) const {
    const View start = tasks_[window.id].start;
    return isBackwards_ ? atLeast(-start, time + window.length) : atLeast(start, time);
}

std::array<Fact, 3> TaskWindows::natureOf(const Window& window) const {
    const UnaryTask& task = tasks_[window.id];
    return {task.isPresent, task.hasLength,
            window.length > 0 ? atLeast(task.length.view, window.length - task.length.offset)
                              : Fact::always()};
}

template <class IsChosen>
std::optional<TaskWindows::Moment> TaskWindows::reach(Value end, const Window* guest,
                                                      IsChosen isChosen) const {
    const Value guestStart = guest != nullptr ? guest->earliest : 4 * maxValue;
    Value from = end - (guest != nullptr ? guest->length : 0);
    auto first = static_cast<std::uint32_t>(windows_.size());
    if (guest != nullptr && guestStart >= from)
        return Moment{from, first};
    while (first-- > 0) {
        if (const Window& window = windows_[first]; window.isSure && isChosen(window)) {
            from -= window.length;
            if (std::min(window.earliest, guestStart) >= from)
                return Moment{from, first};
        }
    }
    return std::nullopt;
}

void TaskWindows::append(const Window& window, Value from, Value latest, Facts& reason) const {
    reason.insert(reason.end(), {startsFrom(window, from), startsBy(window, latest)});
    for (const Fact fact : natureOf(window))
        if (fact != Fact::always())
            reason.push_back(fact);
}

void TaskWindows::appendDue(Value deadline, Value end, const Window* guest, Facts& reason) const {
    const auto isDue = [&](const Window& window) { return window.deadline() <= deadline; };
    const auto [from, first] = reach(end, guest, isDue).value();
    for (const Window& window : std::span(windows_).subspan(first))
        if (window.isSure && isDue(window))
            append(window, from, deadline - window.length, reason);
    if (guest != nullptr)
        reason.push_back(startsFrom(*guest, from));
}

void TaskWindows::explainOverload(Value deadline, const Window* guest, Facts& reason) const {
    appendDue(deadline, deadline + 1, guest, reason);
}

bool TaskWindows::explainPrecedences(const Window& subject, Value time, Facts& reason) const {
    const auto precedes = [&](const Window& other) { return other.latest < subject.earliestEnd(); };
    const std::optional<Moment> found = reach(time, nullptr, precedes);
    if (!found)
        return false;
    const auto others = std::span(windows_).subspan(found->second);
    Value latest = others.front().latest;
    for (const Window& other : others)
        if (precedes(other))
            latest = std::max(latest, other.latest);
    for (const Window& other : others)
        if (precedes(other))
            append(other, found->first, latest, reason);
    reason.push_back(startsFrom(subject, latest + 1 - subject.length));
    return true;
}

bool TaskWindows::explainEdge(const Window& subject, Value time, bool mayOverload, Facts& reason) {
    // In the second tree the subject has a leaf among the others.
    const std::size_t place =
        std::ranges::lower_bound(windows_, subject.earliest, {}, &Window::earliest) -
        windows_.begin();
    due_.reset(windows_.size());
    dueWithSubject_.reset(windows_.size() + 1);
    dueWithSubject_.set(place, subject.envelope());
    sortBy(&Window::deadline, byDeadline_);
    for (const auto& [deadline, leaf] : byDeadline_) {
        due_.set(leaf, windows_[leaf].envelope());
        dueWithSubject_.set(leaf < place ? leaf : leaf + 1, windows_[leaf].envelope());
        // A pass takes the last deadline first, so it prunes before it meets an early overload.
        if (due_.total().end > deadline) {
            explainOverload(deadline, nullptr, reason);
            return true;
        }
        const Value end = dueWithSubject_.total().end;
        if (const Value common = std::max(deadline, subject.deadline());
            mayOverload && end > common) {
            explainOverload(common, &subject, reason);
            return true;
        }
        if (end > deadline && due_.total().end >= time) {
            explainOverload(deadline, &subject, reason);
            appendDue(deadline, time, nullptr, reason);
            return true;
        }
    }
    return false;
}

} // namespace frond::detail
