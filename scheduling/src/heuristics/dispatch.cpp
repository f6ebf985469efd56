#include "heuristics/dispatch.hpp"

#include <algorithm>
#include <queue>

namespace frond::scheduling::detail {
namespace {

/// Leaving a task out is a last resort here; the searches weigh its cost.
Timetable::Fit soonestFit(const Shop& shop, const Timetable& timetable, std::size_t task) {
    const std::vector<Way>& ways = shop.tasks[task].ways;
    const auto rank = [&](const Slot& slot) {
        return std::tuple(!timetable.isPossible(ways[slot.way]), ways[slot.way].skips, slot.end);
    };
    Timetable::Fit best = timetable.probe(task, 0);
    for (std::size_t way = 1; way < ways.size(); ++way)
        if (const Timetable::Fit fit = timetable.probe(task, way); rank(fit.slot) < rank(best.slot))
            best = fit;
    return best;
}

Timetable dispatchKeeping(const Shop& shop, const Previous* previous) {
    Timetable timetable(shop);
    using Entry = std::tuple<Value, Value, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
    const auto offer = [&](std::size_t task) {
        const Shop::Node& node = shop.tasks[task];
        const Job& job = shop.problem.jobs[node.job];
        Value time = node.release;
        for (const Link& link : node.before)
            time = std::max(time, timetable.schedule()[link.task].end + link.delay);
        if (previous != nullptr && previous->entries[task] != nothing)
            time = previous->slots[task].start;
        ready.emplace(time, job.deadline.value_or(job.due.value_or(maxValue)), task);
    };
    std::vector<std::size_t> waiting;
    for (std::size_t task = 0; task < shop.size(); ++task)
        if (waiting.emplace_back(shop.tasks[task].before.size()) == 0)
            offer(task);
    while (!ready.empty()) {
        const std::size_t task = std::get<std::size_t>(ready.top());
        ready.pop();
        const Shop::Node& node = shop.tasks[task];
        const Slot old = previous != nullptr ? previous->slots[task] : Slot{};
        if (!node.started)
            timetable.place(task, old.way != nothing && timetable.isPossible(node.ways[old.way])
                                      ? timetable.probe(task, old.way, old.start)
                                      : soonestFit(shop, timetable, task));
        for (const Link& link : node.after)
            if (--waiting[link.task] == 0)
                offer(link.task);
    }
    return timetable;
}

} // namespace

Timetable dispatch(const Shop& shop) {
    return dispatchKeeping(shop, nullptr);
}

Timetable shiftRight(const Previous& previous) {
    return dispatchKeeping(previous.shop, &previous);
}

} // namespace frond::scheduling::detail
