#include "model/user_filter.hpp"

#include "model/model_state.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

IntervalSet holesOf(const IntervalSet& domain) {
    return subtract({{domain.front().min, domain.back().max}}, domain);
}

} // namespace

UserFilter::UserFilter(std::unique_ptr<Propagator> propagator, const ModelState& state)
    : propagator_(std::move(propagator)), state_(&state) {
    for (const IntVar& variable : propagator_->variables()) {
        indices_.emplace_back(state.view(variable), views_.size());
        views_.push_back(state.view(variable));
    }
    std::sort(indices_.begin(), indices_.end());
    told_.resize(views_.size());
    isTouched_.resize(views_.size());
}

void UserFilter::subscribe(Subscriptions& subscriptions) const {
    for (std::uint32_t index = 0; index < views_.size(); ++index)
        subscriptions.onDomain(views_[index], index);
}

void UserFilter::touch(std::uint32_t index) {
    if (!isTouched_[index])
        touched_.push_back(index);
    isTouched_[index] = true;
}

void UserFilter::reset() {
    isInStep_ = false;
    for (std::uint32_t index = 0; index < views_.size(); ++index)
        touch(index);
}

bool UserFilter::propagate(Store& store) {
    store_ = &store;
    failed_ = false;
    Pruner pruner(*this);
    wantsPropagate_ = !std::exchange(isInStep_, false);
    // It hears of its own prunings before this returns, or it could not hear that they came back.
    // If it creeps, the kernel gets a turn to poll its limits, and it starts afresh after that.
    constexpr int mostRounds = 64;
    for (int round = 0; round < mostRounds && !isInStep_ && !failed_; ++round) {
        const EventId start = store.now();
        const bool startsAfresh = wantsPropagate_;
        for (const auto& [index, before] : takeChanges())
            if (!startsAfresh && !sendEvents(pruner, index, before))
                wantsPropagate_ = true;
        if (wantsPropagate_ && !failed_) {
            takeChanges();
            propagator_->propagate(pruner);
            wantsPropagate_ = false;
        }
        isInStep_ = store.now() == start && !failed_;
    }
    return !failed_;
}

std::vector<std::pair<std::uint32_t, IntervalSet>> UserFilter::takeChanges() {
    std::vector<std::pair<std::uint32_t, IntervalSet>> changes;
    std::sort(touched_.begin(), touched_.end());
    for (const std::uint32_t index : touched_) {
        isTouched_[index] = false;
        if (IntervalSet now = store_->members(views_[index].var()); now != told_[index])
            changes.emplace_back(index, std::exchange(told_[index], std::move(now)));
    }
    touched_.clear();
    return changes;
}

bool UserFilter::sendEvents(Pruner& pruner, std::size_t index, const IntervalSet& before) {
    const IntervalSet& now = told_[index];
    const IntervalSet removed = intersect(holesOf(now), before);
    const IntervalSet restored = intersect(holesOf(before), now);
    constexpr Value mostValueEvents = 4096;
    if (countValues(removed) + countValues(restored) > mostValueEvents)
        return false;

    if (now.front().min < before.front().min)
        propagator_->awakeOnRestoreInf(pruner, index);
    if (now.back().max > before.back().max)
        propagator_->awakeOnRestoreSup(pruner, index);
    for (const Interval piece : restored)
        for (Value value = piece.min; value <= piece.max; ++value)
            propagator_->awakeOnRestoreValue(pruner, index, value);
    if (now.front().min > before.front().min)
        propagator_->awakeOnInf(pruner, index);
    if (now.back().max < before.back().max)
        propagator_->awakeOnSup(pruner, index);
    for (const Interval piece : removed)
        for (Value value = piece.min; value <= piece.max; ++value)
            propagator_->awakeOnRemove(pruner, index, value);
    return true;
}

bool UserFilter::replay(Store& store) {
    std::vector<Value> values;
    for (const View x : views_) {
        if (!store.isFixed(x))
            return true;
        values.push_back(store.min(x));
    }
    return !propagator_->isViolatedBy(values) || store.fail({});
}

bool UserFilter::prune(const Condition& condition, const Reason& reason) {
    const View x = state_->view(condition.variable);
    auto place = std::lower_bound(indices_.begin(), indices_.end(), std::pair(x, 0U));
    if (place == indices_.end() || place->first != x)
        throw Error("a propagator pruned " + condition.variable.name() +
                    ", which is not among its variables");
    for (; place != indices_.end() && place->first == x; ++place)
        touch(place->second);
    return infer(state_->fact(condition), reason);
}

bool UserFilter::infer(Fact fact, const Reason& reason) {
    if (failed_)
        return false;
    Facts facts;
    for (const Condition& condition : reason) {
        facts.push_back(state_->fact(condition));
        if (!store_->isTrue(facts.back()))
            throw Error("a propagator gave a reason that does not hold: " +
                        definitionOf(condition).text());
    }
    failed_ = !store_->infer(fact, facts);
    return !failed_;
}

} // namespace frond::detail
