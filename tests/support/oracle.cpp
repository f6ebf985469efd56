#include "support/oracle.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frond::test {

namespace {

template <class Item, class Write>
std::string braced(const std::vector<Item>& items, Write write) {
    std::string inside;
    for (const Item& item : items)
        inside += (inside.empty() ? "" : ", ") + write(item);
    return '{' + inside + '}';
}

void insertInOrder(Values& values, Value value) {
    const auto place = std::lower_bound(values.begin(), values.end(), value);
    if (place == values.end() || *place != value)
        values.insert(place, value);
}

} // namespace

Values range(Value min, Value max) {
    Values values;
    for (Value value = min; value <= max; ++value)
        values.push_back(value);
    return values;
}

Indices firstIndices(std::size_t count) {
    Indices indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

std::vector<Values> tuplesOf(const Domains& domains) {
    std::size_t count = 1;
    for (const Values& domain : domains)
        count *= domain.size();
    std::vector<Values> tuples(count, Values(domains.size()));
    for (std::size_t number = 0; number < count; ++number) {
        std::size_t digits = number;
        for (std::size_t i = domains.size(); i-- > 0; digits /= domains[i].size())
            tuples[number][i] = domains[i][digits % domains[i].size()];
    }
    return tuples;
}

Domains domainsOf(const Variables& variables) {
    Domains domains;
    for (const IntVar& variable : variables) {
        Values& values = domains.emplace_back();
        for (const Interval& interval : variable.domain())
            for (Value value = interval.min; value <= interval.max; ++value)
                values.push_back(value);
    }
    return domains;
}

std::string text(const Values& values) {
    return braced(values, [](Value value) { return std::to_string(value); });
}

std::string text(const std::vector<Values>& lists) {
    return braced(lists, [](const Values& values) { return text(values); });
}

Oracle::Oracle(Domains domains)
    : problem_{std::move(domains), {}}, tuples_(tuplesOf(problem_.domains)) {}

void Oracle::declare(Values domain) {
    problem_.domains.push_back(std::move(domain));
    tuples_ = tuplesOf(problem_.domains);
    for (std::size_t rule = 0; rule < truth_.size(); ++rule)
        truth_[rule] = truthTable(problem_.rules[rule]);
    supported_.clear();
}

std::size_t Oracle::add(Rule rule) {
    truth_.push_back(truthTable(rule));
    problem_.rules.push_back(std::move(rule));
    return truth_.size() - 1;
}

std::vector<Values> Oracle::solutions(const Indices& rules) const {
    std::vector<Values> found;
    for (std::size_t tuple = 0; tuple < tuples_.size(); ++tuple)
        if (satisfies(tuple, rules))
            found.push_back(tuples_[tuple]);
    return found;
}

const Domains& Oracle::supported(const Indices& rules) const {
    const auto [entry, isNew] = supported_.try_emplace(rules, problem_.domains.size());
    Domains& domains = entry->second;
    for (std::size_t tuple = 0; isNew && tuple < tuples_.size(); ++tuple)
        if (satisfies(tuple, rules))
            for (std::size_t i = 0; i < domains.size(); ++i)
                insertInOrder(domains[i], tuples_[tuple][i]);
    return domains;
}

bool Oracle::isFeasible(const Indices& rules) const {
    return problem_.domains.empty() ? satisfies(0, rules) : !supported(rules).front().empty();
}

std::vector<bool> Oracle::truthTable(const Rule& rule) const {
    std::vector<bool> table(tuples_.size());
    std::transform(tuples_.begin(), tuples_.end(), table.begin(), std::cref(rule.holds));
    return table;
}

bool Oracle::satisfies(std::size_t tuple, const Indices& rules) const {
    return std::all_of(rules.begin(), rules.end(),
                       [&](std::size_t rule) { return truth_[rule][tuple]; });
}

} // namespace frond::test
