#include "schedules/evolution.hpp"

#include <cmath>
#include <map>
#include <tuple>

namespace frond::detail {

namespace {

/// The moves without gain that end a child's tabu search.
constexpr std::uint64_t patience = 8'000;

/// Nothing unless the operations have no choice, use machines alone, and add to a makespan.
std::optional<std::vector<Dispatcher::Task>> asDispatchable(const Workload& workload) {
    if (workload.charges.size() != 1)
        return std::nullopt;
    const Value origin =
        std::ranges::min(workload.operations, {}, &Workload::Operation::release).release;
    std::vector<Dispatcher::Task> tasks;
    for (const Workload::Operation& operation : workload.operations) {
        if (operation.modes.size() > 1 || operation.isPinned())
            return std::nullopt;
        Dispatcher::Task& task = tasks.emplace_back();
        task = {.length = operation.modes[0].length, .release = operation.release - origin};
        for (const Workload::Use& use : operation.modes[0].uses) {
            if (workload.capacities[use.resource] > 1)
                return std::nullopt;
            if (task.length > 0)
                task.machines.push_back(use.resource);
        }
        std::map<std::uint32_t, Value> lags;
        for (const auto& [follower, lag] : operation.after)
            lags[follower] = std::max(lags.try_emplace(follower, lag).first->second, lag);
        task.followers.assign(lags.begin(), lags.end());
    }
    return tasks;
}

} // namespace

Evolution::Evolution(const Workload& workload, std::uint64_t seed)
    : random_(seed), placer_(workload), keys_(workload.operations.size()) {
    if (workload.isShop() && workload.charges.size() <= 1)
        tabu_.emplace(workload, random_);
    size_ = tabu_ ? 4 : 64;

    const std::vector<Value> tails = workload.tails();
    Value level = Workload::unreached;
    for (std::size_t i = 0; i < tails.size(); ++i) {
        const Workload::Operation& operation = workload.operations[i];
        level = std::max(level, operation.release + operation.shortest() + tails[i]);
        meanLength_ +=
            static_cast<double>(operation.shortest()) / static_cast<double>(tails.size());
    }
    for (std::size_t i = 0; i < tails.size(); ++i) {
        const Workload::Operation& operation = workload.operations[i];
        const Value end = tails[i] == Workload::unreached
                              ? operation.deadline
                              : std::min(operation.deadline, level - tails[i]);
        urgency_.push_back(static_cast<double>(end - operation.shortest()));
    }
    best_ = dispatch(0);
    placer_.justify(best_, random_);
    if (tabu_) {
        // Only the graph of a shop knows of setups.
        tabu_->begin(best_, patience);
        best_ = tabu_->best();
        isImproving_ = true;
    } else if (auto tasks = asDispatchable(workload)) {
        dispatcher_.emplace(std::move(*tasks), seed);
        followDispatcher();
    }
}

void Evolution::followDispatcher() {
    const Dispatcher& dispatcher = dispatcher_.value();
    if (std::exchange(dispatched_, dispatcher.makespan()) != dispatcher.makespan()) {
        std::ranges::copy(dispatcher.starts(), keys_.begin());
        Roster roster{{}, std::vector(keys_.size(), none)};
        placer_.place(keys_, roster);
        admit(std::move(roster));
    }
    if (dispatcher.hasEnded())
        dispatcher_.reset();
}

const Roster& Evolution::best() const {
    return isImproving_ && tabu_->best().merit < best_.merit ? tabu_->best() : best_;
}

void Evolution::adopt(const Roster& roster) {
    if (roster.merit >= best().merit)
        return;
    admit(roster);
    dispatcher_.reset(); // It cannot go on from there.
}

std::uint64_t Evolution::advance() {
    if (dispatcher_) {
        work_ += 1 + dispatcher_->advance() / 10;
        followDispatcher();
    } else if (isImproving_) {
        work_ += tabu_->advance();
        if (tabu_->hasEnded()) {
            isImproving_ = false;
            admit(tabu_->best());
        }
    } else if (tabu_) {
        tabu_->begin(conceive(), patience);
        isImproving_ = true;
    } else {
        Roster child = conceive();
        placer_.justify(child, random_);
        admit(std::move(child));
    }
    return std::exchange(work_, 0) + (isImproving_ ? 0 : placer_.takeWork());
}

Roster Evolution::conceive() {
    if (population_.size() < size_) {
        Roster child = dispatch((tabu_ ? 10 : 60) * random_.fraction());
        placer_.justify(child, random_);
        return child;
    }
    const std::size_t first = random_.below(size_);
    const Roster& mother = population_[first];
    const Roster& father = population_[(first + 1 + random_.below(size_ - 1)) % size_];
    return tabu_ ? blend(mother, father) : splice(mother, father);
}

Roster Evolution::dispatch(double noise) {
    for (std::size_t i = 0; i < keys_.size(); ++i)
        keys_[i] = urgency_[i] + noise * meanLength_ * random_.fraction();
    Roster roster{{}, std::vector(keys_.size(), none)};
    placer_.place(keys_, roster);
    return roster;
}

// A mean of the starts keeps each order on which the parents agree.
Roster Evolution::blend(const Roster& mother, const Roster& father) {
    const double share = 0.35 + 0.3 * random_.fraction();
    Roster child = mother;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
        keys_[i] = std::lerp(static_cast<double>(mother.starts[i]),
                             static_cast<double>(father.starts[i]), share);
        if (random_.fraction() < share)
            child.modes[i] = father.modes[i];
    }
    placer_.place(keys_, child);
    return child;
}

