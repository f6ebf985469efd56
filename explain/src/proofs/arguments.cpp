#include "proofs/arguments.hpp"

#include "propagation/filter.hpp"
#include "relaxation/energy.hpp"
#include "rounding.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

using PartRole = Summation::Role;

/// `(a, b, c, ...)` after a space, if they are the user's variables.
std::string namesOf(const std::vector<VarId>& vars, const Wording& wording) {
    constexpr std::size_t mostNamed = 8;
    if (vars.empty() ||
        !std::all_of(vars.begin(), vars.end(), [&](VarId var) { return wording.isVisible(var); }))
        return "";
    std::string names;
    for (std::size_t i = 0; i < vars.size(); ++i)
        if (vars.size() <= mostNamed || i < 3 || i + 1 == vars.size())
            names += (i == 0                             ? ""
                      : vars.size() > mostNamed && i > 2 ? ", ..., "
                                                         : ", ") +
                     wording.name(vars[i]);
    return " (" + names + ')';
}

std::string tooFewValues(const std::vector<VarId>& vars, Wide values, const Wording& wording) {
    return "these " + std::to_string(vars.size()) + " variables" + namesOf(vars, wording) +
           " must differ, but have only " + spell(values) + (values == 1 ? " value" : " values");
}

std::string tooMuchWork(const std::vector<VarId>& starts, Wide need, Interval window, Wide room,
                        const Wording& wording) {
    return "these " + std::to_string(starts.size()) + " tasks" + namesOf(starts, wording) +
           " need " + spell(need) + " between " + std::to_string(window.min) + " and " +
           std::to_string(window.max) + ", where there is room for " + spell(room);
}

/// Looks for the shortage that some facts leave in a constraint, given the declared domains.
class ShortageFinder final : public Outline {
public:
    ShortageFinder(const Store& store, const Facts& facts, const Wording& wording)
        : store_(store), wording_(wording) {
        for (const Fact fact : facts) {
            if (IntervalSet left = narrowed(domain(View::of(fact.var())), fact); !left.empty())
                domains_[fact.var()] = std::move(left);
        }
    }

    /// Only parts of this owner and guard count from now on.
    void confineTo(Owner owner, Fact guard) { wanted_ = {owner, guard}; }
    void begin(Owner owner, Fact guard) override {
        isWanted_ = wanted_ ? *wanted_ == std::pair(owner, guard) : store_.isTrue(guard);
    }

    void sumAtMost(std::span<const Term> terms, Wide limit) override {
        Wide least = 0;
        for (const auto& [coefficient, x] : terms)
            least += Wide{coefficient} * min(x);
        const auto isNegated = [](Term term) { return term.view.isNegated(); };
        if (!isWanted_ || least <= limit)
            return;
        if (std::all_of(terms.begin(), terms.end(), isNegated))
            text = "the sum must reach " + spell(-limit) + ", but is at most " + spell(-least);
        else if (std::none_of(terms.begin(), terms.end(), isNegated))
            text = "the sum may be " + spell(limit) + ", but is at least " + spell(least);
    }

    void allDifferent(std::span<const View> views, std::span<const Value> exempt) override {
        if (!exempt.empty())
            return;
        std::vector<View> bySize(views.begin(), views.end());
        std::stable_sort(bySize.begin(), bySize.end(), [&](View a, View b) {
            return countValues(domain(a)) < countValues(domain(b));
        });
        std::vector<VarId> vars;
        IntervalSet values;
        for (auto x = bySize.begin(); x != bySize.end() && isWanted_; ++x) {
            const IntervalSet own = domain(*x);
            values.insert(values.end(), own.begin(), own.end());
            values = unite(std::move(values));
            vars.insert(std::upper_bound(vars.begin(), vars.end(), x->var()), x->var());
            if (countValues(values) < std::ssize(vars)) {
                text = vars.size() > 2 ? tooFewValues(vars, countValues(values), wording_) : "";
                return;
            }
        }
        std::vector<Activity> units;
        for (const View x : views)
            units.push_back({x, {.offset = 1}});
        if (const auto overload = overloadOf(units, 1))
            text = tooFewValues(overload->first, overload->second.energy - overload->second.excess,
                                wording_);
    }

