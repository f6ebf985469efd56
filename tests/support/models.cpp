#include "support/models.hpp"

#include <frond/frond.hpp>

#include <utility>

namespace frond::test {

namespace {

std::optional<Ids> namedBy(const Explanation& explanation) {
    if (!explanation.holds())
        return std::nullopt;
    return explanation.constraints();
}

bool isOpen(const Condition& condition) {
    const auto& [x, relation, value] = condition;
    if (relation == Relation::AtLeast)
        return x.min() < value && value <= x.max();
    if (relation == Relation::AtMost)
        return x.min() <= value && value < x.max();
    return x.contains(value) && !x.isFixed();
}

} // namespace

Model checkingModel() {
    Model model;
    model.checkExplanations();
    return model;
}

Variables intVars(Model& model, std::size_t count, Value min, Value max) {
    Variables variables;
    while (variables.size() < count)
        variables.push_back(model.intVar(min, max));
    return variables;
}

bool propagatesTo(Model& model, const IntVar& x, Value min, Value max) {
    return model.propagate() && x.domain() == Intervals{{min, max}};
}

std::optional<Ids> blamed(Model& model, const Constraint& claim) {
    return namedBy(why(model, claim));
}

std::optional<Ids> conflict(Model& model) {
    return namedBy(whyInfeasible(model));
}

Ids postPairwiseDifferent(Model& model, const Variables& variables) {
    Ids ids;
    for (std::size_t i = 0; i < variables.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            ids.push_back(model.post(variables[i] != variables[j]));
    return ids;
}

Variables postQueens(Model& model, std::size_t count) {
    Variables rows = intVars(model, count, 1, static_cast<Value>(count));
    model.post(allDifferent(rows));
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const auto distance = static_cast<Value>(i - j);
            model.post(rows[i] != rows[j] + distance && rows[i] != rows[j] - distance);
        }
    }
    return rows;
}

Variables postGolombRuler(Model& model, std::size_t marks) {
    const auto longest = static_cast<Value>(marks * marks);
    Variables places = intVars(model, marks, 0, longest);
    Variables distances;
    for (std::size_t i = 0; i < marks; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            distances.push_back(model.intVar(1, longest));
            model.post(distances.back() == places[i] - places[j]);
        }
    }
    model.post(places.front() == 0);
    model.post(allDifferent(distances));
    model.minimize(places.back());
    return places;
}

std::function<std::optional<Constraint>()> scripted(std::vector<Condition> decisions) {
    return [decisions = std::move(decisions),
            next = std::size_t{0}]() mutable -> std::optional<Constraint> {
        while (next < decisions.size())
            if (const Condition& decision = decisions[next++]; isOpen(decision))
                return decision;
        return std::nullopt;
    };
}

std::function<std::optional<Constraint>()> firstUnfixed(const Variables& variables) {
    return [=]() -> std::optional<Constraint> {
        for (const IntVar& x : variables)
            if (!x.isFixed())
                return x == x.min();
        return std::nullopt;
    };
}

} // namespace frond::test
