#include "loop/assumptions.hpp"

#include <frond/logic.hpp>

#include <algorithm>

namespace frond::detail {

Assumptions::Assumptions(ModelState& state, const SolveOptions& options,
                         std::optional<View> objective)
    : engine_(&state.engine), objective_(objective),
      symmetryBreaking_(
          state.build(definitionOf(allOf(options.symmetryBreaking)), assumptionOwner)),
      start_(engine_->nogoods().clock()), keepsProof_(options.keepSymmetryProof) {}

Assumptions::~Assumptions() {
    engine_->discard(symmetryBreaking_);
}

void Assumptions::impose(const Facts& given) {
    engine_->connect(symmetryBreaking_);
    given_ = given;
    for (const Fact fact : given)
        assume({!fact}, objectiveOwner);
    givenEnd_ = engine_->nogoods().clock();
}

void Assumptions::pause() {
    isPaused_ = true;
    engine_->disconnect(symmetryBreaking_);
    Nogoods& nogoods = engine_->nogoods();
    for (const NogoodId id : nogoods.derived()) {
        const Nogood& nogood = nogoods[id];
        if (nogood.birth >= start_ && (nogood.support.has(SupportBits::objectiveBit) ||
                                       nogood.support.has(SupportBits::assumptionBit))) {
            nogoods.putToSleep(id);
            sleepers_.push_back({id, nogood.birth});
        }
    }
}

void Assumptions::resume(Bounds bounds) {
    isPaused_ = false;
    engine_->connect(symmetryBreaking_);
    Nogoods& nogoods = engine_->nogoods();
    std::erase_if(sleepers_, [&](Sleeper sleeper) {
        if (bounds == Bounds::Ignored && sleeper.birth >= givenEnd_)
            return false;
        if (nogoods[sleeper.id].isLive && nogoods[sleeper.id].birth == sleeper.birth)
            nogoods.wake(sleeper.id);
        return true;
    });
}

NogoodId Assumptions::assume(Facts facts, Owner owner) {
    Support support;
    engine_->addSupport(owner, support);
    Nogoods& nogoods = engine_->nogoods();
    const NogoodId id = nogoods.derive(std::move(facts), std::move(support), engine_->store());
    nogoods[id].isPinned = true;
    return id;
}

void Assumptions::requireBelow(Value value) {
    const NogoodId id = assume({atLeast(objective_.value(), value)}, objectiveOwner);
    bounds_.push_back({engine_->nogoods()[id].birth, value});
}

void Assumptions::concede() {
    assume({}, objectiveOwner);
}

NogoodId Assumptions::block(Facts facts) {
    keepsProof_ = false;
    return assume(std::move(facts), assumptionOwner);
}

void Assumptions::recordProof(Support support) {
    if (support.has(SupportBits::assumptionBit)) {
        if (!keepsProof_)
            return;
        // Breaking a symmetry is sound for the whole model, not for a part of it.
        support.remove(SupportBits::assumptionBit);
        for (const Owner owner : engine_->postings().posted())
            engine_->addSupport(owner, support);
    }
    engine_->nogoods().derive({}, std::move(support), engine_->store());
}

void Assumptions::addCondition(NogoodId id, Fact condition) {
    Nogoods& nogoods = engine_->nogoods();
    // A nogood must go when a hidden variable that it names does.
    engine_->addSupport(engine_->variables().owner(condition.var()), nogoods[id].support);
    nogoods.weaken(id, condition, engine_->store());
}

void Assumptions::lift() {
    if (!isPaused_ && !sleepers_.empty())
        pause();
    if (isPaused_)
        resume(Bounds::Hold);
    engine_->disconnect(symmetryBreaking_);
    Nogoods& nogoods = engine_->nogoods();
    std::vector<NogoodId> doomed;
    const std::vector<NogoodId>& derived = nogoods.derived();
    auto bound = bounds_.rbegin();
    for (auto id = derived.rbegin(); id != derived.rend() && nogoods[*id].birth >= start_; ++id) {
        Nogood& nogood = nogoods[*id];
        if (nogood.isPinned || nogood.support.has(SupportBits::assumptionBit)) {
            doomed.push_back(*id);
        } else if (nogood.support.has(SupportBits::objectiveBit)) {
            // It rests at most on the bound that held when it was born.
            while (bound != bounds_.rend() && bound->birth > nogood.birth)
                ++bound;
            nogood.support.remove(SupportBits::objectiveBit);
            if (bound != bounds_.rend())
                addCondition(*id, atMost(objective_.value(), bound->below - 1));
            for (const Fact fact : given_)
                addCondition(*id, fact);
        }
    }
    nogoods.remove(doomed, engine_->store());
}

} // namespace frond::detail