// One stretch of time comes from the mother. What she has before and after it takes the father's
// order.
Roster Evolution::splice(const Roster& mother, const Roster& father) {
    const auto someStart = [&] { return mother.starts[random_.below(keys_.size())]; };
    const Value one = someStart();
    const Value other = someStart();
    const auto [from, to] = std::minmax(one, other);
    const auto [first, last] = std::ranges::minmax(father.starts);
    Roster child = mother;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
        Value key = mother.starts[i];
        if (key < from || key > to) {
            key = father.starts[i] + (key < from ? from - last - 1 : to - first + 1);
            child.modes[i] = father.modes[i];
        }
        keys_[i] = static_cast<double>(key) + random_.fraction();
    }
    for (int mutations = 2; mutations > 0; --mutations) {
        const std::size_t i = random_.below(keys_.size());
        keys_[i] += 8 * meanLength_ * (random_.fraction() - 0.5);
        child.modes[i] = none;
    }
    placer_.place(keys_, child);
    return child;
}

/// By how many mean lengths an operation's starts differ, on average.
double Evolution::distance(const Roster& a, const Roster& b) const {
    Wide sum = 0;
    for (std::size_t i = 0; i < keys_.size(); ++i)
        sum += std::abs(a.starts[i] - b.starts[i]);
    return static_cast<double>(sum) / (meanLength_ * static_cast<double>(keys_.size()));
}

void Evolution::admit(Roster child) {
    if (child.merit < best_.merit)
        best_ = child;
    if (population_.size() < size_)
        return population_.push_back(std::move(child));
    const auto [fittest, worst] = std::ranges::minmax_element(population_, {}, &Roster::merit);
    barren_ = child.merit < fittest->merit ? 0 : barren_ + 1;
    work_ += population_.size() / 16;
    if (child.merit <= worst->merit) {
        // A child competes with one that it resembles, so that no family takes over.
        auto rival = worst;
        double nearest = 0.25;
        for (auto other = population_.begin(); other != population_.end(); ++other)
            if (const double apart = distance(child, *other); apart < nearest)
                std::tie(rival, nearest) = std::pair(other, apart);
        work_ += population_.size() * keys_.size() / 100;
        if (child.merit <= rival->merit)
            *rival = std::move(child);
    }
    if (barren_ > size_ * (tabu_ ? 4 : 100)) {
        population_.clear();
        size_ *= 2;
        barren_ = 0;
    }
}

} // namespace frond::detail
