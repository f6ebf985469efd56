#include "schedules/sweeper.hpp"

#include "schedules/order_sweep.hpp"
#include "schedules/reading.hpp"

#include <map>
#include <numeric>
#include <utility>

namespace frond::detail {

namespace {

/// What every solution must find room for.
struct PairedTasks {
    /// By rising length.
    std::vector<OrderSweep::Task> tasks{};
    std::vector<View> starts{};
    /// They take at most the objective minus this.
    Value margin = 0;
    Value heaviestLoad = 0;
};

PairedTasks pairedTasksOf(const Reading& reading) {
    const Workload& workload = reading.workload;
    const std::vector<Value> tails = workload.tails();
    std::map<std::uint32_t, std::uint32_t> ids;
    std::multimap<Value, std::pair<OrderSweep::Task, View>> byLength;
    Value release = maxValue;
    Value tail = maxValue;
    for (std::size_t i = 0; i < tails.size(); ++i) {
        const Workload::Operation& operation = workload.operations[i];
        auto [length, uses] = operation.modes[0];
        std::erase_if(uses, [&](auto use) { return workload.capacities[use.resource] != 1; });
        if (operation.modes.size() > 1 || uses.size() < 2 || tails[i] == Workload::unreached)
            continue;
        const auto idOf = [&](Workload::Use use) {
            return ids.try_emplace(use.resource, ids.size()).first->second;
        };
        byLength.insert(
            {length, {{length, {idOf(uses[0]), idOf(uses[1])}}, reading.variables[i].start}});
        release = std::min(release, operation.release);
        tail = std::min(tail, tails[i]);
    }
    if (ids.size() > OrderSweep::most)
        return {};
    PairedTasks paired{.margin = release + tail};
    std::vector<Value> loads(ids.size());
    for (const auto& [length, entry] : byLength) {
        paired.tasks.push_back(entry.first);
        paired.starts.push_back(entry.second);
        for (const std::uint32_t machine : entry.first.machines)
            paired.heaviestLoad = std::max(paired.heaviestLoad, loads[machine] += length);
    }
    return paired;
}

/// A first sweep aims halfway between the load and the best solution. Few shops are tight enough
/// for it to end; where it does, the second one, which is the proof, is within reach.
class Sweeper final : public Contributor {
public:
    Sweeper(Work headStart, double mostShare) : headStart_(headStart), mostShare_(mostShare) {}

    [[nodiscard]] Traits traits() const override {
        return {
            .firstShare = 0.25, .leastShare = 1.0 / 32, .mostShare = mostShare_, .runsOnce = true};
    }

    bool isReady(const Arena& arena) override {
        return arena.work() > headStart_ && arena.best() && arena.best()->cost < stuckAt_;
    }

    bool step(Arena& arena, Work allowance) override {
        if (!sweep_ && !begin(arena))
            return false;
        const Work start = arena.work();
        Work& worked = isProving_ ? proofWork_ : trialWork_;
        while (arena.work() - start < allowance && sweep_ && !arena.mustStop())
            sweepOn(arena);
        worked += arena.work() - start;
        // Within these, there is still hope: the work of the trial, and that of the proof against
        // it.
        constexpr Work longestTrial = 8'000'000;
        constexpr Work longestProof = 2'000;
        return isProving_ ? proofWork_ / longestProof < trialWork_
                          : sweep_ && arena.isAssistant() && trialWork_ < longestTrial;
    }

private:
    [[nodiscard]] Value aim(const Arena& arena) const {
        const Value least = paired_->margin + paired_->heaviestLoad;
        const Value most = arena.best()->cost - 1;
        return isProving_ ? most : std::min(most, std::midpoint(least, most));
    }

    bool begin(Arena& arena) {
        if (!paired_) {
            const std::optional<Reading> reading = readSchedule(arena.engine(), arena.objective());
            paired_ = reading && reading->isImplied ? pairedTasksOf(*reading) : PairedTasks{};
        }
        // A task that fits well into the slack multiplies the orders, and bounds little.
        const Value slack = arena.best()->cost - paired_->margin - paired_->heaviestLoad;
        const std::vector<OrderSweep::Task>& tasks = paired_->tasks;
        const auto firstLong = std::ranges::partition_point(
            tasks, [&](const OrderSweep::Task& task) { return 4 * task.length <= 3 * slack; });
        shortTasks_ = firstLong - tasks.begin();
        if (firstLong == tasks.end() || tasks.size() - shortTasks_ > OrderSweep::most) {
            stuckAt_ = tasks.empty() ? -maxValue : arena.best()->cost;
            return false;
        }
        ceiling_ = aim(arena);
        sweep_.emplace(std::vector(firstLong, tasks.end()), ceiling_ - paired_->margin);
        return true;
    }

    void sweepOn(Arena& arena) {
        constexpr Work betweenPolls = 4'096;
        const Value ceiling = aim(arena);
        sweep_->shorten(std::exchange(ceiling_, ceiling) - ceiling);
        Work steps = 0;
        bool hasOrder = false;
        for (; steps < betweenPolls && !hasOrder && !sweep_->hasEnded(); ++steps)
            hasOrder = sweep_->advance();
        arena.spend(2 * steps);
        if (hasOrder && !(settle(arena, false) && settle(arena, true))) {
            stuckAt_ = arena.best()->cost;
            sweep_.reset();
        } else if (sweep_->hasEnded()) {
            arena.raiseBound(ceiling_ + 1);
            isProving_ = true;
            sweep_.reset();
        }
    }

    /// Returns whether the kernel has found all that the order, or its reverse, has to offer.
    bool settle(Arena& arena, bool isReversed) const {
        constexpr std::uint64_t conflicts = 1'000;
        Neighbourhood neighbourhood{.ceiling = std::min(ceiling_, arena.best()->cost - 1),
                                    .conflicts = conflicts};
        std::vector<std::uint32_t> order = sweep_->order();
        if (isReversed)
            std::ranges::reverse(order);
        std::map<std::uint32_t, std::size_t> lastOn;
        for (const std::uint32_t index : order) {
            const std::size_t task = shortTasks_ + index;
            for (const std::uint32_t machine : paired_->tasks[task].machines)
                if (const std::size_t last =
                        std::exchange(lastOn.try_emplace(machine, task).first->second, task);
                    last != task)
                    neighbourhood.precedences.push_back(
                        {paired_->starts[last], paired_->starts[task], paired_->tasks[last].length,
                         Fact::always()});
        }
        return arena.explore(neighbourhood).isProof;
    }

    Work headStart_;
    double mostShare_;
    std::optional<PairedTasks> paired_;
    std::optional<OrderSweep> sweep_;
    /// Of the sweep in hand: how many tasks it leaves out, and the most that a solution may cost.
    std::size_t shortTasks_ = 0;
    Value ceiling_ = 0;
    bool isProving_ = false;
    Work trialWork_ = 0;
    Work proofWork_ = 0;
    /// It waits for a solution that costs less.
    Value stuckAt_ = maxValue;
};

} // namespace

std::unique_ptr<Contributor> makeSweeper(const Arena& arena, Work headStart) {
    // Its proof may be out of reach after all, so it takes half of a thread that is alone.
    return std::make_unique<Sweeper>(headStart, arena.isAssistant() ? 16 : 1);
}

} // namespace frond::detail
