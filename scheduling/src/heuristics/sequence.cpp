#include "heuristics/sequence.hpp"

#include <algorithm>

namespace frond::scheduling::detail {

Sequence::Sequence(const Shop& shop, const Schedule& schedule)
    : shop_(&shop), order_(inOrderOfTime(shop, schedule)), positions_(shop.size(), nothing),
      ways_(shop.size()), machines_(shop.size()), taskStamps_(shop.size()),
      machineStamps_(shop.problem.machines.size()) {
    std::erase_if(order_, [&](std::size_t task) { return shop.tasks[task].started.has_value(); });
    for (std::size_t at = 0; at < order_.size(); ++at)
        positions_[order_[at]] = at;
    for (std::size_t task = 0; task < shop.size(); ++task)
        assign(task, schedule[task].way);
    keptOrder_ = order_;
    keptWays_ = ways_;
}

void Sequence::assign(std::size_t task, std::size_t way) {
    ways_[task] = way;
    machines_[task] = shop_->tasks[task].ways[way].machine;
}

void Sequence::touch(std::size_t first, std::size_t last) {
    from_ = std::min(from_, first);
    to_ = std::max(to_, last + 1);
}

std::size_t Sequence::neighbour(std::size_t task, int step) const {
    if (machines_[task] != nothing)
        for (std::size_t at = positions_[task] + step; at < order_.size(); at += step)
            if (machines_[order_[at]] == machines_[task])
                return order_[at];
    return nothing;
}

void Sequence::setWay(std::size_t task, std::size_t way) {
    assign(task, way);
    touch(positions_[task], positions_[task]);
}

bool Sequence::pass(std::size_t task, std::size_t other) {
    const std::size_t origin = positions_[task];
    const std::size_t goal = positions_[other];
    const int step = goal > origin ? 1 : -1;
    const auto take = [&](std::size_t taken) {
        taken_.push_back(taken);
        const Shop::Node& node = shop_->tasks[taken];
        for (const Link& link : step > 0 ? node.after : node.before)
            taskStamps_[link.task] = stamp_;
    };
    ++stamp_;
    taken_.clear();
    take(task);
    for (std::size_t at = origin; at != goal;) {
        const std::size_t next = order_[at += step];
        const std::size_t machine = machines_[next];
        if (taskStamps_[next] != stamp_ &&
            (machine == nothing || machineStamps_[machine] != stamp_))
            continue;
        if (next == other)
            return false;
        taskStamps_[next] = stamp_;
        if (machine != nothing)
            machineStamps_[machine] = stamp_;
        take(next);
    }

    std::size_t free = origin;
    const auto put = [&](std::size_t placed) {
        order_[free] = placed;
        positions_[placed] = free;
        free += step;
    };
    for (std::size_t at = origin; at != goal;)
        if (const std::size_t next = order_[at += step]; taskStamps_[next] != stamp_)
            put(next);
    for (const std::size_t taken : taken_)
        put(taken);
    touch(std::min(origin, goal), std::max(origin, goal));
    return true;
}

void Sequence::keep() {
    for (std::size_t at = from_; at < to_; ++at) {
        keptOrder_[at] = order_[at];
        keptWays_[order_[at]] = ways_[order_[at]];
    }
    from_ = nothing;
    to_ = 0;
}

void Sequence::undo() {
    for (std::size_t at = from_; at < to_; ++at) {
        const std::size_t task = order_[at] = keptOrder_[at];
        positions_[task] = at;
        if (ways_[task] != keptWays_[task])
            assign(task, keptWays_[task]);
    }
    from_ = nothing;
    to_ = 0;
}

} // namespace frond::scheduling::detail
