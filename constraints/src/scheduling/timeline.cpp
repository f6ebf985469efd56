#include "scheduling/timeline.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

bool isKnown(Fact order, const Store& store) {
    return store.min(order.view()) >= order.value();
}

} // namespace

Timeline::Timeline(const UnaryResource& resource, bool isBackwards)
    : hasNewPredecessor_(resource.starts.size()) {
    const std::size_t count = resource.starts.size();
    precedes_.reserve(count * count);
    for (std::uint32_t id = 0; id < count; ++id) {
        const View start = resource.starts[id];
        const Value length = resource.lengths[id];
        tasks_.push_back({isBackwards ? -start : start, id, isBackwards ? -length : 0, length});
        for (std::size_t other = 0; other < count; ++other)
            precedes_.push_back(isBackwards ? resource.order(id, other)
                                            : resource.order(other, id));
    }
    byLatestFirst_ = tasks_;
}

bool Timeline::propagate(Store& store, std::uint32_t hintBase) {
    const Value newEnd = std::exchange(newEnd_, never);
    const Value firstDeadline = std::min(newEnd, std::exchange(newDeadline_, never));
    const bool mayPush = std::exchange(hasNewOrder_, false) || newEnd != never;
    if (!mayPush && firstDeadline == never)
        return true;
    update(store);
    return (!mayPush || pushPastPredecessors(store, newEnd, hintBase)) &&
           (firstDeadline == never || findEdges(store, firstDeadline));
}

void Timeline::update(const Store& store) {
    for (auto next = byLatestFirst_.begin(); next != byLatestFirst_.end(); ++next) {
        Task task = *next;
        task.earliest = store.min(task.view) + task.offset;
        task.deadline = task.latestEnd(store);
        auto place = next;
        for (; place != byLatestFirst_.begin() && place[-1].earliest < task.earliest; --place)
            *place = place[-1];
        *place = task;
    }
}

bool Timeline::pushPastPredecessors(Store& store, Value from, std::uint32_t hintBase) {
    for (auto task = byLatestFirst_.begin(); task != byLatestFirst_.end(); ++task) {
        if (std::exchange(hasNewPredecessor_[task->id], 0) == 0 && task->earliest < from)
            continue;
        // To push a fixed task is to fail, and its predecessors are then overloaded.
        if (task->isFixed())
            continue;
        const Fact* before = ordersInto(task->id);
        Value work = 0;
        Value start = task->earliest;
        // A task starts after each of its predecessors, so these all stand later in the order.
        for (auto other = task + 1; other != byLatestFirst_.end(); ++other) {
            work += other->length * static_cast<Value>(isKnown(before[other->id], store));
            start = std::max(start, other->earliest + work);
        }
        if (start > task->earliest &&
            !store.inferLazily(task->view, start - task->offset, hintBase + task->id))
            return false;
    }
    return true;
}

void Timeline::explainPush(const Past& past, std::uint32_t task, Value bound, Facts& reason) {
    const Fact* before = ordersInto(task);
    predecessors_.clear();
    for (Task other : tasks_) {
        if (past.isTrue(before[other.id])) {
            other.earliest = past.min(other.view) + other.offset;
            predecessors_.push_back(other);
        }
    }
    std::sort(predecessors_.begin(), predecessors_.end(),
              [](const Task& a, const Task& b) { return a.earliest > b.earliest; });
    Value from = bound + tasks_[task].offset;
    auto end = predecessors_.begin();
    while (end != predecessors_.end()) {
        from -= end->length;
        if (end++->earliest >= from)
            break;
    }
    for (auto other = predecessors_.begin(); other != end; ++other) {
        reason.push_back(before[other->id]);
        reason.push_back(other->startsFrom(from));
    }
}

} // namespace frond::detail
