// The changes to a checked model. The comparisons with the oracle are in checks.cpp.

#include "support/checked_model.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <ostream>

namespace frond::test {

std::string text(Strategy strategy) {
    constexpr std::array names{"Learning", "Backtracking", "Cbj", "Dbt", "MacDbt", "PathRepair"};
    const auto index = static_cast<std::size_t>(strategy);
    return index < names.size() ? names.at(index) : "strategy " + std::to_string(index);
}

Variables declareAll(Model& model, const Domains& domains) {
    Variables variables;
    for (const Values& domain : domains)
        variables.push_back(model.intVar(domain, 'x' + std::to_string(variables.size())));
    return variables;
}

Values valuesOf(const Result& result, const Variables& variables) {
    Values values;
    for (const IntVar& variable : variables)
        values.push_back(result.value(variable));
    return values;
}

CheckedModel::CheckedModel(const Problem& problem)
    : variables_(declareAll(model_, problem.domains)), oracle_(problem.domains) {
    model_.checkExplanations();
    note("domains " + text(problem.domains));
    for (const Rule& rule : problem.rules)
        post(rule);
}

void CheckedModel::declare(const Values& domain) {
    note("declare " + text(domain));
    variables_.push_back(model_.intVar(domain, 'x' + std::to_string(variables_.size())));
    oracle_.declare(domain);
}

std::size_t CheckedModel::post(const Rule& rule) {
    note("post");
    return record(rule, [&](const Constraint& constraint) {
        return Entry{model_.post(constraint), State::Posted, {}};
    });
}

std::size_t CheckedModel::postPermanent(const Rule& rule) {
    note("postPermanent");
    return record(rule, [&](const Constraint& constraint) {
        return Entry{model_.postPermanent(constraint), State::Permanent, {}};
    });
}

std::size_t CheckedModel::postIndirect(const Rule& rule, const Indices& premises) {
    note("postIndirect under " + text(Values(premises.begin(), premises.end())));
    std::vector<ConstraintId> ids;
    for (const std::size_t premise : premises)
        ids.push_back(id(premise));
    return record(rule, [&](const Constraint& constraint) {
        return Entry{model_.postIndirect(constraint, ids), State::Posted, premises};
    });
}

void CheckedModel::retract(std::size_t rule) {
    note("retract #" + std::to_string(rule));
    INFO(*this);
    model_.retract(id(rule));
    withdraw(rule, State::Retracted);
}

void CheckedModel::reinstate(std::size_t rule) {
    note("reinstate #" + std::to_string(rule));
    INFO(*this);
    model_.reinstate(id(rule));
    entries_[rule].state = State::Posted;
}

void CheckedModel::erase(std::size_t rule) {
    note("erase #" + std::to_string(rule));
    INFO(*this);
    model_.erase(id(rule));
    withdraw(rule, State::Erased);
}

void CheckedModel::optimize(const Values& coefficients, Value constant, bool maximize) {
    note((maximize ? "maximize " : "minimize ") + text(coefficients) + " + " +
         std::to_string(constant));
    LinearExpr expression = constant;
    for (std::size_t i = 0; i < coefficients.size(); ++i)
        if (coefficients[i] != 0)
            expression += coefficients[i] * variables_[i];
    if (maximize)
        model_.maximize(expression);
    else
        model_.minimize(expression);
    goal_ = Goal{coefficients, constant, maximize};
}

void CheckedModel::clearObjective() {
    note("clearObjective");
    model_.clearObjective();
    goal_.reset();
}

Model& CheckedModel::model() {
    mayHaveLearned_ = true;
    return model_;
}

Indices CheckedModel::posted() const {
    return rulesIn(State::Posted);
}

Indices CheckedModel::reinstatable() const {
    Indices rules = rulesIn(State::Retracted);
    const auto isGone = [&](std::size_t rule) { return entries_[rule].state != State::Posted; };
    std::erase_if(rules, [&](std::size_t rule) {
        return std::any_of(entries_[rule].premises.begin(), entries_[rule].premises.end(), isGone);
    });
    return rules;
}

Indices CheckedModel::inForce() const {
    Indices rules = rulesIn(State::Permanent);
    const Indices others = posted();
    rules.insert(rules.end(), others.begin(), others.end());
    return rules;
}

Indices CheckedModel::withPermanent(const std::vector<ConstraintId>& ids) const {
    Indices rules = rulesIn(State::Permanent);
    for (const ConstraintId& named : ids) {
        const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                        [&](const Entry& other) { return other.id == named; });
        REQUIRE_MESSAGE((entry != entries_.end() && entry->state == State::Posted),
                        "an answer names a constraint that is not posted, or is permanent");
        rules.push_back(static_cast<std::size_t>(entry - entries_.begin()));
    }
    return rules;
}

std::ostream& operator<<(std::ostream& out, const CheckedModel& checked) {
    return out << checked.history_;
}

Value CheckedModel::Goal::of(const Values& solution) const {
    return std::inner_product(coefficients.begin(), coefficients.end(), solution.begin(), constant);
}

void CheckedModel::note(const std::string& step) {
    history_ += "\n    " + step;
}

std::size_t CheckedModel::record(const Rule& rule,
                                 const std::function<Entry(const Constraint&)>& posting) {
    history_ += " #" + std::to_string(entries_.size()) + ": " + rule.name;
    INFO(*this);
    entries_.push_back(posting(rule.make(variables_)));
    return oracle_.add(rule);
}

void CheckedModel::withdraw(std::size_t rule, State state) {
    entries_[rule].state = state;
    // Premises are older than what rests on them, so one pass reaches every indirect constraint.
    for (std::size_t later = rule + 1; later < entries_.size(); ++later)
        for (const std::size_t premise : entries_[later].premises)
            if (entries_[later].state == State::Posted && entries_[premise].state != State::Posted)
                entries_[later].state = State::Retracted;
}

Indices CheckedModel::rulesIn(State state) const {
    Indices rules;
    for (std::size_t rule = 0; rule < entries_.size(); ++rule)
        if (entries_[rule].state == state)
            rules.push_back(rule);
    return rules;
}

} // namespace frond::test
