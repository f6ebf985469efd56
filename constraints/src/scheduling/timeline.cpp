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
    : isMarked_(resource.starts.size()) {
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

void Timeline::markAll() {
    std::fill(isMarked_.begin(), isMarked_.end(), 1);
}

void Timeline::markSuccessors(std::uint32_t task, const Store& store) {
    for (std::uint32_t other = 0; other < tasks_.size(); ++other)
        isMarked_[other] |= static_cast<std::uint8_t>(isKnown(ordersInto(other)[task], store));
}

void Timeline::update(const Store& store) {
    for (auto next = byLatestFirst_.begin(); next != byLatestFirst_.end(); ++next) {
        Task task = *next;
        task.earliest = store.min(task.view) + task.offset;
        auto place = next;
        for (; place != byLatestFirst_.begin() && place[-1].earliest < task.earliest; --place)
            *place = place[-1];
        *place = task;
    }
}

bool Timeline::pushPastPredecessors(Store& store, std::uint32_t hintBase) {
    for (auto task = byLatestFirst_.begin(); task != byLatestFirst_.end(); ++task) {
        if (std::exchange(isMarked_[task->id], 0) == 0)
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

Value Timeline::earliestEndOfAll() const {
    Value work = 0;
    Value end = byLatestFirst_.front().earliest;
    for (const Task& task : byLatestFirst_) {
        work += task.length;
        end = std::max(end, task.earliest + work);
    }
    return end;
}

bool Timeline::findOverload(const Store& store, Facts& reason) {
    deadlines_.clear();
    for (const Task& task : byLatestFirst_)
        deadlines_.push_back(store.max(task.view) + task.offset + task.length);
    const Value allDone = earliestEndOfAll();
    for (const Value deadline : deadlines_) {
        if (deadline >= allDone)
            continue;
        Value work = 0;
        for (std::size_t last = 0; last < deadlines_.size(); ++last) {
            work += deadlines_[last] <= deadline ? byLatestFirst_[last].length : 0;
            if (work == 0 || byLatestFirst_[last].earliest + work <= deadline)
                continue;
            reason.clear();
            for (std::size_t i = 0; i <= last; ++i)
                if (const Task& task = byLatestFirst_[i]; deadlines_[i] <= deadline)
                    reason.insert(reason.end(),
                                  {task.startsFrom(deadline - work + 1), task.endsBy(deadline)});
            return true;
        }
    }
    return false;
}

} // namespace frond::detail
