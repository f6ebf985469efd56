// Overload checking and edge finding. The latter only says that a task ends after a deadline: the
// differences then order it after the tasks that are due, and energy precedence pushes it on.

#include "scheduling/timeline.hpp"

namespace frond::detail {

bool Timeline::findEdges(Store& store, Value firstDeadline) {
    // By a later deadline only fixed tasks come due, and the differences keep those clear.
    Value lastOpen = -never;
    for (const Task& task : byLatestFirst_)
        lastOpen = std::max(lastOpen, task.isFixed() ? -never : task.deadline);
    // A deadline that is met by some margin vouches for all within it (Zhang and Burns 2009).
    for (Value deadline = lastOpen; deadline >= firstDeadline && deadline != -never;) {
        const Value end = endWithOneMore(deadline);
        if (end > deadline && !expel(store, deadline))
            return false;
        deadline = lastDeadlineBefore(std::min(end, deadline));
    }
    return true;
}

Value Timeline::lastDeadlineBefore(Value time) const {
    Value last = -never;
    for (const Task& task : byLatestFirst_)
        last = std::max(last, task.deadline < time ? task.deadline : -never);
    return last;
}

Value Timeline::endWithOneMore(Value deadline) const {
    Value work = 0;
    Value longestOther = 0;
    Value end = -never;
    // Masks, as a branch here would be a toss-up.
    for (const Task& task : byLatestFirst_) {
        const Value ifDue = -static_cast<Value>(task.deadline <= deadline);
        const Value ifOnTime = -static_cast<Value>(task.canEndBy(deadline));
        work += task.length & ifDue;
        longestOther = std::max(longestOther, task.length & ifOnTime & ~ifDue);
        end = std::max(end,
                       ((task.earliest + work + longestOther) & ifOnTime) | (-never & ~ifOnTime));
    }
    return end;
}

bool Timeline::expel(Store& store, Value deadline) {
    Value work = 0;
    for (const Task& task : byLatestFirst_)
        work += task.deadline <= deadline ? task.length : 0;
    if (!checkOverload(store, deadline, Fact::never()))
        return false;
    Value end = -never;
    for (std::size_t i = byLatestFirst_.size(); i-- > 0;) {
        const Task& task = byLatestFirst_[i];
        if (task.deadline <= deadline) {
            end = std::max(end, task.earliest + work);
            work -= task.length;
        } else if (task.earliestEnd(store) <= deadline &&
                   std::max(end, task.earliest + work) + task.length > deadline) {
            const Value start = explainLoad(deadline, task.length, task.earliest);
            reason_.push_back(task.startsFrom(start));
            if (!store.infer(!task.endsBy(deadline), reason_))
                return false;
        }
    }
    return true;
}

bool Timeline::checkOverload(Store& store, Fact conclusion) {
    update(store);
    return std::all_of(byLatestFirst_.begin(), byLatestFirst_.end(), [&](const Task& task) {
        return checkOverload(store, task.deadline, conclusion);
    });
}

bool Timeline::checkOverload(Store& store, Value deadline, Fact conclusion) {
    Value work = 0;
    for (const Task& task : byLatestFirst_) {
        work += task.deadline <= deadline ? task.length : 0;
        if (task.earliest + work > deadline && work > 0) {
            explainLoad(deadline, 0, deadline);
            return store.infer(conclusion, reason_);
        }
    }
    return true;
}

Value Timeline::explainLoad(Value deadline, Value room, Value latestStart) {
    Value work = room;
    auto end = byLatestFirst_.begin();
    for (Value start = latestStart; start + work <= deadline; ++end) {
        if (end->deadline <= deadline) {
            work += end->length;
            start = std::min(latestStart, end->earliest);
        }
    }
    const Value start = deadline - work + 1;
    reason_.clear();
    for (auto task = byLatestFirst_.begin(); task != end; ++task)
        if (task->deadline <= deadline)
            reason_.insert(reason_.end(), {task->startsFrom(start), task->endsBy(deadline)});
    return start;
}

} // namespace frond::detail
