#include "soft/ranking.hpp"

#include "loop/result_access.hpp"
#include "soft/memory.hpp"
#include "soft/totals.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace frond::detail {

namespace {

using ExactCharges = std::vector<std::pair<Fact, Amount>>;

/// Counts in the largest unit that keeps all amounts whole.
Tier sumOf(const ExactCharges& charges) {
    Amount unit = 0;
    Amount sum = 0;
    for (const auto& [fact, amount] : charges) {
        sum = total(sum, amount);
        for (Amount other = amount; other != 0;)
            other = std::exchange(unit, other) % other;
    }
    Tier tier;
    if (unit == 0)
        return tier;
    if (sum / unit > maxValue)
        throw Error("the weights add up to more than 2^60 times their common unit; round them, or "
                    "put the large ones at a level of their own");
    for (const auto& [fact, amount] : charges)
        if (amount > 0 && fact != Fact::never())
            tier.charges.push_back({fact, static_cast<Value>(amount / unit)});
    return tier;
}

/// One minus the degree to which a soft constraint is met at a grade (Dubois et al. 1996).
Amount shortfall(const Soft& soft, std::size_t grade) {
    return std::min(soft.worth.priority, soft.costs[grade]);
}

/// Those above 0 that some soft constraint can have.
std::set<Amount> shortfalls(const std::vector<const Soft*>& softs) {
    std::set<Amount> all;
    for (const Soft* soft : softs)
        for (std::size_t grade = 1; grade < soft->costs.size(); ++grade)
            all.insert(shortfall(*soft, grade));
    all.erase(0);
    return all;
}

void requireFuzzy(const ModelState& state, const Soft& soft) {
    if (soft.worth.priority > wholeAmount || soft.costs.back() > wholeAmount)
        throw Error("MaxMin and Leximin need priorities and costs within 0..1, unlike those of \"" +
                    state.engine.postings().describe(Access::owner(soft.id)) + "\"");
}

template <class IsTrue, class ValueOf>
Rating rateTiers(const std::vector<Tier>& tiers, IsTrue isTrue, ValueOf valueOf) {
    Rating rating;
    rating.reserve(tiers.size());
    for (const Tier& tier : tiers) {
        Value paid = valueOf(tier.objective);
        for (const Charge& charge : tier.charges)
            if (isTrue(charge.fact))
                paid = tier.combine(paid, charge.amount);
        rating.push_back(paid);
    }
    return rating;
}

} // namespace

Tier distanceFrom(const ModelState& state, const Baseline& baseline,
                  const std::vector<ChangeWeight>& weights) {
    std::vector<Amount> weightOf(state.engine.store().varCount(), wholeAmount);
    for (const auto& [variable, weight] : weights)
        weightOf[state.view(variable).var()] = exactly(weight, "weight");
    ExactCharges charges;
    for (const Fact fact : baseline.facts())
        charges.emplace_back(!fact, weightOf[fact.var()]);
    return sumOf(charges);
}

Ranking::Ranking(ModelState& state, const SolveOptions& options, std::optional<Tier> distance,
                 const Losses& losses)
    : state_(&state),
      isFuzzy_(options.criterion == Criterion::MaxMin || options.criterion == Criterion::Leximin),
      softs_(softsOf(state).posted(state)), scaffold_(state) {
    if (distance)
        tiers_.push_back(std::move(*distance));
    Amount worstCost = 0; // Throws now, if `describe` could later.
    for (const Soft* soft : softs_) {
        worstCost = total(worstCost, product(soft->worth.weight, soft->costs.back()));
        if (isFuzzy_)
            requireFuzzy(state, *soft);
    }
    if (!isFuzzy_)
        addSums(options.criterion == Criterion::Hierarchy);
    else if (options.criterion == Criterion::Leximin)
        addLeximin();
    else if (!softs_.empty())
        addMaxMin();
    softEnd_ = tiers_.size();
    if (state.objective) {
        goal_ = goalOf(state, *state.objective);
        tiers_.push_back({.kind = Tier::Kind::Objective, .objective = goal_->view});
    }
    lastingEnd_ = tiers_.size();
    if (options.preferStable)
        addStability(losses);

    state.soft->totals.keepOnly(state, tiers_);
    softs_ = softsOf(state).posted(state); // That swept them.
}

Ranking::~Ranking() {
    if (lastingEnd_ < tiers_.size())
        state_->soft->totals.keepOnly(*state_, std::span(tiers_).first(lastingEnd_));
}

