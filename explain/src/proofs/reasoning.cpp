// From the events behind a proof to steps that a person can follow.

#include "proofs/reasoning.hpp"

#include "proofs/step_graph.hpp"
#include "propagation/closure.hpp"
#include "words/wording.hpp"

#include <algorithm>
#include <numeric>

namespace frond::detail {

namespace {

using Kind = Cause::Kind;

class Narrator {
public:
    Narrator(const Inquiry& inquiry, const Claim& claim, const Owners& core)
        : state_(inquiry.state()), engine_(inquiry.engine()), store_(engine_.store()),
          wording_(state_), claim_(claim), supposition_(inquiry.supposition()) {
        for (std::size_t i = 0; i < core.size(); ++i)
            indexOf_[core[i]] = i;
    }

    std::vector<Step> tell(const Conflict& proof, bool isDirect) {
        std::vector<std::pair<EventId, Fact>> events;
        Closure(engine_).walk(proof.facts, [&](EventId id, Fact need) {
            events.emplace_back(id, need);
            noteOrders(store_.event(id));
            return true;
        });
        for (const Cause cause : proof.causes)
            noteArc(cause);

        supposed_ = graph_.add({.kind = Step::Kind::Supposition, .fact = claim_.oppositeText});
        std::reverse(events.begin(), events.end());
        for (const auto& [id, need] : events)
            nodeOf_[id] = graph_.add(nodeFor(id, need));

        StepGraph::Node conclusion{.fact = isDirect ? claim_.text : "contradiction"};
        if (isDirect && claim_.fact)
            conclusion.subject = *claim_.fact;
        conclusion.restates = isDirect;
        for (const Cause cause : proof.causes)
            credit(cause, conclusion);
        addPremises(proof.facts, conclusion);
        graph_.add(std::move(conclusion));
        return graph_.steps();
    }

private:
    /// Learns what the Booleans that an event sets or uses say about the order of two tasks.
    void noteOrders(const Event& event) {
        noteArc(event.cause);
        const VarId var = event.fact.var();
        const Owner owner = engine_.variables().owner(var);
        if (engine_.variables().isHidden(var) && ownersRead_.insert(owner).second)
            for (const DifferenceId id : engine_.postings()[owner].parts.differences)
                noteDifference(id);
    }

    void noteArc(Cause cause) {
        if (cause.kind() == Kind::ArcPush)
            noteDifference(cause.id() / 2);
    }

    void noteDifference(DifferenceId id) {
        const auto [from, to, weight, guard] = engine_.differences().arc(2 * id);
        if (weight <= 0 || from.isNegated() != to.isNegated() || !wording_.isVisible(from.var()) ||
            !wording_.isVisible(to.var()))
            return;
        const auto [first, second] = from.isNegated() ? std::pair(to, from) : std::pair(from, to);
        orders_.emplace(guard,
                        wording_.name(first.var()) + " before " + wording_.name(second.var()));
    }

    StepGraph::Node nodeFor(EventId id, Fact need) {
        const Event& event = store_.event(id);
        StepGraph::Node node;
        credit(event.cause, node);
        Facts reason;
        engine_.explain(id, need, reason);
        addPremises(reason, node);
        if (engine_.ownerOf(event.cause) == permanentOwner)
            creditOrders(reason, node);

        if (!wording_.isVisible(event.fact.var())) {
            // A compiler's Boolean that is true outright only switches its constraint on.
            const auto order = orders_.find(event.fact);
            if (order != orders_.end() &&
                (engine_.variables().isHidden(event.fact.var()) || graph_.usesShownStep(node)))
                node.fact = order->second;
        } else if (event.cause.kind() != Kind::Assignment) {
            node.subject = event.isRangeHole() ? event.fact : factToState(id, need, reason);
            node.fact = event.isRangeHole() ? describeRange(event) : describe(node.subject);
            node.restates =
                event.cause.kind() == Kind::HoleSkip || event.cause.kind() == Kind::BoundsMeet;
        }
        return node;
    }

    void credit(Cause cause, StepGraph::Node& node) const {
        std::vector<Owner> owners{engine_.ownerOf(cause)};
        if (owners.front() == none && cause.kind() == Kind::Nogood) {
            node.kind = Step::Kind::Search;
            engine_.listOwners(engine_.nogoods()[cause.id()].support, owners);
        }
        for (const Owner owner : owners) {
            if (const auto index = indexOf_.find(owner); index != indexOf_.end())
                node.constraints.insert(index->second);
            else if (owner != none && owner == supposition_)
                node.premises.insert(supposed_);
        }
    }

    /// In a compiled model only the switches are constraints, so what an order implies is put down
    /// to the constraint that gave the order.
    void creditOrders(const Facts& reason, StepGraph::Node& node) const {
        for (const Fact fact : reason)
            if (const EventId source = sourceOf(fact);
                source != none && !wording_.isVisible(fact.var()))
                node.constraints.merge(std::set(graph_[nodeOf_.at(source)].constraints));
    }

