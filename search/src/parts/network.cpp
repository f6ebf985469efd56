#include "parts/network.hpp"

#include "propagation/filter.hpp"

#include <utility>

namespace frond::detail {

Network::Network(ModelState& state, Criterion criterion) : state_(&state), criterion_(criterion) {}

Network::Update Network::update(const std::vector<const Soft*>& softs) {
    const std::size_t varCount = state_->engine.store().varCount();
    sizes_.resize(varCount, 1);
    domains_.resize(varCount);
    uses_.resize(varCount);
    graded_.resize(varCount);
    Update update;
    updateHard(update);
    updateSoft(softs, update);
    updateObjective(update);
    if (!std::exchange(isScaled_, true))
        scale_.refit();
    return update;
}

void Network::updateHard(Update& update) {
    const Postings& postings = state_->engine.postings();
    const Changes changes = reader_.read(postings);
    for (const Owner owner : changes.left)
        for (const FactorId id : std::exchange(hard_[owner], {}))
            remove(id, update);
    addParts(changes.permanent, update);
    for (const Owner owner : changes.arrived) {
        if (owner >= hard_.size())
            hard_.resize(owner + 1);
        // The definitions of grades come with their prices.
        if (!postings[owner].onlyDefines)
            hard_[owner] = addParts(postings[owner].parts, update);
    }
}

void Network::updateSoft(const std::vector<const Soft*>& softs, Update& update) {
    std::vector<SoftEntry>& before = spareSofts_;
    std::swap(before, softs_);
    softs_.clear();
    auto old = before.begin();
    const auto removeOlderThan = [&](std::uint64_t serial) {
        for (; old != before.end() && old->serial < serial; ++old) {
            remove(old->priced, update);
            for (const FactorId id : old->parts)
                remove(id, update);
        }
    };
    for (const Soft* soft : softs) {
        const std::uint32_t serial = Access::serial(soft->id);
        removeOlderThan(serial);
        if (old == before.end() || old->serial != serial) {
            const Parts& parts = state_->engine.postings()[Access::owner(soft->id)].parts;
            softs_.push_back({serial, soft->worth, addPriced(*soft, update),
                              soft->table ? std::vector<FactorId>() : addParts(parts, update)});
            continue;
        }
        SoftEntry& entry = softs_.emplace_back(std::move(*old++));
        const auto& [weight, level, priority] = std::exchange(entry.worth, soft->worth);
        if (weight != soft->worth.weight || level != soft->worth.level ||
            priority != soft->worth.priority) {
            remove(entry.priced, update);
            entry.priced = addPriced(*soft, update);
        }
    }
    removeOlderThan(std::uint64_t{none} + 1);
}

void Network::updateObjective(Update& update) {
    const std::optional<Objective>& objective = state_->objective;
    const std::size_t count = objective ? objective->expression.terms().size() : 0;
    for (; terms_.size() > count; terms_.pop_back())
        remove(terms_.back(), update);
    terms_.resize(count, none);
    for (std::size_t i = 0; i < count && objective; ++i) {
        const LinearExpr::Term& term = objective->expression.terms()[i];
        const VarId var = state_->view(term.variable).var();
        const Wide coefficient = objective->maximize ? -Wide{term.coefficient} : term.coefficient;
        FactorId& id = terms_[i];
        if (id != none && factors_[id].id == var && factors_[id].coefficient == coefficient)
            continue;
        if (id != none)
            remove(id, update);
        id = add({.kind = Factor::Kind::Term,
                  .id = var,
                  .table = {{var}, {}},
                  .coefficient = coefficient},
                 update);
        if (factors_[id].isOpaque || factors_[id].table.scope.empty())
            continue;
        const Value worst = coefficient > 0 ? domains_[var].back() : domains_[var].front();
        scale_.admit({{objectiveRank, coefficient > 0 ? coefficient : -coefficient},
                      priceOfTerm(factors_[id], worst)});
    }
}

std::vector<FactorId> Network::addParts(const Parts& parts, Update& update) {
    const Engine& engine = state_->engine;
    std::vector<FactorId> ids;
    std::for_each(parts.hiddenVars.begin(), parts.hiddenVars.end(),
                  [&](VarId var) { redeclare(var); });
    const auto addPart = [&](Factor::Kind kind, std::uint32_t id, std::vector<VarId> scope) {
        ids.push_back(add({kind, id, {std::move(scope), {}}}, update));
    };
    for (const NogoodId id : parts.clauses) {
        std::vector<VarId> scope;
        for (const Fact fact : engine.nogoods()[id].facts)
            scope.push_back(fact.var());
        addPart(Factor::Kind::Clause, id, std::move(scope));
    }
    for (const DifferenceId id : parts.differences) {
        const Difference arc = engine.differences().arc(2 * id);
        addPart(Factor::Kind::Difference, id, {arc.from.var(), arc.to.var(), arc.guard.var()});
    }
    for (const FilterId id : parts.filters) {
        addPart(Factor::Kind::Filter, id, engine.scopeOf(id));
        Factor& factor = factors_[ids.back()];
        factor.isOpaque = factor.isOpaque || !engine.filter(id).clone();
    }
    return ids;
}

FactorId Network::addPriced(const Soft& soft, Update& update) {
    const VarId grade = soft.grade.var();
    redeclare(grade);
    const FactorId id = add({.kind = soft.table ? Factor::Kind::Table : Factor::Kind::Grade,
                             .id = grade,
                             .table = {soft.table ? soft.table->columns : std::vector{grade}, {}},
                             .prices = pricesOf(soft, criterion_),
                             .rows = soft.table},
                            update);
    Factor& factor = factors_[id];
    scale_.admit(factor.prices);
    if (!factor.hasGrades())
        return id;
    factor.grades = gradesOf(factor);
    graded_[grade].isGrade = true;
    for (const VarId var : factor.table.scope)
        graded_[var].tables.push_back(id);
    ungraded_.insert(id);
    return id;
}

FactorId Network::add(Factor factor, Update& update) {
    const Store& store = state_->engine.store();
    std::vector<VarId>& scope = factor.table.scope;
    std::erase_if(scope, [&](VarId var) {
        return store.declaredMin(View::of(var)) == store.declaredMax(View::of(var));
    });
    std::sort(scope.begin(), scope.end());
    scope.erase(std::unique(scope.begin(), scope.end()), scope.end());
    for (const VarId var : scope)
        if (uses_[var]++ == 0 || isHidden(var))
            learnDomain(var);
    // Trying a tuple on a part is slower than looking one up.
    const std::size_t mostCells = factor.hasPrice() ? 1U << 18 : 1U << 14;
    factor.isOpaque = cellCount(scope, sizes_) > mostCells;
    factor.stamp = ++lastStamp_;
    const FactorId id = update.added.emplace_back(factors_.acquire());
    factors_[id] = std::move(factor);
    return id;
}

void Network::remove(FactorId id, Update& update) {
    for (const VarId var : factors_[id].table.scope)
        --uses_[var];
    if (const Factor& factor = factors_[id]; factor.hasGrades()) {
        graded_[factor.id].isGrade = false;
        for (const VarId var : factor.table.scope)
            std::erase(graded_[var].tables, id);
        ungraded_.erase(id);
    }
    factors_[id] = {};
    factors_.release(id);
    update.removed.push_back(id);
}

/// The id of a hidden variable is used again.
void Network::redeclare(VarId var) {
    if (var < bench_.varCount())
        bench_.declare(var, state_->engine.store().declaredMembers(var));
}

void Network::learnDomain(VarId var) {
    constexpr Value mostValues = 1024;
    const IntervalSet members = state_->engine.store().declaredMembers(var);
    std::vector<Value>& values = domains_[var];
    values.clear();
    if (countValues(members) <= mostValues)
        for (const Interval piece : members)
            for (Value value = piece.min; value <= piece.max; ++value)
                values.push_back(value);
    sizes_[var] = values.empty() ? vastSize : static_cast<std::uint32_t>(values.size());
}

std::uint32_t Network::indexOf(VarId var, Value value) const {
    const std::vector<Value>& values = domains_[var];
    if (static_cast<std::uint64_t>(value) < values.size() && values[value] == value)
        return static_cast<std::uint32_t>(value);
    const auto found = std::lower_bound(values.begin(), values.end(), value);
    return found != values.end() && *found == value
               ? static_cast<std::uint32_t>(found - values.begin())
               : none;
}

} // namespace frond::detail
