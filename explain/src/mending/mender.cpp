#include "mending/mender.hpp"

#include <algorithm>

namespace frond::detail {

Facts factsOfRange(VarId var, Interval range, const Store& store) {
    const View x = View::of(var);
    if (range.min == range.max)
        return {store.normal(equal(x, range.min))};
    return {store.normal(atLeast(x, range.min)), store.normal(atMost(x, range.max))};
}

/// Takes all decisions back, also if a user's propagator throws.
class Mender::Attempt {
public:
    Attempt(Mender& mender, const std::vector<Value>& values) : engine_(mender.engine_) {
        for (const auto& [var, value] : mender.patch_)
            mender.hasMoved_[var] = false;
        mender.patch_.clear();
        mender.values_ = &values;
        mender.contradictions_ = 0;
        engine_->beginSearch({}, nullptr);
    }
    Attempt(const Attempt&) = delete;
    Attempt& operator=(const Attempt&) = delete;
    ~Attempt() { engine_->endSearch(); }

private:
    Engine* engine_;
};

Mender::Mender(Engine& engine, const Occurrences& occurrences, const Limits& limits, Random& random)
    : engine_(&engine), store_(&engine.store()), occurrences_(&occurrences),
      shouldStop_([&limits] { return limits.reached(); }), random_(&random), closure_(engine),
      hasMoved_(store_->varCount()) {}

bool Mender::mend(const std::vector<Value>& values, const std::vector<Part>& suspects) {
    const Attempt attempt(*this, values);
    return std::all_of(suspects.begin(), suspects.end(),
                       [&](const Part& part) { return satisfy(part); }) &&
           followMoves();
}

Mender::Verdict Mender::reach(const std::vector<Value>& values, VarId var, Interval range) {
    Facts decided;
    Support support;
    {
        const Attempt attempt(*this, values);
        Outcome outcome = Outcome::Fixpoint;
        for (const Fact fact : factsOfRange(var, range, *store_)) {
            if (outcome != Outcome::Fixpoint || store_->isTrue(fact))
                continue;
            if (store_->isFalse(fact))
                return Verdict::Refuted;
            decided.push_back(fact);
            outcome = decide(fact);
        }
        if (outcome != Outcome::Conflict)
            return outcome == Outcome::Fixpoint && fix(var) && followMoves() ? Verdict::Mended
                                                                             : Verdict::Failed;
        for (const Owner owner : closure_.blame(engine_->conflict()))
            engine_->addSupport(owner, support);
    }
    engine_->nogoods().derive(std::move(decided), std::move(support), *store_);
    return Verdict::Refuted;
}

inline bool Mender::holds(Fact fact) const {
    const Value value = valueOf(fact.var());
    return fact.isBound() ? fact.view().orient(value) >= fact.value()
                          : (value == fact.value()) == fact.isEqual();
}

Outcome Mender::decide(Fact fact) {
    engine_->decide(store_->normal(fact));
    return engine_->propagate(shouldStop_);
}

bool Mender::choose(Fact fact) {
    constexpr int mostContradictions = 16;
    const Outcome outcome = decide(fact);
    if (outcome != Outcome::Conflict || ++contradictions_ > mostContradictions)
        return outcome == Outcome::Fixpoint;
    engine_->backjump(engine_->level() - 1);
    return decide(!fact) == Outcome::Fixpoint;
}

bool Mender::fix(VarId var) {
    const View x = View::of(var);
    const Value old = (*values_)[var];
    if (!store_->isFixed(x) && !store_->contains(x, old) && !keepNeighbours(var))
        return false;
    while (!store_->isFixed(x)) {
        const Value near = std::clamp(old, store_->min(x), store_->max(x));
        if (!choose(equal(x, store_->contains(x, near) ? near : store_->after(x, near))))
            return false;
    }
    if (store_->min(x) != old && !hasMoved_[var]) {
        hasMoved_[var] = true;
        patch_.emplace_back(var, store_->min(x));
    }
    return true;
}

bool Mender::keep(std::vector<VarId> scope) {
    if (!looseness_.empty())
        std::ranges::stable_sort(scope, {}, [&](VarId var) { return looseness_[var]; });
    return std::all_of(scope.begin(), scope.end(), [&](VarId var) {
        const View x = View::of(var);
        const Value old = (*values_)[var];
        return store_->isFixed(x) || !store_->contains(x, old) || choose(equal(x, old));
    });
}

bool Mender::keepNeighbours(VarId var) {
    const std::vector<Occurrence>& around = occurrences_->of(var);
    return std::all_of(around.begin(), around.end(), [&](const Occurrence& occurrence) {
        const Part& part = occurrence.part;
        return part.kind != Part::Kind::Filter || !holds(occurrence.first) ||
               !part.isPosted(engine_->postings()) || keep(engine_->scopeOf(part.id));
    });
}

bool Mender::fixAll(const std::vector<VarId>& scope) {
    return keep(scope) &&
           std::all_of(scope.begin(), scope.end(), [&](VarId var) { return fix(var); });
}

bool Mender::satisfy(const Part& part) {
    if (!part.isPosted(engine_->postings()))
        return true;
    if (part.kind == Part::Kind::Clause)
        return satisfyClause(part.id);
    if (part.kind == Part::Kind::Filter)
        return !holds(engine_->guardOf(part.id)) ||
               (!shouldStop_() && fixAll(engine_->scopeOf(part.id)));
    const auto [from, to, weight, guard] = engine_->differences().arc(2 * part.id);
    return !holds(guard) ||
           to.orient(valueOf(to.var())) >= from.orient(valueOf(from.var())) + weight ||
           fixAll({from.var(), to.var(), guard.var()});
}

bool Mender::satisfyClause(NogoodId id) {
    const Facts& facts = engine_->nogoods()[id].facts;
    while (std::all_of(facts.begin(), facts.end(), [&](Fact fact) { return holds(fact); })) {
        const auto ruledOut = std::find_if(facts.begin(), facts.end(),
                                           [&](Fact fact) { return store_->isFalse(fact); });
        if (ruledOut != facts.end()) {
            if (!fix(ruledOut->var()))
                return false;
            continue;
        }
        // At a fixpoint, a clause with no false fact has an open one.
        std::size_t index = random_->below(facts.size());
        while (store_->isTrue(facts[index]))
            index = (index + 1) % facts.size();
        if (!choose(!facts[index]))
            return false;
    }
    return true;
}

bool Mender::followMoves() {
    // NOLINTNEXTLINE(modernize-loop-convert): `patch_` grows inside the loop.
    for (std::size_t next = 0; next < patch_.size(); ++next)
        for (const Occurrence& occurrence : occurrences_->of(patch_[next].first))
            if (holds(occurrence.first) && holds(occurrence.second) && !satisfy(occurrence.part))
                return false;
    return true;
}

} // namespace frond::detail
