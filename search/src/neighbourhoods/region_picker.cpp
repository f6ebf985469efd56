#include "neighbourhoods/region_picker.hpp"

#include "reuse/baseline.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace frond::detail {

namespace {

/// Calls `visit` for all items from a random one on, or for `most` random ones if there are more.
template <class Visit>
void sample(std::span<const std::uint32_t> items, std::size_t most, Random& random, Visit visit) {
    const std::size_t first = items.empty() ? 0 : random.below(items.size());
    for (std::size_t i = 0; i < std::min(items.size(), most); ++i)
        visit(items[items.size() > most ? random.below(items.size()) : (first + i) % items.size()]);
}

} // namespace

RegionPicker::RegionPicker(Arena& arena, const std::vector<VarId>& candidates)
    : arena_(&arena), random_(&arena.random()), marks_(arena.engine().store().varCount()) {
    const Engine& engine = arena.engine();
    const VarId objective = arena.objective().value_or(View()).var();
    for (const std::vector<VarId>* vars : {&candidates, &engine.variables().declared()}) {
        for (const VarId var : *vars) {
            if (var == objective || marks_[var] != Mark::Outside ||
                engine.store().isFixed(View::of(var)))
                continue;
            marks_[var] = Mark::InPool;
            pool_.push_back(var);
        }
        if (!pool_.empty())
            break;
    }
    // Such variables are the starts of tasks. Keeping them leaves a schedule no room to move.
    if (std::all_of(pool_.begin(), pool_.end(),
                    [&](VarId var) { return engine.variables().isDecidedLast(var); }))
        pool_.clear();
    if (pool_.empty())
        return;
    graph_.emplace(engine, objective);
    if (arena.objective())
        terms_ = termsOf(engine, *arena.objective()).terms;
}

void RegionPicker::pick(Kind kind, std::size_t size, const std::vector<Value>& values) {
    for (const VarId var : std::exchange(region_, {}))
        marks_[var] = Mark::InPool;
    size_ = std::min(size, pool_.size());
    if (isFull())
        return;
    switch (kind) {
    case Kind::Random:
        break;
    case Kind::Runs:
        pickRuns();
        break;
    case Kind::Connected:
        growFrom({anyVar()});
        break;
    case Kind::Alike:
        pickAlike(values);
        break;
    case Kind::Costly:
        growFrom(costlyTerms(values));
        break;
    case Kind::Blamed:
        pickBlamed();
        break;
    case Kind::Disputed:
        pickDisputed(values);
        break;
    }
    pickRandom();
    arena_->spend(pool_.size() / 4);
}

void RegionPicker::free(VarId var) {
    if (isFull() || var >= marks_.size() || marks_[var] != Mark::InPool)
        return;
    marks_[var] = Mark::Free;
    region_.push_back(var);
}

void RegionPicker::pickRandom() {
    while (!isFull())
        free(anyVar());
}

void RegionPicker::pickRuns() {
    constexpr std::size_t mostRuns = 4;
    const std::size_t runs = 1 + random_->below(mostRuns);
    for (std::size_t run = 1; run <= runs; ++run)
        for (std::size_t i = random_->below(pool_.size()); region_.size() < size_ * run / runs; ++i)
            free(pool_[i % pool_.size()]);
}

/// The values take turns, so that a rare one, such as true among many Booleans, gets its part.
void RegionPicker::pickAlike(const std::vector<Value>& values) {
    std::vector<VarId> vars = pool_;
    random_->shuffle(vars);
    std::map<Value, std::size_t> seen;
    for (const VarId var : vars)
        seen.try_emplace(values[var]);
    std::vector<Value> centres;
    centres.reserve(seen.size());
    for (const auto& entry : seen)
        centres.push_back(entry.first);
    random_->shuffle(centres);
    constexpr std::size_t mostCentres = 4;
    centres.resize(std::min<std::size_t>(centres.size(), 1 + random_->below(mostCentres)));

    std::vector<std::tuple<Value, std::size_t, VarId>> ranked;
    for (const VarId var : vars) {
        Value distance = 2 * maxValue;
        for (const Value centre : centres)
            distance = std::min(distance, std::abs(values[var] - centre));
        ranked.emplace_back(distance, seen[values[var]]++, var);
    }
    std::sort(ranked.begin(), ranked.end());
    for (const auto& entry : ranked)
        free(std::get<2>(entry));
    arena_->spend(2 * pool_.size());
}

std::vector<VarId> RegionPicker::costlyTerms(const std::vector<Value>& values) const {
    const auto excess = [&](const Term& term) {
        const auto& [coefficient, x] = term;
        if (x.var() >= values.size())
            return 0.0;
        const Value least = arena_->engine().store().min(x);
        return static_cast<double>(coefficient) *
               static_cast<double>(std::max<Value>(0, x.orient(values[x.var()]) - least));
    };
    std::vector<double> upTo;
    for (const Term& term : terms_)
        upTo.push_back((upTo.empty() ? 0 : upTo.back()) + excess(term));
    constexpr std::size_t mostSeeds = 4;
    std::vector<VarId> seeds;
    for (std::size_t left = 1 + random_->below(mostSeeds); left > 0 && !upTo.empty(); --left) {
        const auto hit =
            std::lower_bound(upTo.begin(), upTo.end(), random_->fraction() * upTo.back());
        seeds.push_back(terms_[hit - upTo.begin()].view.var());
    }
    arena_->spend(terms_.size() / 8);
    return seeds;
}

/// Breadth first. A sample stands for a long list, so that one large constraint does not fill it.
void RegionPicker::growFrom(std::vector<VarId> queue) {
    constexpr std::size_t mostParts = 32;
    constexpr std::size_t mostVars = 8;
    const ConstraintGraph& graph = graph_.value();
    std::vector<bool> isMet(graph.varCount());
    const auto meet = [&](VarId var) {
        if (isMet[var])
            return;
        isMet[var] = true;
        queue.push_back(var);
        free(var);
    };
    for (const VarId seed : std::exchange(queue, {}))
        meet(seed);
    std::size_t visits = 0;
    for (std::size_t next = 0; !isFull(); ++next) {
        while (next == queue.size())
            meet(anyVar());
        sample(graph.partsOn(queue[next]), mostParts, *random_, [&](std::uint32_t part) {
            sample(graph.scopeOf(part), mostVars, *random_, meet);
            ++visits;
        });
    }
    arena_->spend(visits);
}

void RegionPicker::pickBlamed() {
    // Now and then it starts elsewhere, and it passes over some, so that it does not go in circles.
    constexpr double chanceToLeave = 0.25;
    if (blamed_.empty() || random_->fraction() < chanceToLeave) {
        growFrom({anyVar()});
        return;
    }
    for (const VarId var : blamed_)
        if (2 * region_.size() < size_ && random_->fraction() >= chanceToLeave)
            free(var);
    random_->shuffle(failed_);
    for (const VarId var : failed_)
        free(var);
}

void RegionPicker::pickDisputed(const std::vector<Value>& values) {
    std::vector<bool> isAgreed(std::min(marks_.size(), values.size()));
    for (const Fact fact : arena_->relaxedValues())
        if (fact.var() < isAgreed.size())
            isAgreed[fact.var()] = holdsIn(values, fact);
    std::vector<VarId> vars = pool_;
    random_->shuffle(vars);
    for (const VarId var : vars)
        if (!isAgreed[var])
            free(var);
}

void RegionPicker::noteBlame(const Findings& findings) {
    blamed_.clear();
    for (const auto& entry : findings.blame)
        blamed_.push_back(entry.second.var());
    failed_ = region_;
}

} // namespace frond::detail
