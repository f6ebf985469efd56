// What the factors of a network cost.

#include "parts/network.hpp"

#include "propagation/filter.hpp"

#include <utility>

namespace frond::detail {

const DenseTable& Network::tableOf(FactorId id) {
    Factor& factor = factors_[id];
    if (factor.table.costs.bytes() > 0)
        return factor.table;
    std::vector<Cost> costs;
    if (factor.kind != Factor::Kind::Term)
        costs = factor.hasPrice() ? costsOfSoft(factor) : costsOfPart(factor);
    else if (factor.table.scope.empty())
        costs = {0};
    else
        for (const Value value : domains_[factor.id])
            costs.push_back(scale_.costOf(priceOfTerm(factor, value)));
    factor.table.costs = PackedCosts(costs);
    return factor.table;
}

/// Above that of the best declared value.
Price Network::priceOfTerm(const Factor& term, Value value) const {
    const Store& store = state_->engine.store();
    const View x = View::of(term.id);
    const Value best = term.coefficient > 0 ? store.declaredMin(x) : store.declaredMax(x);
    return {objectiveRank, term.coefficient * (value - best)};
}

PackedCosts Network::gradesOf(const Factor& soft) const {
    const Store& store = state_->engine.store();
    const auto& [columns, cells, otherwise] = *soft.rows;
    const std::vector<VarId>& scope = soft.table.scope;
    std::vector<Cost> grades(cellCount(scope, sizes_), otherwise);
    // A variable may be in several columns, and a row may have values that are not declared.
    std::vector<std::size_t> firstColumn;
    firstColumn.reserve(columns.size());
    for (const VarId var : columns)
        firstColumn.push_back(std::find(columns.begin(), columns.end(), var) - columns.begin());
    for (std::size_t row = 0; row < cells.size(); row += columns.size() + 1) {
        bool isTuple = true;
        for (std::size_t i = 0; i < columns.size(); ++i)
            isTuple = isTuple && cells[row + i] == cells[row + firstColumn[i]] &&
                      store.isDeclared(View::of(columns[i]), cells[row + i]);
        if (!isTuple)
            continue;
        std::size_t cell = 0;
        for (const VarId var : scope) {
            const auto column = std::find(columns.begin(), columns.end(), var) - columns.begin();
            cell = cell * sizes_[var] + indexOf(var, cells[row + column]);
        }
        grades[cell] = cells[row + columns.size()];
    }
    return PackedCosts(grades);
}

std::vector<Cost> Network::costsOfSoft(const Factor& soft) const {
    std::vector<Cost> byGrade;
    byGrade.reserve(soft.prices.size());
    for (const Price& price : soft.prices)
        byGrade.push_back(scale_.costOf(price));
    if (soft.kind == Factor::Kind::Grade)
        return byGrade;
    std::vector<Cost> costs = soft.grades.unpacked();
    for (Cost& cost : costs)
        cost = byGrade[cost];
    return costs;
}

std::vector<Cost> Network::costsOfPart(const Factor& part) {
    const Engine& engine = state_->engine;
    const std::vector<VarId>& scope = part.table.scope;
    for (auto var = static_cast<VarId>(bench_.varCount()); var < sizes_.size(); ++var)
        bench_.declare(var, engine.store().declaredMembers(var));

    const std::unique_ptr<Filter> filter =
        part.kind == Factor::Kind::Filter ? engine.filter(part.id).clone() : nullptr;
    const auto holds = [&] {
        if (filter)
            return !bench_.isTrue(engine.guardOf(part.id)) || filter->replay(bench_);
        if (part.kind == Factor::Kind::Clause) {
            const Facts& facts = engine.nogoods()[part.id].facts;
            return std::any_of(facts.begin(), facts.end(),
                               [&](Fact fact) { return bench_.isFalse(fact); });
        }
        const auto [from, to, weight, guard] = engine.differences().arc(2 * part.id);
        return !bench_.isTrue(guard) || bench_.min(to) >= bench_.min(from) + weight;
    };
    std::vector<Cost> costs;
    const auto tryAll = [&](const auto& self, std::size_t position) -> void {
        if (position == scope.size()) {
            costs.push_back(holds() ? 0 : forbidden);
            if (filter && costs.back() == forbidden)
                bench_.forgetRefused();
            return;
        }
        for (const Value value : domains_[scope[position]]) {
            const EventId before = bench_.now();
            std::ignore =
                bench_.imply(equal(View::of(scope[position]), value), Cause::Kind::Decision);
            self(self, position + 1);
            bench_.truncate(before);
        }
    };
    bench_.truncate(0); // A new epoch, in which the filter trusts no guess.
    tryAll(tryAll, 0);
    return costs;
}

void Network::fillGrades(std::vector<Value>& values) {
    for (VarId var = 0; var < graded_.size(); ++var)
        if (Graded& known = graded_[var];
            !known.tables.empty() && std::exchange(known.value, values[var]) != values[var])
            ungraded_.insert(known.tables.begin(), known.tables.end());
    for (const FactorId id : std::exchange(ungraded_, {})) {
        const Factor& factor = factors_[id];
        std::size_t cell = 0;
        for (const VarId var : factor.table.scope)
            cell = cell * sizes_[var] + indexOf(var, values[var]);
        graded_[factor.id].value = factor.grades[cell];
    }
    for (VarId var = 0; var < graded_.size(); ++var)
        if (graded_[var].isGrade)
            values[var] = graded_[var].value;
}

Bill Network::billOf(const std::vector<FactorId>& ids, const std::vector<Value>& values) const {
    std::map<Amount, Amount, std::greater<>> byRank;
    for (const FactorId id : ids) {
        const Factor& factor = factors_[id];
        if (!factor.hasPrice())
            continue;
        const Value value = values[factor.id];
        const Price price =
            factor.kind == Factor::Kind::Term ? priceOfTerm(factor, value) : factor.prices[value];
        if (price.amount == 0)
            continue;
        Amount& sum = byRank[price.rank];
        sum = join() == Join::Sum ? total(sum, price.amount) : std::max(sum, price.amount);
    }
    return {byRank.begin(), byRank.end()};
}

} // namespace frond::detail