    /// The event that `Closure` goes to.
    [[nodiscard]] EventId sourceOf(Fact fact) const {
        return store_.eventOf(fact.isEqual() ? store_.normal(fact) : fact);
    }

    /// A proof needs only the weakest fact, but "y >= 3 by y >= 4" puzzles a reader. So a step
    /// states all that its event did, if the premises that it has anyway are enough for that.
    Fact factToState(EventId id, Fact need, const Facts& reason) {
        const Event& event = store_.event(id);
        Facts fullReason;
        engine_.explain(id, event.fact, fullReason);
        const auto isAtHand = [&](Fact premise) {
            const EventId source = sourceOf(premise);
            return source == none || std::any_of(reason.begin(), reason.end(), [&](Fact given) {
                       return given == premise ||
                              (sourceOf(given) == source && statedInFull_.contains(source));
                   });
        };
        if (event.restate(need) != event.fact &&
            !std::all_of(fullReason.begin(), fullReason.end(), isAtHand))
            return event.restate(need);
        statedInFull_.insert(id);
        return event.fact;
    }

    void addPremises(const Facts& facts, StepGraph::Node& node) const {
        for (const Fact fact : facts)
            if (const EventId source = sourceOf(fact); source != none)
                node.premises.insert(nodeOf_.at(source));
    }

    /// A bound at an end of the declared domain reads better as a value; and names, such as those
    /// of shifts, often have no order that means anything.
    [[nodiscard]] std::string describe(Fact fact) const {
        if (fact.isBound()) {
            const View x = fact.view();
            const Value lowest = store_.declaredMin(x);
            const bool isNamed =
                wording_.value(x.var(), x.orient(lowest)) != std::to_string(x.orient(lowest));
            if (fact.value() == store_.declaredMax(x))
                fact = equal(x, fact.value());
            else if (isNamed && fact.value() == lowest + 1)
                fact = notEqual(x, lowest);
        }
        return wording_.fact(fact);
    }

    [[nodiscard]] std::string describeRange(const Event& hole) const {
        const VarId var = hole.fact.var();
        return wording_.name(var) + " not in " + wording_.value(var, hole.hole().min) + ".." +
               wording_.value(var, hole.hole().max);
    }

    ModelState& state_;
    const Engine& engine_;
    const Store& store_;
    Wording wording_;
    const Claim& claim_;
    Owner supposition_;

    std::unordered_map<Owner, std::size_t> indexOf_;
    std::unordered_set<Owner> ownersRead_;
    std::map<Fact, std::string> orders_;
    StepGraph graph_;
    std::size_t supposed_ = 0;
    std::unordered_map<EventId, std::size_t> nodeOf_;
    std::unordered_set<EventId> statedInFull_;
};

/// Keeps the learned nogoods that cause no event asleep, for as long as it lives.
class Amnesia {
public:
    explicit Amnesia(Engine& engine) : nogoods_(engine.nogoods()) {
        for (const NogoodId id : nogoods_.derived())
            if (nogoods_.eventCausedBy(id, engine.store()) == none)
                asleep_.push_back(id);
        for (const NogoodId id : asleep_)
            nogoods_.putToSleep(id);
    }
    Amnesia(const Amnesia&) = delete;
    Amnesia& operator=(const Amnesia&) = delete;
    ~Amnesia() {
        for (const NogoodId id : asleep_)
            nogoods_.wake(id);
    }

private:
    Nogoods& nogoods_;
    std::vector<NogoodId> asleep_;
};

} // namespace

std::vector<Step> recordedSteps(const Inquiry& inquiry, const Claim& claim, const Owners& core,
                                const Conflict& proof, bool isDirect) {
    return Narrator(inquiry, claim, core).tell(proof, isDirect);
}

std::vector<Step> replayedSteps(Inquiry& inquiry, const Claim& claim, const Owners& core) {
    Engine& engine = inquiry.engine();
    inquiry.dropSupposition();
    inquiry.keepOnly({});
    const Amnesia amnesia(engine);
    inquiry.keepOnly(core);
    Outcome outcome = inquiry.propagateWithGrace();
    if (claim.fact && engine.store().isTrue(*claim.fact))
        return recordedSteps(inquiry, claim, core, {{*claim.fact}, {}}, true);
    if (outcome == Outcome::Fixpoint && claim.opposite) {
        inquiry.suppose(*claim.opposite);
        outcome = inquiry.propagateWithGrace();
    }
    if (outcome == Outcome::Conflict)
        return recordedSteps(inquiry, claim, core, engine.conflict(), false);

    Step search{Step::Kind::Search, claim.opposite ? claim.text : "contradiction"};
    search.constraints.resize(core.size());
    std::iota(search.constraints.begin(), search.constraints.end(), 0);
    return {search};
}

} // namespace frond::detail
