// First schedules for the search, by randomised dispatching.
//
// A schedule is kept as the order in which its tasks are placed, each as early as its job and
// machine allow. One round keeps a random beginning of the present order and dispatches the rest
// anew: whenever a job and a machine that have a task in common are both idle, the most urgent
// such task starts. The reversed order gives a schedule of the same length, so turning it round
// now and then lets the beginning be improved as well.

#include <frond/open_shop_model.hpp>

#include "limits.hpp"
#include "open_shop/as_problem.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <limits>
#include <random>

namespace frond {
namespace {

struct Placement {
    /// Indices of resources: jobs come first, then machines.
    std::uint32_t job;
    std::uint32_t machine;
    Value start = 0;
};

using Order = std::vector<Placement>;

/// What makes a task urgent.
enum class Rule {
    BusierSide, ///< The work left to its job or its machine, whichever has more.
    BothSides,  ///< The work left to both.
    AfterTask,  ///< The work that is left to both after it.
};

class Dispatcher {
public:
    Dispatcher(const OpenShop& shop, std::uint64_t seed) : shop_(shop), random_(seed) {
        const std::vector<ShopTask> tasks = scheduling::detail::tasksOf(shop);
        double work = 0;
        loads_.resize(shop.jobs() + shop.machines());
        for (const auto [job, machine] : tasks) {
            for (const std::size_t resource : {job, shop.jobs() + machine})
                loads_[resource] += shop.times()[job][machine];
            work += static_cast<double>(shop.times()[job][machine]);
        }
        meanTime_ = work / static_cast<double>(std::max<std::size_t>(tasks.size(), 1));
    }

    /// A random number below `count`. The standard distributions differ between libraries.
    std::size_t below(std::size_t count) { return random_() % count; }
    /// Steps taken so far, as a measure of time that is the same on every machine.
    [[nodiscard]] std::uint64_t effort() const { return effort_; }
    [[nodiscard]] const Order& order() const { return order_; }
    [[nodiscard]] Value makespan() const { return bound_; }
    /// How many tasks of the order were placed before the one that made the makespan inevitable.
    [[nodiscard]] std::size_t decisive() const { return decisive_; }

    /// Starts afresh with the first `count` tasks of `order`.
    void replay(const Order& order, std::size_t count) {
        order_.clear();
        free_.assign(loads_.size(), 0);
        left_ = loads_;
        placed_.assign(shop_.jobs() * shop_.machines(), false);
        bound_ = 0;
        effort_ += loads_.size() + placed_.size() / 32;
        for (std::size_t i = 0; i < count; ++i)
            place(order[i]);
    }

    /// Places the other tasks. Gives up, returning false, once the makespan must exceed `limit`.
    bool complete(Rule rule, double noise, Value limit) {
        busy_.clear();
        for (auto& side : idle_)
            side.clear();
        for (std::uint32_t resource = 0; resource < loads_.size(); ++resource)
            markBusy(resource);
        while (!busy_.empty() && bound_ <= limit) {
            candidates_.clear();
            for (const Value now = busy_.front().first;
                 !busy_.empty() && busy_.front().first == now;)
                releaseNext(rule, noise);
            startCandidates();
        }
        return bound_ <= limit;
    }

private:
    struct Candidate {
        double urgency;
        Placement task;
    };

    [[nodiscard]] Value time(Placement task) const {
        return shop_.times()[task.job][task.machine - shop_.jobs()];
    }
    [[nodiscard]] std::size_t cell(Placement task) const {
        return task.job * shop_.machines() + (task.machine - shop_.jobs());
    }

    void place(Placement task) {
        task.start = std::max(free_[task.job], free_[task.machine]);
        for (const std::uint32_t resource : {task.job, task.machine}) {
            if (task.start + left_[resource] > bound_) {
                bound_ = task.start + left_[resource];
                decisive_ = order_.size();
            }
            free_[resource] = task.start + time(task);
            left_[resource] -= time(task);
        }
        placed_[cell(task)] = true;
        order_.push_back(task);
        ++effort_;
    }

    void markBusy(std::uint32_t resource) {
        if (left_[resource] == 0)
            return;
        busy_.emplace_back(free_[resource], resource);
        std::push_heap(busy_.begin(), busy_.end(), std::greater<>());
    }

    /// Resources that were idle before have no task in common, so only this one can add candidates.
    void releaseNext(Rule rule, double noise) {
        std::pop_heap(busy_.begin(), busy_.end(), std::greater<>());
        const std::uint32_t resource = busy_.back().second;
        busy_.pop_back();
        const bool isJob = resource < shop_.jobs();
        for (const std::uint32_t other : idle_[!isJob]) {
            const Placement task{std::min(resource, other), std::max(resource, other)};
            if (!placed_[cell(task)] && time(task) > 0)
                candidates_.push_back({urgency(task, rule, noise), task});
        }
        effort_ += 4 + idle_[!isJob].size();
        idle_[isJob].push_back(resource);
    }