    void resource(std::span<const Activity> activities, Quantity capacity) override {
        if (const auto overload =
                overloadOf(activities, saturate(Wide{-min(-capacity.view)} + capacity.offset))) {
            const auto& [window, energy, excess] = overload->second;
            text = tooMuchWork(overload->first, energy, window, energy - excess, wording_);
        }
    }

    std::string text;

private:
    [[nodiscard]] IntervalSet domain(View x) const {
        const auto found = domains_.find(x.var());
        return found != domains_.end() ? found->second : store_.declaredMembers(x.var());
    }
    [[nodiscard]] Value min(View x) const {
        return x.isNegated() ? -domain(x).back().max : domain(x).front().min;
    }
    [[nodiscard]] Value least(Quantity quantity) const {
        return saturate(Wide{min(quantity.view)} + quantity.offset);
    }

    [[nodiscard]] std::optional<std::pair<std::vector<VarId>, Crowding>>
    overloadOf(std::span<const Activity> activities, Value capacity) const {
        std::vector<Workload> loads;
        std::vector<VarId> starts;
        for (const auto& [start, length, demand, isPresent] : activities) {
            if (least(length) <= 0 || least(demand) <= 0 || !isPresent.isBound() ||
                min(isPresent.view()) < isPresent.value())
                continue;
            loads.push_back(
                {{min(start), least(length) - min(-start)}, Wide{least(length)} * least(demand)});
            starts.push_back(start.var());
        }
        if (!isWanted_ || loads.size() < 2)
            return std::nullopt;
        const Crowding crowding = mostCrowded(loads, capacity);
        std::vector<VarId> inside;
        for (std::size_t i = 0; i < loads.size(); ++i)
            if (loads[i].span.min >= crowding.window.min &&
                loads[i].span.max <= crowding.window.max)
                inside.push_back(starts[i]);
        return crowding.excess > 0 && inside.size() > 1 ? std::optional(std::pair(inside, crowding))
                                                        : std::nullopt;
    }

    const Store& store_;
    const Wording& wording_;
    std::map<VarId, IntervalSet> domains_;
    std::optional<std::pair<Owner, Fact>> wanted_;
    bool isWanted_ = true;
};

/// The sums that have a sentence of their own: one resource, or one set of variables that differ.
Argument ofOneShortage(const Summation& summation, const Wording& wording) {
    const Summation::Part* main = nullptr;
    std::vector<VarId> takers;
    Wide room = 0;
    for (const Summation::Part& part : summation.parts) {
        if (part.role == PartRole::OneValue && part.total == -1) {
            takers.push_back(part.members.front());
        } else if (part.role == PartRole::Distinct || part.role == PartRole::Capacity) {
            if (main != nullptr &&
                (part.role == PartRole::Capacity || part.members != main->members))
                return {};
            main = &part;
            room += part.total;
        } else if (part.total != 0) {
            return {};
        }
    }
    if (main == nullptr)
        return {};
    if (main->role == PartRole::Capacity)
        return {tooMuchWork(main->members, room + summation.missing, main->window, room, wording)};
    const std::vector<VarId>& crowd = takers.empty() ? main->members : takers;
    if (std::ssize(crowd) != room + summation.missing)
        return {};
    return {tooFewValues(crowd, room, wording),
            {},
            crowd.size() == 3 && room == 2 && main->owners.size() >= 3};
}

} // namespace

IntervalSet narrowed(const IntervalSet& domain, Fact fact) {
    const View x = fact.isBound() ? fact.view() : View::of(fact.var());
    const IntervalSet values{x.orient({fact.value(), fact.isBound() ? maxValue : fact.value()})};
    return fact.isNotEqual() ? subtract(domain, values) : intersect(domain, values);
}

Arguer::Arguer(ModelState& state, const std::vector<Passage>& passages)
    : engine_(state.engine), wording_(state), passages_(passages), leaderOf_(passages.size()) {
    for (const Group& group : groupsOf(passages))
        for (const std::size_t member : group)
            leaderOf_[member] = group.front();
}