void Ranking::addSums(bool byLevel) {
    std::map<unsigned, ExactCharges> levels;
    for (const Soft* soft : softs_) {
        ExactCharges& charges = levels[byLevel ? soft->worth.level : 0];
        for (std::size_t grade = 1; grade < soft->costs.size(); ++grade)
            charges.emplace_back(
                atLeast(soft->grade, Value(grade)),
                product(soft->worth.weight, soft->costs[grade] - soft->costs[grade - 1]));
    }
    for (const auto& [level, charges] : levels)
        tiers_.push_back(sumOf(charges));
}

void Ranking::addMaxMin() {
    std::map<Amount, Value> rankOf;
    for (const Amount amount : shortfalls(softs_))
        rankOf.emplace(amount, rankOf.size() + 1);
    Tier& tier = tiers_.emplace_back(Tier{Tier::Kind::Worst});
    for (const Soft* soft : softs_)
        for (std::size_t grade = 1; grade < soft->costs.size(); ++grade)
            if (shortfall(*soft, grade) > shortfall(*soft, grade - 1))
                tier.charges.push_back(
                    {atLeast(soft->grade, Value(grade)), rankOf[shortfall(*soft, grade)]});
}

// Each tier counts the constraints that fall short by at least so much, the worst first.
void Ranking::addLeximin() {
    for (std::set<Amount> left = shortfalls(softs_); !left.empty();) {
        const Amount least = left.extract(std::prev(left.end())).value();
        Tier& tier = tiers_.emplace_back();
        for (const Soft* soft : softs_) {
            const auto cost = std::lower_bound(soft->costs.begin(), soft->costs.end(), least);
            if (cost != soft->costs.end() && soft->worth.priority >= least)
                tier.charges.push_back({atLeast(soft->grade, cost - soft->costs.begin()), 1});
        }
    }
}

void Ranking::addStability(const Losses& losses) {
    Tier& tier = tiers_.emplace_back();
    scaffold_.post("the values that were lost before", [&](Builder& builder) {
        for (const VarId var : state_->engine.variables().declared()) {
            const View x = View::of(var);
            for (const auto& [values, count] : losses.runsOf(var)) {
                if (values.min == values.max) {
                    tier.charges.push_back({builder.normal(equal(x, values.min)), count});
                    continue;
                }
                const Fact isInside = builder.newFlag();
                builder.addClause({!isInside, atLeast(x, values.min)});
                builder.addClause({!isInside, atMost(x, values.max)});
                builder.addClause({isInside, !atLeast(x, values.min), !atMost(x, values.max)});
                tier.charges.push_back({isInside, count});
            }
        }
    });
}

Rating Ranking::rate(const std::vector<Value>& values) const {
    return rateTiers(
        tiers_, [&](Fact fact) { return holdsIn(values, fact); },
        [&](View x) { return x.orient(values[x.var()]); });
}

Rating Ranking::rate(const Store& store) const {
    return rateTiers(
        tiers_, [&](Fact fact) { return store.isTrue(fact); },
        [&](View x) { return store.min(x); });
}

void Ranking::describe(Result& result) const {
    const std::vector<Value>& values = ResultAccess::values(result);
    if (goal_)
        ResultAccess::objective(result) =
            goal_->userValue(goal_->view.orient(values[goal_->view.var()]));
    describeSofts(softs_, isFuzzy_, result);
}

void describeSofts(const std::vector<const Soft*>& softs, bool isFuzzy, Result& result) {
    const std::vector<Value>& values = ResultAccess::values(result);
    ResultAccess::givenUp(result).clear();
    ResultAccess::ranked(result).clear();
    std::map<unsigned, Amount> byLevel;
    Amount sum = 0;
    Amount worst = 0;
    for (const Soft* soft : softs) {
        const auto grade = static_cast<std::size_t>(values[soft->grade.var()]);
        ResultAccess::ranked(result).push_back(Access::serial(soft->id));
        Amount& atLevel = byLevel[soft->worth.level];
        if (grade == 0)
            continue;
        ResultAccess::givenUp(result).push_back(soft->id);
        const Amount cost = product(soft->worth.weight, soft->costs[grade]);
        atLevel += cost;
        sum += cost;
        worst = std::max(worst, shortfall(*soft, grade));
    }
    for (const auto& [level, cost] : byLevel)
        ResultAccess::costByLevel(result)[level] = toDouble(cost);
    ResultAccess::cost(result) = toDouble(isFuzzy ? worst : sum);
    if (isFuzzy)
        ResultAccess::degree(result) = toDouble(wholeAmount - worst);
}

} // namespace frond::detail
