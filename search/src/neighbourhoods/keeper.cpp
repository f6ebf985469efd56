#include "neighbourhoods/keeper.hpp"

#include "reuse/baseline.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// Those below the greatest leap in the sizes of the domains, or all if there is no clear leap.
std::vector<VarId> narrowOf(std::vector<VarId> vars, const Store& store) {
    const auto size = [&](VarId var) { return static_cast<double>(store.size(View::of(var))); };
    std::ranges::stable_sort(vars, {}, size);
    double greatest = 2;
    std::size_t count = vars.size();
    for (std::size_t i = 1 + vars.size() / 32; i < vars.size(); ++i) {
        if (const double leap = size(vars[i]) / size(vars[i - 1]); leap > greatest) {
            greatest = leap;
            count = i;
        }
    }
    vars.resize(count);
    return vars;
}

} // namespace

Keeper::Keeper(const Engine& engine, const RegionPicker& picker)
    : picker_(&picker), relations_(engine, picker.pool()), sequences_(engine, picker.pool()),
      narrow_(narrowOf(picker.pool(), engine.store())), unrelated_(picker.pool()),
      unordered_(picker.pool()) {
    const std::size_t all = picker.pool().size();
    if (narrow_.size() < all)
        kinds_.push_back(Kind::NarrowValues);
    if (8 * std::erase_if(unrelated_, [&](VarId var) { return relations_.covers(var); }) > all)
        kinds_.insert(kinds_.end(), {Kind::Relations, Kind::TrueRelations});
    if (2 * std::erase_if(unordered_, [&](VarId var) { return sequences_.covers(var); }) > all)
        kinds_.insert(kinds_.end(), {Kind::Order, Kind::Blocks});
}

const std::vector<VarId>& Keeper::heldBy(Kind kind) const {
    if (kind == Kind::Values)
        return picker_->pool();
    if (kind == Kind::NarrowValues)
        return narrow_;
    return kind == Kind::Order || kind == Kind::Blocks ? unordered_ : unrelated_;
}

std::vector<Difference> Keeper::precedences(Kind kind, const std::vector<Value>& values) const {
    if (kind == Kind::Order)
        return sequences_.order(*picker_, values);
    return kind == Kind::Blocks ? sequences_.blocks(*picker_, values) : std::vector<Difference>();
}

Facts Keeper::keep(Kind kind, const std::vector<Value>& values, Arena& arena) const {
    const auto isFree = [&](VarId var) { return picker_->isFree(var); };
    Facts facts;
    for (const VarId var : heldBy(kind))
        if (!isFree(var))
            facts.push_back(equal(View::of(var), values[var]));
    if (kind == Kind::Relations || kind == Kind::TrueRelations) {
        for (const auto& [guard, subjects] : relations_.all())
            if (guard.var() < values.size() && holdsIn(values, guard) &&
                std::ranges::none_of(subjects, isFree) &&
                (kind == Kind::Relations || !guard.view().isNegated()))
                facts.push_back(guard);
        arena.spend(relations_.all().size() / 4);
    }
    arena.random().shuffle(facts);
    return facts;
}

} // namespace frond::detail
