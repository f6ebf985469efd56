// How a judge checks answers. mending.cpp has what it does about a wrong one.

#include "problem/judge.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>

#include <algorithm>

namespace frond::detail::minizinc {

Judge::Judge(ModelState& state, std::unique_ptr<Workshop> workshop, Census census)
    : state_(state), workshop_(std::move(workshop)), census_(std::move(census)) {
    const Outline& outline = workshop_->outline();
    for (std::size_t item = 0; item < outline.constraints().size(); ++item)
        if (minizinc::isSuspect(outline, outline.constraints()[item]))
            suspectItems_.insert(item);
}

void Judge::add(const ConstraintId& id, Instance instance, Part alone) {
    ++itemSizes_[instance.item];
    if (instance.site)
        ++siteSizes_[*instance.site];
    if (alone) {
        neverSwitched_.insert(instance.item);
        alone_[instances_.size()] = std::move(alone);
    }
    census_.introduced.insert(Access::id(instance.on));
    instanceBySerial_[Access::serial(id)] = instances_.size();
    instances_.push_back(std::move(instance));
}

std::optional<std::size_t> Judge::instanceOf(Owner owner) const {
    const auto found = instanceBySerial_.find(state_.engine.postings()[owner].serial);
    return found == instanceBySerial_.end() ? std::nullopt : std::optional(found->second);
}

Numbers Judge::instancesOf(const std::vector<Owner>& constraints) const {
    Numbers instances;
    for (const Owner owner : constraints)
        if (const std::optional<std::size_t> instance = instanceOf(owner))
            instances.insert(*instance);
    return instances;
}

Selection Judge::selectionOf(const std::vector<Owner>& constraints) const {
    return selectionOf(instancesOf(constraints));
}

// As little as possible is rewritten: with every instance, nothing is.
Selection Judge::selectionOf(const Numbers& instances) const {
    std::map<std::size_t, std::size_t> missing = itemSizes_;
    for (const std::size_t instance : instances)
        --missing[instances_[instance].item];
    Selection selection;
    for (std::size_t item = 0; item < workshop_->outline().constraints().size(); ++item)
        if (missing[item] == 0 && !declarationsConflict_)
            selection.items.insert(item);
    for (const std::size_t number : instances)
        if (const Instance& each = instances_[number]; each.site && missing[each.item] > 0)
            selection.instances[*each.site].insert(each.key);
    std::erase_if(selection.instances, [&](const auto& site) {
        return site.second.size() == siteSizes_.at(site.first) &&
               selection.sites.insert(site.first).second;
    });
    return selection;
}

ScratchModel::Definitions Judge::extrasOf(const std::vector<Owner>& constraints) const {
    ScratchModel::Definitions extras = state_.permanents.value_or(ScratchModel::Definitions());
    for (const Owner owner : constraints)
        if (const Posting& posting = state_.engine.postings()[owner];
            !posting.isInternal && !instanceOf(owner))
            extras.push_back(posting.definition);
    return extras;
}

std::shared_ptr<ScratchModel> Judge::plainModel(const Selection& selection,
                                                Workshop::Markers markers, const Limits& limits) {
    constexpr std::size_t mostKept = 2;
    for (const Compiled& each : recent_)
        if (each.selection == selection && each.markers == markers)
            return each.model;
    const Part part = workshop_->plain(selection, markers, limits);
    if (!part)
        return nullptr;
    if (recent_.size() == mostKept)
        recent_.pop_front();
    return recent_
        .emplace_back(
            Compiled{selection, markers, std::make_shared<ScratchModel>(part, state_, census_)})
        .model;
}

Referee::Snapshot Judge::snapshotOf(const Result& solution) const {
    Snapshot values;
    values.reserve(census_.variables.size());
    for (const auto& each : census_.variables)
        values.push_back(solution.value(each.second));
    return values;
}

bool Judge::confirmSolutions(const std::vector<Owner>& constraints,
                             const std::vector<const Snapshot*>& solutions,
                             const Limits& limits) try {
    if (wanted_)
        return false;
    const std::shared_ptr<ScratchModel> plain =
        plainModel(selectionOf(constraints), Workshop::Markers::Variables, limits);
    if (!plain)
        overrule();
    plain->adopt({});
    const std::optional<flatzinc::Expr>& objective = plain->part().goal().objective;
    ScratchModel::Columns columns;
    for (std::size_t place = 0; const auto& [key, variable] : census_.variables) {
        // The compiler drops an objective that it finds to be constant.
        if (objective || census_.keyOf.at(Access::id(variable)) != VariableKey())
            columns.emplace_back(plain->counterpartOf(variable), place);
        ++place;
    }
    const Status status = plain->solveAt(columns, solutions, limits);
    if (status == Status::Infeasible)
        overrule(instancesOf(constraints));
    return status != Status::Unknown;
} catch (const Stopped&) {
    return false;
}

bool Judge::confirmConflict(const std::vector<Owner>& constraints,
                            const std::optional<Constraint>& supposed, const Limits& limits) try {
    if (wanted_)
        return false;
    ScratchModel::Definitions extras = extrasOf(constraints);
    if (supposed)
        extras.push_back(Access::definition(*supposed));
    const std::shared_ptr<ScratchModel> plain =
        plainModel(selectionOf(constraints),
                   extras.empty() ? Workshop::Markers::None : Workshop::Markers::Variables, limits);
    if (!plain)
        overrule();
    const bool isComplete = plain->adopt(extras) && state_.permanents;
    lastMessages_ = plain->part().compilation().messages;
    const Status status = plain->solve(limits);
    if (status == Status::Infeasible || status == Status::Unknown)
        return status == Status::Infeasible;
    // What was left out may be the cause. Then the body has to be right by itself.
    if (isComplete)
        overrule();
    doubt();
    if (wanted_)
        throw Overruled();
    return true;
} catch (const Stopped&) {
    return false;
}

std::optional<Referee::Counterpart> Judge::counterpart(const std::vector<IntVar>& variables,
                                                       const Limits& limits) try {
    const std::vector<Owner> posted = state_.engine.postings().posted();
    const std::shared_ptr<ScratchModel> plain =
        plainModel(selectionOf(posted), Workshop::Markers::Variables, limits);
    if (!plain || !state_.permanents || !plain->adopt(extrasOf(posted)))
        return {};
    Counterpart result{Access::sharing(plain->model()), {}};
    for (const IntVar& variable : variables) {
        if (census_.introduced.contains(state_.view(variable).var()))
            return {};
        result.variables.push_back(plain->counterpartOf(variable));
    }
    return result;
} catch (const Stopped&) {
    return {};
}

bool Judge::isSuspect(Owner constraint) const {
    const std::optional<std::size_t> instance = instanceOf(constraint);
    if (!instance || body_ == Body::Subsets)
        return instance.has_value();
    const std::size_t item = instances_[*instance].item;
    return body_ < Body::SuspectsAlone && suspectItems_.contains(item) &&
           !neverSwitched_.contains(item);
}

} // namespace frond::detail::minizinc