std::optional<Arguer::Shares> Arguer::sharesOf(const Summation& summation,
                                               const ConstraintsOf& constraintsOf) const {
    const auto leadersOf = [&](const auto& constraints) {
        std::set<std::size_t> leaders;
        for (const std::size_t index : constraints)
            leaders.insert(leaderOf_[index]);
        return leaders;
    };
    Shares shares;
    Share neutral;
    Wide rest = -summation.missing;
    for (const Summation::Part& part : summation.parts) {
        const std::vector<std::size_t> constraints = constraintsOf(part);
        if (constraints.empty())
            continue;
        Share& share = part.total == 0 ? neutral : shares[{part.total > 0, leadersOf(constraints)}];
        share.constraints.insert(constraints.begin(), constraints.end());
        if (!addProduct<Wide>(share.total, 1, part.total) ||
            !addProduct<Wide>(rest, -1, part.total))
            return std::nullopt;
    }
    if (rest != 0)
        shares[{rest > 0, {}}].total = rest;
    // Nobody gains by knowing how the others divide up what they need.
    const auto limit = std::ranges::find_if(summation.parts, &Summation::Part::isLimit);
    if (limit != summation.parts.end() && shares.size() > 2) {
        const std::vector<std::size_t> own = constraintsOf(*limit);
        Share others{{}, -summation.missing - limit->total};
        for (const Summation::Part& part : summation.parts)
            if (!part.isLimit)
                std::ranges::copy(constraintsOf(part),
                                  std::inserter(others.constraints, others.constraints.end()));
        if ((others.total > 0) != (limit->total > 0))
            return Shares{
                {{limit->total > 0, leadersOf(own)}, {{own.begin(), own.end()}, limit->total}},
                {{others.total > 0, leadersOf(others.constraints)}, others}};
    }
    // Parts that total 0 are worth a line only if nothing else stands against the needs.
    if (!neutral.constraints.empty() && (shares.empty() || !shares.rbegin()->first.first))
        shares[{true, leadersOf(neutral.constraints)}] = neutral;
    return shares;
}

Argument Arguer::ofSum(const Summation& summation, const ConstraintsOf& constraintsOf,
                       bool hasPremises) const {
    if (summation.divisor > 1)
        return {"added up, they ask for a multiple of " + spell(summation.divisor) +
                " where there is none"};
    const std::optional<Shares> shares = sharesOf(summation, constraintsOf);
    if (!shares)
        return {};
    Argument argument = ofOneShortage(summation, wording_);
    const char* const rest = hasPremises ? "the domains and earlier steps" : "the declared domains";
    std::string text;
    for (const auto& [key, share] : *shares) {
        if (magnitude(share.total) > INT64_MAX)
            return {argument.text};
        const std::vector<std::size_t> constraints(share.constraints.begin(),
                                                   share.constraints.end());
        const bool isDemand = share.total < 0;
        argument.totals.push_back({constraints, isDemand ? Relation::AtLeast : Relation::AtMost,
                                   static_cast<Value>(magnitude(share.total))});
        const std::string who = constraints.empty() ? rest : titleOf(passages_, constraints);
        const char* const plural = constraints.empty() || key.second.size() > 1 ? "" : "s";
        text += who + (isDemand ? " need" : " allow") + plural +
                (isDemand ? " at least " : " at most ") + spell(magnitude(share.total)) + "; ";
    }
    if (shares->empty() || !shares->rbegin()->first.first)
        text += "added up, the variables cancel and leave 0; ";
    if (argument.text.empty())
        argument.text = text + "so " + spell(summation.missing) +
                        (summation.missing == 1 ? " is missing" : " are missing");
    return argument;
}

std::string Arguer::ofShortage(const Facts& facts) const {
    ShortageFinder finder(engine_.store(), facts, wording_);
    engine_.outlineFilters(finder);
    return finder.text;
}

std::string Arguer::ofGlobal(const Inference& inference) const {
    const bool isContradiction = inference.fact == Fact::never();
    Facts facts = inference.reason;
    facts.push_back(!inference.fact);
    ShortageFinder finder(engine_.store(), facts, wording_);
    if (inference.filter != none) {
        engine_.filter(inference.filter).outline(finder);
    } else if (inference.kind == Cause::Kind::Nogood && inference.owners.size() == 1 &&
               isContradiction && inference.reason.size() <= 1) {
        // A constraint that the declared domains rule out is posted as a clause.
        finder.confineTo(inference.owners.front(),
                         inference.reason.empty() ? Fact::always() : inference.reason.front());
        engine_.outlineFilters(finder);
    }
    if (isContradiction || finder.text.empty())
        return finder.text;
    return finder.text.starts_with("these") ? "otherwise " + finder.text : "";
}

} // namespace frond::detail
