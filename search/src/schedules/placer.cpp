#include "schedules/placer.hpp"

namespace frond::detail {

Placer::Placer(const Workload& workload)
    : workload_(&workload), earliest_(workload.operations.size()), keys_(earliest_.size()) {
    std::vector<std::size_t> users(workload.capacities.size());
    for (const Workload::Operation& operation : workload.operations)
        for (const Workload::Use& use : operation.modes.front().uses)
            ++users[use.resource];
    // Resources that many operations use share a profile; the others would only lengthen it.
    std::vector<Need> units;
    std::uint32_t shared = none;
    for (const Value capacity : workload.capacities) {
        const bool isCommon = capacity > 1 && 5 * users[units.size()] > earliest_.size();
        Need unit{shared, isCommon && shared != none ? profiles_[shared].add(capacity) : 0};
        if (unit.amounts == 0) {
            unit.profile = static_cast<std::uint32_t>(profiles_.size());
            unit.amounts = profiles_.emplace_back().add(capacity);
            shared = isCommon ? unit.profile : shared;
        }
        units.push_back(unit);
    }
    for (const Workload::Operation& operation : workload.operations) {
        isPinned_.push_back(operation.isPinned());
        std::vector<Demand>& demands = demands_.emplace_back();
        for (const auto& [length, uses] : operation.modes) {
            std::vector<Need> needs;
            for (const auto& [resource, amount] : uses) {
                const Need unit = units[resource];
                auto need = std::ranges::find(needs, unit.profile, &Need::profile);
                if (need == needs.end())
                    need = needs.insert(need, {unit.profile, 0});
                need->amounts += unit.amounts * static_cast<Profile::Amounts>(amount);
            }
            demands.push_back({length, length > 0 ? std::move(needs) : std::vector<Need>{}});
        }
    }
}

void Placer::place(std::vector<double>& keys, Roster& roster) {
    roster.starts.resize(earliest_.size());
    for (std::size_t i = 0; i < earliest_.size(); ++i)
        earliest_[i] = workload_->operations[i].release;
    pass(keys, roster, false);
    roster.judge(*workload_);
}

void Placer::justify(Roster& roster, Random& random) {
    const auto turnAround = [&] {
        for (std::size_t i = 0; i < keys_.size(); ++i)
            keys_[i] = random.fraction() - static_cast<double>(roster.end(*workload_, i));
    };
    for (std::size_t i = 0; i < earliest_.size(); ++i)
        earliest_[i] = -workload_->operations[i].deadline;
    for (const Workload::Charge& charge : workload_->charges) {
        const Value level = roster.level(*workload_, charge);
        for (const auto& [operation, lag] : charge.links)
            earliest_[operation] = std::max(earliest_[operation], lag - level);
    }
    turnAround();
    pass(keys_, roster, true);
    turnAround();
    place(keys_, roster);
}

void Placer::sortBy(std::vector<double>& keys, bool isBackwards) {
    const auto count = static_cast<std::uint32_t>(keys.size());
    order_.resize(count);
    for (std::uint32_t rank = 0; rank < count; ++rank) {
        const std::uint32_t i = isBackwards ? count - 1 - rank : rank;
        const Workload::Operation& operation = workload_->operations[i];
        for (const Workload::Link& link : isBackwards ? operation.after : operation.before)
            keys[i] = std::max(keys[i], keys[link.operation]);
        order_[rank] = {keys[i], i};
    }
    std::ranges::stable_sort(order_, {}, [](const auto& entry) { return entry.first; });
}

void Placer::placePinned(Roster& roster, bool isBackwards) {
    for (std::uint32_t i = 0; i < isPinned_.size(); ++i) {
        if (!isPinned_[i])
            continue;
        const Workload::Operation& operation = workload_->operations[i];
        const Value start = isBackwards ? -operation.deadline : operation.release;
        roster.modes[i] = 0;
        roster.starts[i] = fit(demands_[i][0], start);
        take(demands_[i][0], roster.starts[i]);
    }
}

void Placer::pass(std::vector<double>& keys, Roster& roster, bool isBackwards) {
    sortBy(keys, isBackwards);
    for (Profile& profile : profiles_)
        profile.clear();
    placePinned(roster, isBackwards);
    for (const auto& [key, i] : order_) {
        if (roster.modes[i] == none)
            roster.modes[i] = chooseMode(i);
        const Demand& demand = demands_[i][roster.modes[i]];
        // A pinned one that its links push away misses its deadline, and keeps both places.
        if (!isPinned_[i] || roster.starts[i] < earliest_[i]) {
            roster.starts[i] = fit(demand, earliest_[i]);
            take(demand, roster.starts[i]);
        }
        const Workload::Operation& operation = workload_->operations[i];
        for (const auto& [next, lag] : isBackwards ? operation.before : operation.after)
            earliest_[next] = std::max(earliest_[next], roster.starts[i] + demand.length + lag);
    }
    work_ += order_.size() * std::bit_width(order_.size()) / 4;
}

Value Placer::fit(const Demand& demand, Value time) {
    const std::size_t count = demand.needs.size();
    for (std::size_t next = 0, agreed = 0; agreed < count; next = next + 1 < count ? next + 1 : 0) {
        const auto& [profile, amounts] = demand.needs[next];
        const Value start = profiles_[profile].fit(time, demand.length, amounts);
        agreed = std::exchange(time, start) == start ? agreed + 1 : 1;
    }
    return time;
}

void Placer::take(const Demand& demand, Value time) {
    for (const auto& [profile, amounts] : demand.needs)
        profiles_[profile].take(time, demand.length, amounts);
}

std::uint32_t Placer::chooseMode(std::uint32_t operation) {
    const std::vector<Demand>& demands = demands_[operation];
    std::pair best(8 * Wide{maxValue}, std::uint32_t{0});
    // What a mode takes from the others counts as well as its end.
    for (std::uint32_t mode = 0; mode < demands.size() && demands.size() > 1; ++mode)
        best = std::min(
            best,
            {fit(demands[mode], earliest_[operation]) + 3 * Wide{demands[mode].length}, mode});
    work_ += demands.size() / 4;
    return best.second;
}

std::uint64_t Placer::takeWork() {
    std::uint64_t steps = 0;
    for (Profile& profile : profiles_)
        steps += profile.takeSteps();
    return std::exchange(work_, 0) + steps / 50;
}

} // namespace frond::detail
