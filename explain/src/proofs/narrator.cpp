#include "proofs/narrator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

namespace frond::detail {

namespace {

using Brevity = StepGraph::Brevity;

/// The opposite of the claim is the first node of every graph.
constexpr std::size_t supposedNode = 0;

void sortUnique(std::vector<std::size_t>& indices) {
    std::sort(indices.begin(), indices.end());
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

/// One supposition, and the events that it stands for.
struct Case {
    Fact fact;
    std::vector<EventId> events;
};

/// A lemma may rest on several facts about a variable, of which a reader needs only the strongest.
std::vector<Case> casesOf(const Lemma& lemma, const Store& store) {
    const auto valuesOf = [&](Fact fact) {
        return narrowed(store.declaredMembers(fact.var()), fact);
    };
    const auto joined = [&](Fact a, Fact b) -> std::optional<Fact> {
        const IntervalSet both = narrowed(valuesOf(a), b);
        if (both == valuesOf(a))
            return a;
        if (both == valuesOf(b))
            return b;
        return countValues(both) == 1 ? std::optional(equal(View::of(a.var()), both.front().min))
                                      : std::nullopt;
    };
    std::vector<Case> cases;
    for (const auto& [id, inference] : lemma.inferences) {
        if (!inference.isSupposed)
            continue;
        Case next{inference.fact, {id}};
        for (auto other = cases.begin(); other != cases.end();) {
            const std::optional<Fact> fact = other->fact.var() == next.fact.var()
                                                 ? joined(other->fact, next.fact)
                                                 : std::nullopt;
            if (!fact) {
                ++other;
                continue;
            }
            next.fact = *fact;
            next.events.insert(next.events.end(), other->events.begin(), other->events.end());
            cases.erase(other);
            other = cases.begin();
        }
        cases.push_back(std::move(next));
    }
    return cases;
}

} // namespace

Narrator::Narrator(const Inquiry& inquiry, const Claim& claim, const Owners& core, FactNames& names)
    : store_(inquiry.engine().store()), claim_(claim), supposition_(inquiry.supposition()),
      names_(names), passages_(Wording(inquiry.state()).passages(core)),
      arguer_(inquiry.state(), passages_) {
    for (std::size_t i = 0; i < core.size(); ++i)
        indexOf_[core[i]] = i;
}

std::vector<Step> Narrator::tell(const Derivation& derivation, bool isDirect, Brevity brevity) {
    if (!derivation.root())
        return tellOfSearch(derivation);
    // Merging shortens a proof by so much at best, and building one takes time.
    constexpr std::size_t mostInferences = 25 * mostSteps;
    std::vector<Step> steps(mostSteps);
    if (derivation.size() <= mostInferences) {
        build(derivation, isDirect, true);
        for (const Brevity each : {brevity, Brevity::Trees, Brevity::Lemmas})
            if (steps.size() >= mostSteps)
                steps = graph_.steps(each);
    }
    if (steps.size() >= mostSteps) {
        build(derivation, isDirect, false);
        steps = graph_.steps(Brevity::Trees);
    }
    if (steps.size() >= mostSteps)
        return tellOfSearch(derivation);
    const auto search = std::find_if(steps.rbegin(), steps.rend(), [](const Step& step) {
        return step.kind == Step::Kind::Search;
    });
    if (search != steps.rend() && search->argument.empty())
        search->argument = whoWorked(derivation);
    // The engine may have reached a plain shortage by a detour. Only a replay has the core alone.
    if (Step& last = steps.back();
        last.fact == contradiction && last.argument.empty() && brevity == Brevity::Chains) {
        const Lemma& root = *derivation.root();
        last.argument = arguer_.ofShortage(steps.size() == 1 ? givenFacts(root)
                                                             : root.inferences.at(none).reason);
    }
    return closed(std::move(steps));
}

Facts Narrator::givenFacts(const Lemma& root) const {
    Facts given;
    std::unordered_set<EventId> switches{none};
    for (const auto& [id, inference] : root.inferences) {
        if (id == none || !std::all_of(inference.sources.begin(), inference.sources.end(),
                                       [&](EventId source) { return switches.contains(source); }))
            continue;
        if (names_.isVisible(inference.fact.var()))
            given.push_back(inference.fact);
        else
            switches.insert(id);
    }
    return given;
}

std::vector<Step> Narrator::tellOfSearch(const Derivation& derivation) {
    Step search{Step::Kind::Search, claim_.opposite ? claim_.notation : contradiction};
    search.constraints.resize(passages_.size());
    std::iota(search.constraints.begin(), search.constraints.end(), 0);
    search.argument = whoWorked(derivation);
    return {search};
}

std::vector<Step> Narrator::closed(std::vector<Step> steps) const {
    const auto isOpen = [&] {
        return std::none_of(steps.begin(), steps.end(), [](const Step& step) {
            return !step.discharges.empty() && step.discharges.front() == 0;
        });
    };
    if (steps.front().kind == Step::Kind::Supposition && isOpen())
        steps.push_back({.kind = Step::Kind::Conclusion,
                         .fact = claim_.notation,
                         .premises = {steps.size() - 1},
                         .discharges = {0}});
    return steps;
}

std::string Narrator::whoWorked(const Derivation& derivation) const {
    constexpr std::size_t mostNamed = 3;
    std::vector<double> percents(passages_.size());
    for (const auto& [owner, inferences] : derivation.work())
        if (const auto index = indexOf_.find(owner); index != indexOf_.end())
            percents[index->second] = 100 * inferences / static_cast<double>(derivation.allWork());
    std::vector<std::pair<double, Group>> shares;
    for (const Group& group : groupsOf(passages_))
        shares.emplace_back(
            std::accumulate(group.begin(), group.end(), 0.0,
                            [&](double sum, std::size_t i) { return sum + percents[i]; }),
            group);
    std::sort(shares.rbegin(), shares.rend());
    std::string text;
    long named = 0;
    for (std::size_t i = 0; i < shares.size() && i < mostNamed && shares[i].first >= 1; ++i) {
        named += std::lround(shares[i].first);
        text += (i == 0 ? "" : ", ") + titleOf(passages_, shares[i].second) + " (" +
                std::to_string(std::lround(shares[i].first)) + "%)";
    }
    if (named > 50)
        return "most of the work was done by " + text;
    return "no few constraints did most of the work" +
           (text.empty() ? "" : "; the busiest: " + text);
}

void Narrator::build(const Derivation& derivation, bool isDirect, bool spellsOut) {
    derivation_ = &derivation;
    spellsOut_ = spellsOut;
    graph_ = {};
    rootNodes_.clear();
    conclusions_.assign(derivation.lemmas().size(), std::nullopt);
    graph_.add({{.kind = Step::Kind::Supposition, .fact = claim_.oppositeText}});
    for (const auto& [id, inference] : derivation.root().value().inferences) {
        addLemmasFor(inference);
        StepGraph::Node node = nodeFor(inference, {});
        if (id == none && isDirect) {
            node.step.fact = claim_.notation;
            node.subject = claim_.fact.value();
            node.restates = true;
        }
        rootNodes_[id] = graph_.add(std::move(node));
    }
}

/// Depth first, without recursion: lemmas can lie thousands deep.
void Narrator::addLemmasFor(const Inference& inference) {
    for (std::vector<std::uint32_t> stack{inference.lemma}; !stack.empty();) {
        const std::uint32_t index = stack.back();
        const std::size_t height = stack.size();
        if (index != none && !conclusions_[index])
            for (const auto& [id, inner] : derivation_->lemmas()[index].inferences)
                if (inner.lemma != none && !conclusions_[inner.lemma])
                    stack.push_back(inner.lemma);
        if (stack.size() > height)
            continue;
        if (index != none && !conclusions_[index])
            addLemma(index);
        stack.pop_back();
    }
}

void Narrator::addLemma(std::uint32_t index) {
    const auto& inferences = derivation_->lemmas()[index].inferences;
    const bool canBeStated =
        std::all_of(inferences.begin(), inferences.end(), [](const auto& entry) {
            return !entry.second.isSupposed || entry.second.canBeStated;
        });
    const bool isShown = canBeStated && spellsOut_;
    NodeOf local;
    Step conclusion{.kind = isShown ? Step::Kind::Conclusion : Step::Kind::Search};
    for (const auto& [fact, events] : casesOf(derivation_->lemmas()[index], store_)) {
        const std::size_t node =
            graph_.add({isShown ? Step{Step::Kind::Supposition, names_.text(fact)} : Step(),
                        isShown && names_.isVisible(fact.var()) ? fact : Fact::always()});
        for (const EventId id : events)
            local[id] = node;
        if (isShown)
            conclusion.discharges.push_back(node);
        if (canBeStated)
            conclusion.fact += (conclusion.fact.empty() ? "" : " or ") + names_.negatedText(fact);
    }
    for (const auto& [id, inference] : inferences) {
        if (inference.isSupposed)
            continue;
        StepGraph::Node node = nodeFor(inference, local);
        if (!isShown) {
            node.step.fact.clear();
            // A search takes in the lemmas below it, so that only the main ones are shown.
            if (inference.lemma != none && !spellsOut_) {
                const Step& below = graph_[conclusions_[inference.lemma].value()];
                std::erase(node.step.premises, conclusions_[inference.lemma].value());
                insertAll(node.step.premises, below.premises);
                insertAll(node.step.constraints, below.constraints);
            }
        }
        local[id] = graph_.add(std::move(node));
    }
    conclusion.premises = {local.at(none)};
    conclusions_[index] = graph_.add({std::move(conclusion)});
}

std::size_t Narrator::nodeOf(EventId source, const NodeOf& local) const {
    const auto found = local.find(source);
    return found != local.end() ? found->second : rootNodes_.at(source);
}

void Narrator::credit(const std::vector<Owner>& owners, Step& step) const {
    for (const Owner owner : owners) {
        if (const auto index = indexOf_.find(owner); index != indexOf_.end())
            step.constraints.push_back(index->second);
        else if (owner == supposition_)
            step.premises.push_back(supposedNode);
    }
    sortUnique(step.constraints);
    sortUnique(step.premises);
}

StepGraph::Node Narrator::nodeFor(const Inference& inference, const NodeOf& local) {
    using Kind = Cause::Kind;
    StepGraph::Node node{
        {.kind = inference.isSearched ? Step::Kind::Search : Step::Kind::Inference}};
    Step& step = node.step;
    for (const EventId source : inference.sources)
        if (source != none)
            step.premises.push_back(nodeOf(source, local));
    if (inference.lemma != none)
        step.premises.push_back(conclusions_[inference.lemma].value());
    credit(inference.owners, step);

    const Fact fact = inference.fact;
    if (fact == Fact::never()) {
        step.fact = contradiction;
    } else if (!names_.isVisible(fact.var())) {
        // A compiler's Boolean that is true outright only switches its constraint on.
        if (inference.canBeStated && graph_.usesShownStep(step))
            step.fact = names_.text(fact);
    } else if (inference.kind != Kind::Assignment) {
        node.subject = fact;
        step.fact = inference.lastOfHole
                        ? names_.textOfHole(fact.var(), {fact.value(), *inference.lastOfHole})
                        : names_.text(fact);
        node.restates = inference.kind == Kind::HoleSkip || inference.kind == Kind::BoundsMeet;
        node.quotes = inference.kind == Kind::Nogood && inference.lemma == none;
    }
    argue(inference, local, step);
    return node;
}

void Narrator::argue(const Inference& inference, const NodeOf& local, Step& step) {
    if (!inference.summation) {
        // Hidden steps and those of a long proof are too many to argue.
        if (!step.fact.empty() && derivation_->size() <= 4 * mostSteps)
            step.argument = arguer_.ofGlobal(inference);
        return;
    }
    if (step.fact != contradiction)
        return;
    std::map<Fact, EventId> sourceOf;
    for (std::size_t i = 0; i < inference.reason.size(); ++i)
        sourceOf[inference.reason[i]] = inference.sources[i];
    const auto constraintsOf = [&](const Summation::Part& part) {
        Step behind;
        credit(part.owners, behind);
        for (const Fact premise : part.premises)
            if (const auto source = sourceOf.find(premise);
                source != sourceOf.end() && source->second != none)
                if (const Step& given = graph_[nodeOf(source->second, local)];
                    given.premises.empty())
                    insertAll(behind.constraints, given.constraints);
        return behind.constraints;
    };
    Argument argument =
        arguer_.ofSum(*inference.summation, constraintsOf, graph_.usesShownStep(step));
    // The first release gave this case as a search, and programs may rely on that.
    step.kind = argument.isOddCycle ? Step::Kind::Search : Step::Kind::Sum;
    step.argument = std::move(argument.text);
    step.totals = std::move(argument.totals);
}

} // namespace frond::detail
