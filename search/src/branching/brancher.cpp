#include "branching/brancher.hpp"

#include "branching/list_schedule.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

Brancher::Brancher(const Engine& engine, std::optional<View> objective, Random& random)
    : engine_(&engine), store_(&engine.store()), objective_(objective),
      records_(store_->varCount()), heaps_{ActivityHeap(records_.size()),
                                           ActivityHeap(records_.size()), ActivityHeap(0)} {
    for (VarId var = 0; var < records_.size(); ++var) {
        const View x = View::of(var);
        Record& record = records_[var];
        record.tier = tierOf(var);
        if (record.tier == Tier::Unused)
            continue;
        const auto width = static_cast<std::uint64_t>(store_->max(x) - store_->min(x));
        record.weight = 1 / static_cast<float>(std::bit_width(width));
        // A variable that is as good as unbounded starts from 0, not from the end of the world.
        constexpr Value farOut = Value{1} << 30;
        record.preferred = store_->min(x) <= -farOut ? 0 : store_->min(x);
        // Until conflicts speak, roughly the order of declaration; the seed breaks it up a little.
        const double rank = var + 8 * random.fraction();
        record.activity = static_cast<float>(1e-3 / (1 + rank));
        heapOf(record).insert(var, record.activity);
        if (record.tier == Tier::Last && !engine.variables().isHidden(var) &&
            !(objective && objective->var() == var))
            undispatched_.push_back(x);
    }
}

Brancher::Tier Brancher::tierOf(VarId var) const {
    if (!engine_->isInUse(var) || store_->isFixed(View::of(var)))
        return Tier::Unused;
    const bool isObjective = objective_ && objective_->var() == var;
    return isObjective || engine_->variables().isDecidedLast(var) ? Tier::Last : Tier::First;
}

void Brancher::refresh() {
    targetsKnown_ = 0;
    records_.resize(store_->varCount());
    heaps_.fill(ActivityHeap(records_.size()));
    for (VarId var = 0; var < records_.size(); ++var) {
        Record& record = records_[var];
        record.tier = tierOf(var);
        if (record.tier != Tier::Unused)
            heapOf(record).insert(var, record.activity);
    }
}

void Brancher::suggest(VarId var, Value value) {
    records_[var].preferred = value;
    suggestions_.push_back(store_->normal(equal(View::of(var), value)));
}

void Brancher::tryOnce(Facts facts) {
    suggestions_ = std::move(facts);
    suggestionsTried_ = 0;
}

void Brancher::postpone(const std::function<bool(VarId)>& isLate) {
    heaps_.fill(ActivityHeap(records_.size()));
    for (VarId var = 0; var < records_.size(); ++var) {
        Record& record = records_[var];
        if (record.tier == Tier::Unused)
            continue;
        record.tier = isLate(var) ? Tier::Postponed : record.tier;
        heapOf(record).insert(var, record.activity);
    }
    std::erase_if(undispatched_, [&](View x) { return records_[x.var()].tier == Tier::Postponed; });
}

std::optional<Fact> Brancher::nextSuggestion() {
    while (suggestionsTried_ < suggestions_.size())
        if (const Fact fact = suggestions_[suggestionsTried_++]; store_->isOpen(fact))
            return fact;
    return std::nullopt;
}

std::optional<Fact> Brancher::dispatchEarliest() {
    std::erase_if(undispatched_, [&](View x) { return store_->isFixed(x); });
    if (undispatched_.empty())
        return std::nullopt;
    // Each step moves all that wait for the same resource, which a large model cannot afford.
    // Values in no order of time move next to nothing.
    constexpr std::size_t largeModel = 20'000;
    if (records_.size() > largeModel && !std::exchange(hasSketched_, true)) {
        suggestions_ = sketchSchedule(*engine_, undispatched_);
        suggestionsTried_ = 0;
        if (const std::optional<Fact> fact = nextSuggestion())
            return fact;
    }
    const View x =
        *std::min_element(undispatched_.begin(), undispatched_.end(),
                          [&](View a, View b) { return store_->min(a) < store_->min(b); });
    return atMost(x, store_->min(x));
}

