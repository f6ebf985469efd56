#include "support/rules.hpp"

#include <frond/frond.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace frond::test {

namespace {

__extension__ using Wide = __int128;

/// Gives a `bool` for numbers and a `Constraint` for sums.
template <class Side>
auto compare(const Side& left, Comparison comparison, const Side& right) {
    switch (comparison) {
    case Comparison::Equal:
        return left == right;
    case Comparison::NotEqual:
        return left != right;
    case Comparison::Less:
        return left < right;
    case Comparison::AtMost:
        return left <= right;
    case Comparison::Greater:
        return left > right;
    case Comparison::AtLeast:
        break;
    }
    return left >= right;
}

std::string comparedWith(Comparison comparison, Value value) {
    constexpr std::array signs{" == ", " != ", " < ", " <= ", " > ", " >= "};
    return signs.at(static_cast<std::size_t>(comparison)) + std::to_string(value);
}

std::string variableName(std::size_t index) {
    return 'x' + std::to_string(index);
}

template <class Item>
std::vector<Item> select(const std::vector<Item>& items, const Indices& scope) {
    std::vector<Item> selected;
    selected.reserve(scope.size());
    for (const std::size_t index : scope)
        selected.push_back(items.at(index));
    return selected;
}

template <class Item>
bool has(const std::vector<Item>& items, const Item& item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

/// A connective that holds if at least `needed` of its parts do.
Rule connective(const std::string& name, Constraint (*join)(std::vector<Constraint>),
                const std::vector<Rule>& parts, std::size_t needed) {
    Rule whole;
    for (const Rule& part : parts) {
        whole.name += (whole.name.empty() ? "" : ", ") + part.name;
        whole.hasNegation = whole.hasNegation && part.hasNegation;
    }
    whole.name = name + '(' + whole.name + ')';
    whole.make = [=](const Variables& x) {
        std::vector<Constraint> constraints;
        constraints.reserve(parts.size());
        for (const Rule& part : parts)
            constraints.push_back(part.make(x));
        return join(std::move(constraints));
    };
    whole.holds = [=](const Values& x) {
        const auto holds = [&](const Rule& part) { return part.holds(x); };
        return std::cmp_greater_equal(std::count_if(parts.begin(), parts.end(), holds), needed);
    };
    return whole;
}

class SupportSeeker : public Propagator {
public:
    SupportSeeker(Variables variables, Rule rule)
        : Propagator(std::move(variables)), rule_(std::move(rule)) {}

    void propagate(Pruner& pruner) override {
        const Domains domains = domainsOf(variables());
        Oracle oracle(domains);
        const Domains& supported = oracle.supported({oracle.add(rule_)});
        for (std::size_t i = 0; i < domains.size(); ++i)
            for (const Value value : domains[i])
                if (!has(supported[i], value) &&
                    !pruner.removeValue(variables()[i], value, domainsOtherThan(i)))
                    return;
    }

    [[nodiscard]] bool isViolatedBy(const Values& values) const override {
        return !rule_.holds(values);
    }

private:
    [[nodiscard]] Reason domainsOtherThan(std::size_t index) const {
        Reason reason;
        for (std::size_t i = 0; i < variables().size(); ++i)
            if (i != index)
                reason = becauseOf(reason, theDom(variables()[i]));
        return reason;
    }

    Rule rule_;
};

} // namespace

Rule on(const Rule& rule, const Indices& scope) {
    std::string name = rule.name + " on";
    for (const std::size_t index : scope)
        name += ' ' + variableName(index);
    return {name, [make = rule.make, scope](const Variables& x) { return make(select(x, scope)); },
            [holds = rule.holds, scope](const Values& x) { return holds(select(x, scope)); },
            rule.hasNegation};
}

Rule unaryRule(std::size_t variable, Comparison comparison, Value value) {
    return {variableName(variable) + comparedWith(comparison, value),
            [=](const Variables& x) { return compare<LinearExpr>(x[variable], comparison, value); },
            [=](const Values& x) { return compare(x[variable], comparison, value); }};
}

Rule memberRule(std::size_t variable, const Values& values) {
    return {variableName(variable) + " in " + text(values),
            [=](const Variables& x) { return member(x[variable], values); },
            [=](const Values& x) { return has(values, x[variable]); }};
}

Rule withinRule(std::size_t variable, const std::vector<Interval>& intervals) {
    std::string name = variableName(variable) + " within";
    for (const Interval& interval : intervals)
        name += ' ' + std::to_string(interval.min) + ".." + std::to_string(interval.max);
    return {name, [=](const Variables& x) { return within(x[variable], intervals); },
            [=](const Values& x) {
                return std::any_of(intervals.begin(), intervals.end(), [&](const Interval& in) {
                    return in.min <= x[variable] && x[variable] <= in.max;
                });
            }};
}

Rule booleanRule(std::size_t variable) {
    return {variableName(variable),
            [=](const Variables& x) { return Constraint(BoolVar(x[variable])); },
            [=](const Values& x) { return x[variable] == 1; }};
}

Rule linearRule(const Values& coefficients, Comparison comparison, Value constant) {
    return {"sum" + text(coefficients) + comparedWith(comparison, constant),
            [=](const Variables& x) {
                return compare<LinearExpr>(sum(coefficients, x), comparison, constant);
            },
            [=](const Values& x) {
                Wide total = 0;
                auto value = x.begin();
                for (const Value coefficient : coefficients)
                    total += Wide{coefficient} * *value++;
                return compare<Wide>(total, comparison, constant);
            }};
}

Rule tableRule(const std::vector<Values>& rows) {
    return {"table" + text(rows), [=](const Variables& x) { return table(x, rows); },
            [=](const Values& x) { return has(rows, x); }};
}

Rule forbiddenTableRule(const std::vector<Values>& rows) {
    return {"forbiddenTable" + text(rows),
            [=](const Variables& x) { return forbiddenTable(x, rows); },
            [=](const Values& x) { return !has(rows, x); }};
}

Rule allDifferentRule() {
    return {"allDifferent", [](const Variables& x) { return allDifferent(x); },
            [](Values x) {
                std::sort(x.begin(), x.end());
                return std::adjacent_find(x.begin(), x.end()) == x.end();
            }};
}

Rule noOverlapRule(const Values& durations) {
    return {
        "noOverlap" + text(durations), [=](const Variables& x) { return noOverlap(x, durations); },
        [=](const Values& x) {
            for (std::size_t i = 0; i < x.size(); ++i)
                for (std::size_t j = 0; j < i; ++j)
                    if (std::max(x[i], x[j]) < std::min(x[i] + durations[i], x[j] + durations[j]))
                        return false;
            return true;
        }};
}

Rule userRule(const Rule& rule) {
    return {"user's " + rule.name,
            [=](const Variables& x) {
                return userConstraint(rule.name,
                                      [=] { return std::make_unique<SupportSeeker>(x, rule); });
            },
            rule.holds, false};
}

Rule negation(const Rule& rule) {
    return {"!(" + rule.name + ')', [=](const Variables& x) { return !rule.make(x); },
            [=](const Values& x) { return !rule.holds(x); }};
}

Rule conjunction(const std::vector<Rule>& parts) {
    return connective("allOf", allOf, parts, parts.size());
}

Rule disjunction(const std::vector<Rule>& parts) {
    return connective("anyOf", anyOf, parts, 1);
}

Rule implication(const Rule& premise, const Rule& conclusion) {
    return {"implies(" + premise.name + ", " + conclusion.name + ')',
            [=](const Variables& x) { return implies(premise.make(x), conclusion.make(x)); },
            [=](const Values& x) { return !premise.holds(x) || conclusion.holds(x); },
            conclusion.hasNegation};
}

Rule equivalence(const Rule& left, const Rule& right) {
    return {"iff(" + left.name + ", " + right.name + ')',
            [=](const Variables& x) { return iff(left.make(x), right.make(x)); },
            [=](const Values& x) { return left.holds(x) == right.holds(x); }};
}

} // namespace frond::test
