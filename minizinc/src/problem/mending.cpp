// How a judge builds the body of the loaded model, and replaces it after a wrong answer.

#include "problem/judge.hpp"
#include "words/glossary.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>

namespace frond::detail::minizinc {

Judge::VariableOf Judge::start(const Part& base) {
    declarationsConflict_ = base->compilation().isInconsistent;
    std::vector<std::pair<Numbers, Part>> guarded;
    for (const auto& [instance, part] : alone_)
        guarded.emplace_back(Numbers{instance}, part);
    return replaceBody(base, guarded);
}

Numbers Judge::aloneIn(Body body) const {
    Numbers alone;
    for (std::size_t i = 0; i < instances_.size(); ++i)
        if (const std::size_t item = instances_[i].item;
            body >= Body::AllAlone || neverSwitched_.contains(item) ||
            (body == Body::SuspectsAlone && suspectItems_.contains(item)))
            alone.insert(i);
    return alone;
}

void Judge::doubt() {
    if (body_ < Body::SuspectsAlone && !wanted_ && aloneIn(Body::SuspectsAlone) != aloneIn(body_))
        wanted_ = Body::SuspectsAlone;
}

void Judge::overrule(const std::optional<Numbers>& tooWeak) {
    // Each instance that stands alone costs a compilation.
    constexpr std::size_t few = 10;
    constexpr std::size_t many = 200;
    const std::size_t aloneNow = aloneIn(body_).size();
    const std::size_t suspects = aloneIn(Body::SuspectsAlone).size();
    if (body_ == Body::Switched && suspects > aloneNow + few)
        wanted_ = Body::WithoutLibrary;
    else if (body_ < Body::SuspectsAlone && suspects > aloneNow)
        wanted_ = Body::SuspectsAlone;
    else if (body_ < Body::AllAlone && instances_.size() <= aloneNow + many)
        wanted_ = Body::AllAlone;
    else if ((tooWeak && subsets_.emplace(*tooWeak, nullptr).second) || body_ < Body::Subsets)
        wanted_ = Body::Subsets;
    else
        throw disagreement();
    throw Overruled();
}

Error Judge::disagreement() const {
    return Error(workshop_->project().files().all().front().source.name +
                 ": this cannot be answered, because what a constraint means depends on which "
                 "others are compiled with it, as when it reads bounds that they set");
}

void Judge::mend(const Limits& limits) try {
    for (; wanted_ && !rebuild(*wanted_, limits);
         wanted_ = static_cast<Body>(static_cast<int>(*wanted_) + 1))
        if (wanted_ == Body::Subsets)
            throw disagreement();
    body_ = std::exchange(wanted_, std::nullopt).value_or(body_);
} catch (const Stopped&) {
    return; // What has been compiled is kept for the next call.
}

bool Judge::rebuild(Body body, const Limits& limits) {
    std::vector<std::pair<Numbers, Part>> guarded;
    const auto compile = [&](const Numbers& instances, Part& part) {
        if (!part)
            part = workshop_->plain(selectionOf(instances), Workshop::Markers::Variables, limits);
        guarded.emplace_back(instances, part);
        return part != nullptr;
    };
    Numbers switched;
    for (std::size_t item = 0; item < workshop_->outline().constraints().size(); ++item)
        if (!workshop_->permanentItems.contains(item))
            switched.insert(item);
    if (body == Body::Subsets) {
        for (auto& [instances, part] : subsets_)
            if (!compile(instances, part))
                return false;
    } else {
        for (const std::size_t instance : aloneIn(body)) {
            switched.erase(instances_[instance].item);
            if (!compile({instance}, alone_[instance]))
                return false;
        }
    }
    workshop_->distrustLibrary(body == Body::WithoutLibrary ? suspectItems_ : Numbers());
    const Part base =
        body >= Body::AllAlone
            ? workshop_->plain(selectionOf(Numbers()), Workshop::Markers::Variables, limits)
            : workshop_->switched(switched, limits);
    if (base)
        replaceBody(base, guarded);
    return base != nullptr;
}

FlatPart::Placed Judge::place(const FlatPart& part) const {
    std::vector<FlatPart::Link> links;
    std::map<VariableKey, IntVar> unlinked = census_.variables;
    for (const FlatPart::Marked& each : part.marked())
        if (const auto node = unlinked.extract(each.key))
            links.emplace_back(each.scalar, node.mapped());
    std::map<std::pair<std::size_t, std::string>, IntVar> switchOf;
    for (std::size_t i = 0; i < instances_.size() && !part.switches().empty(); ++i)
        if (const Instance& each = instances_[i]; each.site)
            switchOf.emplace(std::pair(*each.site, each.key), each.on);
    for (const FlatPart::Switch& each : part.switches())
        if (const auto found = switchOf.find({each.site, workshop_->keyOf(each)});
            found != switchOf.end())
            links.emplace_back(each.on, found->second);
    const auto objective = unlinked.extract(VariableKey());
    const std::optional<flatzinc::Expr>& goal = part.goal().objective;
    const Value scale = part.compilation().objectiveScale;
    if (objective && goal && scale == census_.objectiveScale)
        links.emplace_back(*goal, objective.mapped());

    FlatPart::Placed placed = part.place(state_, links);
    if (objective && goal && scale != census_.objectiveScale)
        placed.constraints.push_back(scale * objective.mapped() ==
                                     census_.objectiveScale * placed.variableOf(*goal));
    for (const auto& [key, variable] : unlinked)
        if (!key.member.empty())
            placed.constraints.push_back(variable == 0); // The compiler has ruled it out.
    return placed;
}

Judge::VariableOf Judge::replaceBody(const Part& base,
                                     const std::vector<std::pair<Numbers, Part>>& guarded) {
    Engine& engine = state_.engine;
    const std::size_t declaredBefore = engine.variables().declared().size();
    FlatPart::Placed placed = place(*base);
    std::vector<Constraint>& body = placed.constraints;
    for (const auto& [instances, part] : guarded) {
        std::vector<Constraint> switches;
        for (const std::size_t instance : instances)
            switches.push_back(instances_[instance].on == 1);
        body.push_back(implies(switches.size() == 1 ? switches.front() : allOf(switches),
                               allOf(place(*part).constraints)));
    }
    const std::vector<VarId>& declared = engine.variables().declared();
    for (std::size_t i = declaredBefore; i < declared.size(); ++i) {
        census_.introduced.insert(declared[i]);
        state_.glossary->auxiliary.insert(declared[i]);
    }
    const Owner fresh = state_.post(Access::definition(allOf(std::move(body))), true);
    if (const Owner old = std::exchange(bodyOwner_, fresh); old != none) {
        engine.retract(old);
        engine.erase(old);
        // They speak of the old body's variables.
        for (auto& each : state_.glossary->passages)
            each.second.limits.clear();
    }
    advice_ = base->advice(placed);
    return placed.variableOf;
}

} // namespace frond::detail::minizinc
