#include "proofs/derivation.hpp"

#include <algorithm>
#include <set>

namespace frond::detail {

namespace {

using Kind = Cause::Kind;

/// Past this many inferences, a proof will not be shown whole, and memory is spared.
constexpr std::size_t mostRecorded = 400'000;

} // namespace

bool Derivation::canName(VarId var) {
    return names_.canState(atLeast(View::of(var), store_.declaredMax(View::of(var))));
}

void Derivation::noteSum(std::shared_ptr<const Summation> summation) {
    sumByBirth_[engine_.nogoods().clock()] = std::move(summation);
}

void Derivation::require(Fact fact) {
    fact = store_.normal(fact);
    if (const EventId id = store_.eventOf(fact); id != none && needs_.add(id, fact, store_))
        pending_.push(id);
}

void Derivation::require(Inference& inference) {
    // A Boolean means its comparison only given the constraints that tie the two together.
    for (std::size_t i = 0, count = inference.reason.size(); i <= count; ++i) {
        const Fact fact = store_.normal(i < count ? inference.reason[i] : inference.fact);
        if (const FactNames::Name* name = names_.nameOf(fact);
            name && isStatable(fact, store_.eventOf(fact))) {
            inference.owners.insert(inference.owners.end(), name->owners.begin(),
                                    name->owners.end());
            inference.reason.insert(inference.reason.end(), name->given.begin(), name->given.end());
        }
    }
    std::sort(inference.owners.begin(), inference.owners.end());
    inference.owners.erase(std::unique(inference.owners.begin(), inference.owners.end()),
                           inference.owners.end());
    for (const Fact fact : inference.reason) {
        require(fact);
        inference.sources.push_back(store_.eventOf(store_.normal(fact)));
    }
}

bool Derivation::isStatable(Fact fact, EventId time) {
    const FactNames::Name* const name = names_.nameOf(fact);
    if (name == nullptr)
        return names_.isVisible(fact.var());
    return std::all_of(name->given.begin(), name->given.end(),
                       [&](Fact given) { return Past(store_, time).isTrue(given); });
}

void Derivation::credit(Cause cause, Inference& inference) {
    if (support_ != nullptr)
        engine_.addSupport(cause, *support_);
    inference.kind = cause.kind();
    if (cause.isFilter())
        inference.filter = cause.id();
    if (const Owner owner = engine_.ownerOf(cause); owner != none)
        return inference.owners.push_back(owner);
    if (cause.kind() != Kind::Nogood)
        return;
    const Nogood& nogood = engine_.nogoods()[cause.id()];
    if (const auto lemma = lemmaByBirth_.find(nogood.birth); lemma != lemmaByBirth_.end()) {
        inference.lemma = lemma->second;
        return;
    }
    engine_.listOwners(nogood.support, inference.owners);
    if (const auto sum = sumByBirth_.find(nogood.birth); sum != sumByBirth_.end())
        inference.summation = sum->second;
    else
        inference.isSearched = !engine_.isShortcut(cause.id());
}

void Derivation::begin(const Conflict& conflict, Lemma& lemma) {
    needs_.reset(store_.now());
    pending_ = {};
    Inference& last = lemma.inferences[none];
    last.reason = conflict.facts;
    last.summation = conflict.summation;
    for (const Cause cause : conflict.causes)
        credit(cause, last);
    require(last);
}

Inference Derivation::expand(EventId id) {
    const Event& event = store_.event(id);
    Inference inference{.fact = event.isRangeHole() ? event.fact : event.restate(needs_[id])};
    if (event.isRangeHole())
        inference.lastOfHole = event.extent;
    engine_.explain(id, needs_[id], inference.reason);
    inference.fact = strongestAtHand(id, inference.fact, inference.reason);
    inference.canBeStated = isStatable(inference.fact, id);
    credit(event.cause, inference);
    require(inference);
    return inference;
}

/// A proof needs only the weakest fact, but "y >= 3 by y >= 4" puzzles a reader. So a step states
/// all that its event did, if that takes no more of any premise.
Fact Derivation::strongestAtHand(EventId id, Fact need, const Facts& reason) const {
    const Fact whole = store_.event(id).fact;
    if (need == whole)
        return whole;
    Facts fullReason;
    engine_.explain(id, whole, fullReason);
    const bool isAtHand = std::all_of(fullReason.begin(), fullReason.end(), [&](Fact premise) {
        return store_.eventOf(premise) == none ||
               std::find(reason.begin(), reason.end(), premise) != reason.end();
    });
    return isAtHand ? whole : need;
}

/// Whether the event follows from what is needed anyway, so that it need not be supposed.
bool Derivation::addsNothing(EventId id) const {
    Facts reason;
    engine_.explain(id, needs_[id], reason);
    return std::all_of(reason.begin(), reason.end(), [&](Fact fact) {
        const EventId source = store_.eventOf(store_.normal(fact));
        return source == none || source < engine_.rootEnd() || needs_.has(source);
    });
}

void Derivation::analyze(Lesson& lesson) {
    lesson.support.clear();
    lesson.others.clear();
    support_ = &lesson.support;
    Lemma lemma;
    begin(engine_.conflict(), lemma);
    bool hasUip = false;
    while (!pending_.empty()) {
        const EventId id = pending_.top();
        pending_.pop();
        const Event& event = store_.event(id);
        const Fact need = event.isRangeHole() ? needs_[id] : store_.normal(needs_[id]);
        if (id < engine_.rootEnd()) {
            engine_.addRootSupport(id, lesson.support);
            continue;
        }
        const bool isAlone = pending_.empty() || store_.event(pending_.top()).level != event.level;
        const bool isFit =
            !event.isRangeHole() && isStatable(need, id) &&
            (!hasUip ? isAlone
                     : !engine_.variables().isDecidedLast(need.var()) && !addsNothing(id));
        if (event.cause.kind() != Kind::Decision && !isFit) {
            lemma.inferences[id] = expand(id);
            continue;
        }
        lemma.inferences[id] = {
            .fact = need, .isSupposed = true, .canBeStated = isStatable(need, id)};
        if (std::exchange(hasUip, true))
            lesson.others.push_back({need, id});
        else
            lesson.uip = {need, id};
    }
    support_ = nullptr;
    countWork(lemma);
    if ((recorded_ += lemma.inferences.size()) > mostRecorded)
        return;
    lemmaByBirth_[engine_.nogoods().clock()] = static_cast<std::uint32_t>(lemmas_.size());
    lemmas_.push_back(std::move(lemma));
}

/// The constraints that made a hidden fact true outright, as they do a compiled model's switches.
const std::vector<Owner>& Derivation::switchersOf(Fact fact) {
    const auto [entry, isNew] = switchers_.try_emplace(fact);
    std::vector<Owner>& owners = entry->second;
    if (isNew)
        closure_.walk({fact}, [&](EventId id, Fact need) {
            const Owner owner = engine_.ownerOf(store_.event(id).cause);
            if (owner == none || names_.isVisible(need.var()))
                return false;
            owners.push_back(owner);
            return true;
        });
    return owners;
}

void Derivation::countWork(const Lemma& lemma) {
    for (const auto& [id, inference] : lemma.inferences) {
        if (inference.owners.empty() || inference.isSearched)
            continue;
        std::set<Owner> makers(inference.owners.begin(), inference.owners.end());
        for (const EventId source : inference.sources)
            if (source < engine_.rootEnd() && !names_.isVisible(store_.event(source).fact.var()))
                for (const Owner owner : switchersOf(store_.event(source).fact))
                    makers.insert(owner);
        std::erase_if(makers, [&](Owner owner) { return engine_.postings()[owner].isInternal; });
        ++allWork_;
        for (const Owner owner : makers)
            work_[owner] += 1 / static_cast<double>(makers.size());
    }
}

/// False if the root no longer has what the lemma took from it.
bool Derivation::requireGivenOf(std::uint32_t lemma, EventId time, std::vector<bool>& isUsed) {
    for (std::vector<std::uint32_t> stack{lemma}; !stack.empty();) {
        const std::uint32_t next = stack.back();
        stack.pop_back();
        if (next == none || isUsed[next])
            continue;
        isUsed[next] = true;
        size_ += lemmas_[next].inferences.size();
        for (const auto& [id, inference] : lemmas_[next].inferences) {
            stack.push_back(inference.lemma);
            for (std::size_t i = 0; i < inference.reason.size(); ++i) {
                const EventId source = inference.sources[i];
                if (source == none || lemmas_[next].inferences.contains(source))
                    continue;
                const Fact fact = store_.normal(inference.reason[i]);
                if (source >= time || !store_.isTrue(fact) || store_.eventOf(fact) != source)
                    return false;
                require(fact);
            }
        }
    }
    return true;
}

void Derivation::conclude(const Conflict& proof) {
    Lemma root;
    std::vector<bool> isUsed(lemmas_.size());
    begin(proof, root);
    bool isIntact = requireGivenOf(root.inferences[none].lemma, store_.now(), isUsed);
    while (!pending_.empty() && isIntact) {
        const EventId id = pending_.top();
        pending_.pop();
        isIntact = requireGivenOf((root.inferences[id] = expand(id)).lemma, id, isUsed);
    }
    size_ += root.inferences.size();
    if (isIntact)
        root_ = std::move(root);
}

} // namespace frond::detail