std::optional<Fact> Brancher::next() {
    if (const std::optional<Fact> fact = dispatchEarliest())
        return fact;
    for (ActivityHeap& heap : heaps_)
        for (; !heap.empty(); heap.pop())
            if (!store_->isFixed(View::of(heap.top())))
                return decisionOn(heap.top());
    return std::nullopt;
}

Fact Brancher::decisionOn(VarId var) const {
    const Record& record = records_[var];
    const View x = objective_ && objective_->var() == var ? *objective_ : View::of(var);
    const Value min = store_->min(x);
    const Value max = store_->max(x);
    const Value wanted = record.tier == Tier::Last ? min : std::clamp(record.preferred, min, max);
    if (const Fact fact = record.contested; record.tier == Tier::First && store_->isOpen(fact)) {
        const bool agrees = fact.isBound() ? fact.view().orient(wanted) >= fact.value()
                                           : (wanted == fact.value()) == fact.isEqual();
        return agrees ? fact : !fact;
    }
    return wanted == min ? atMost(x, min) : atLeast(x, wanted);
}

void Brancher::bump(Fact fact) {
    Record& record = records_[fact.var()];
    if (record.tier == Tier::Unused || !isListening_)
        return;
    record.contested = fact;
    record.activity += increment_ * record.weight;
    if (heapOf(record).contains(fact.var()))
        heapOf(record).raise(fact.var(), record.activity);
}

void Brancher::noteDeadEnd() {
    if (followsSolution_ || !isListening_ || engine_->level() == 0)
        return;
    constexpr std::uint64_t firstSpell = 500;
    if (spellLeft_-- == 0) {
        spellLeft_ = ++spell_ * firstSpell;
        longestPath_ = targetsKnown_ = 0;
        for (Record& record : records_)
            record.isTarget = false;
    }
    // Targets can hold a search in a region without a solution, so every third spell has none.
    const EventId path = engine_->decisions().back();
    if (spell_ % 3 == 1 || path <= longestPath_)
        return;
    for (longestPath_ = path; targetsKnown_ < path; ++targetsKnown_) {
        if (const View x = View::of(store_->event(targetsKnown_).fact.var()); store_->isFixed(x)) {
            records_[x.var()].preferred = store_->min(x);
            records_[x.var()].isTarget = true;
        }
    }
}

void Brancher::decay() {
    constexpr float decayFactor = 0.94F;
    constexpr float ceiling = 1e20F;
    undispatched_.clear();
    if (!isListening_)
        return;
    increment_ /= decayFactor;
    if (increment_ < ceiling)
        return;
    increment_ /= ceiling;
    for (Record& record : records_)
        record.activity *= 1 / ceiling;
    for (ActivityHeap& heap : heaps_)
        heap.scale(1 / ceiling);
}

void Brancher::follow(const std::vector<Value>& solution) {
    followsSolution_ = true;
    undispatched_.clear();
    for (VarId var = 0; var < std::min(records_.size(), solution.size()); ++var)
        records_[var].preferred = solution[var];
}

void Brancher::undoing(std::span<const Event> events) {
    targetsKnown_ = std::min<EventId>(targetsKnown_, store_->now() - events.size());
    for (const Event& event : events) {
        const VarId var = event.fact.var();
        Record& record = records_[var];
        if (record.tier == Tier::Unused || event.isUndone())
            continue;
        if (isListening_ && !followsSolution_ && !record.isTarget && store_->isFixed(View::of(var)))
            record.preferred = store_->min(View::of(var));
        if (!heapOf(record).contains(var))
            heapOf(record).insert(var, record.activity);
    }
}

} // namespace frond::detail