    double urgency(Placement task, Rule rule, double noise) {
        const Value job = left_[task.job];
        const Value machine = left_[task.machine];
        const Value work = rule == Rule::BusierSide  ? 2 * std::max(job, machine)
                           : rule == Rule::BothSides ? job + machine
                                                     : job + machine - 2 * time(task);
        const double chance = noise > 0 ? static_cast<double>(random_() >> 11) * 0x1p-53 : 0;
        return static_cast<double>(work) + noise * meanTime_ * chance;
    }

    void startCandidates() {
        while (!candidates_.empty()) {
            const Placement task =
                std::max_element(candidates_.begin(), candidates_.end(),
                                 [](const auto& a, const auto& b) { return a.urgency < b.urgency; })
                    ->task;
            place(task);
            std::erase(idle_[true], task.job);
            std::erase(idle_[false], task.machine);
            markBusy(task.job);
            markBusy(task.machine);
            effort_ += candidates_.size() / 4;
            std::erase_if(candidates_, [&](const Candidate& other) {
                return other.task.job == task.job || other.task.machine == task.machine;
            });
        }
    }

    const OpenShop& shop_;
    std::mt19937_64 random_;
    std::vector<Value> loads_;
    double meanTime_ = 0;
    std::uint64_t effort_ = 0;

    Order order_;
    std::vector<bool> placed_;
    /// For each resource, when its last task ends and how much work it has left.
    std::vector<Value> free_;
    std::vector<Value> left_;
    /// No completion of `order_` ends sooner. Once all is placed, it is the makespan.
    Value bound_ = 0;
    std::size_t decisive_ = 0;

    /// Resources with work left: a heap of those that are not free yet, idle machines, idle jobs.
    std::vector<std::pair<Value, std::uint32_t>> busy_;
    std::array<std::vector<std::uint32_t>, 2> idle_;
    std::vector<Candidate> candidates_;
};

/// The larger the shop, the more a search costs and the likelier dispatching is to make it
/// needless.
std::uint64_t effortFor(std::uint64_t tasks) {
    return std::min<std::uint64_t>(25 * tasks * tasks, 20'000'000);
}

/// How much of an order to keep: up to a little before its decisive task, and less often much less.
std::size_t lengthToKeep(Dispatcher& dispatcher, std::size_t decisive) {
    const std::size_t reach = decisive >> dispatcher.below(1 + std::bit_width(decisive) / 2);
    return decisive - dispatcher.below(reach + 1);
}

/// The same schedule read backwards, in order of start.
Order turnedRound(Dispatcher& dispatcher, Order order) {
    std::reverse(order.begin(), order.end());
    dispatcher.replay(order, order.size());
    order = dispatcher.order();
    std::stable_sort(order.begin(), order.end(),
                     [](const Placement& a, const Placement& b) { return a.start < b.start; });
    return order;
}

} // namespace

ShopSchedule greedySchedule(const OpenShop& shop, const ShopOptions& options) {
    const detail::Limits limits(options.timeLimit, options.stopToken);
    constexpr std::array rules{Rule::BusierSide, Rule::BothSides, Rule::AfterTask};
    constexpr std::array noises{0.5, 1.0, 2.0, 4.0};
    constexpr std::uint64_t roundsPerTurn = 32;

    Dispatcher dispatcher(shop, options.seed);
    dispatcher.replay({}, 0);
    dispatcher.complete(Rule::BothSides, 0, std::numeric_limits<Value>::max());
    Order best = dispatcher.order();
    Value makespan = dispatcher.makespan();
    std::size_t decisive = dispatcher.decisive();

    const Value loadBound = shop.loadBound();
    const std::uint64_t effort = effortFor(best.size());
    for (std::uint64_t round = 1;
         makespan > loadBound && dispatcher.effort() < effort && !limits.reached(); ++round) {
        if (round % roundsPerTurn == 0) {
            best = turnedRound(dispatcher, std::move(best));
            dispatcher.replay(best, best.size());
            decisive = dispatcher.decisive();
        }
        dispatcher.replay(best, lengthToKeep(dispatcher, decisive));
        const Rule rule = rules[dispatcher.below(rules.size())];
        // Taking equally good schedules keeps the walk moving.
        if (dispatcher.complete(rule, noises[dispatcher.below(noises.size())], makespan)) {
            best = dispatcher.order();
            makespan = dispatcher.makespan();
            decisive = dispatcher.decisive();
        }
    }

    ShopSchedule schedule{{shop.jobs(), std::vector<Value>(shop.machines())}, makespan};
    for (const Placement& task : best)
        schedule.start[task.job][task.machine - shop.jobs()] = task.start;
    return schedule;
}

} // namespace frond
