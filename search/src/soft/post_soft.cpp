// How a constraint or a table of costs defines its grade.

#include "soft/internal.hpp"
#include "soft/softs.hpp"

#include <frond/soft.hpp>
#include <frond/table.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

using Rows = std::vector<std::vector<Value>>;

Worth worthOf(const Importance& importance) {
    const Amount weight = exactly(importance.weight, "weight");
    return {weight, importance.level,
            importance.priority ? exactFraction(*importance.priority, "priority") : weight};
}

/// `met` is what the soft constraint says at grade 0.
ConstraintId addSoft(ModelState& state, const Constraint& met, std::vector<Amount> costs,
                     const Importance& importance, std::string label,
                     const std::function<void(Builder&, View)>& defineGrade) {
    const Worth worth = worthOf(importance);
    Engine& engine = state.engine;
    const View grade =
        View::of(engine.declareHidden({{0, static_cast<Value>(costs.size()) - 1}}, permanentOwner));
    Owner owner = none;
    try {
        owner = postInternal(state, std::move(label),
                             [&](Builder& builder) { defineGrade(builder, grade); });
    } catch (...) {
        engine.variables().release(grade.var());
        throw;
    }
    engine.variables().decideLast(grade.var());
    Posting& posting = engine.postings()[owner];
    posting.definition = Access::definition(met);
    ConstraintId id = Access::makeId(state.anchor, owner, posting.serial);
    softsOf(state).add({id, grade, std::move(costs), worth});
    return id;
}

void reify(Builder& builder, const Constraint& constraint, View grade) {
    builder.require(constraint, true, atMost(grade, 0));
    builder.require(constraint, false, atLeast(grade, 1));
}

class CostTable {
public:
    CostTable(std::vector<IntVar> variables, const std::vector<RatedRow>& rows, double otherwise,
              Amount (*costOf)(double))
        : variables_(std::move(variables)), otherwise_(costOf(otherwise)) {
        for (const RatedRow& row : rows) {
            if (row.values.size() != variables_.size())
                throw Error("a table over " + std::to_string(variables_.size()) +
                            " variables has a row of " + std::to_string(row.values.size()) +
                            " values");
            listed_[row.values] = costOf(row.rating);
        }
        std::erase_if(listed_, [&](const auto& entry) { return entry.second == otherwise_; });
        costs_ = {0, otherwise_};
        for (const auto& [values, cost] : listed_)
            costs_.push_back(cost);
        std::sort(costs_.begin(), costs_.end());
        costs_.erase(std::unique(costs_.begin(), costs_.end()), costs_.end());
    }

    ConstraintId post(ModelState& state, const Importance& importance, std::string label) const {
        const Constraint met = otherwise_ == 0 ? forbiddenTable(variables_, listedRows(false))
                                               : table(variables_, listedRows(true));
        ConstraintId id =
            addSoft(state, met, costs_, importance, std::move(label),
                    [&](Builder& builder, View grade) { defineGrade(builder, grade); });
        softsOf(state).find(state, id).table = gradeTable(state);
        return id;
    }

private:
    [[nodiscard]] std::shared_ptr<GradeTable> gradeTable(const ModelState& state) const {
        auto grades = std::make_shared<GradeTable>();
        for (const IntVar& variable : variables_)
            grades->columns.push_back(state.view(variable).var());
        grades->cells.reserve(listed_.size() * (variables_.size() + 1));
        for (const auto& [values, cost] : listed_) {
            grades->cells.insert(grades->cells.end(), values.begin(), values.end());
            grades->cells.push_back(gradeOf(cost));
        }
        grades->otherwise = gradeOf(otherwise_);
        return grades;
    }

    [[nodiscard]] Value gradeOf(Amount cost) const {
        return std::lower_bound(costs_.begin(), costs_.end(), cost) - costs_.begin();
    }

    [[nodiscard]] Rows listedRows(bool freeOnly) const {
        Rows rows;
        for (const auto& [values, cost] : listed_)
            if (!freeOnly || cost == 0)
                rows.push_back(values);
        return rows;
    }

    /// All tuples of the declared domains, unless they are many more than those listed.
    [[nodiscard]] std::optional<Rows> allRows(const Builder& builder) const {
        const Wide most = 256 + 4 * Wide{listed_.size()};
        Rows rows(1);
        for (const View x : builder.views(variables_)) {
            const IntervalSet domain = builder.declaredMembers(x.var());
            if (Wide{countValues(domain)} * rows.size() > most)
                return std::nullopt;
            Rows longer;
            for (const std::vector<Value>& row : rows)
                for (const Interval piece : domain)
                    for (Value value = piece.min; value <= piece.max; ++value)
                        longer.emplace_back(row).push_back(value);
            rows = std::move(longer);
        }
        return rows;
    }

    /// The rows as a table with the grade as one more column.
    [[nodiscard]] Constraint graded(Rows rows, const IntVar& grade) const {
        for (std::vector<Value>& row : rows) {
            const auto entry = listed_.find(row);
            row.push_back(gradeOf(entry != listed_.end() ? entry->second : otherwise_));
        }
        std::vector<IntVar> columns = variables_;
        columns.push_back(grade);
        return table(std::move(columns), rows);
    }

    void defineGrade(Builder& builder, View grade) const {
        const IntVar column = builder.state().handle(grade.var());
        if (std::optional<Rows> rows = allRows(builder)) {
            builder.require(graded(std::move(*rows), column), true, Fact::always());
            return;
        }
        const Fact isUnlisted = equal(grade, gradeOf(otherwise_));
        builder.require(graded(listedRows(false), column), true, !isUnlisted);
        builder.require(table(variables_, listedRows(false)), false, isUnlisted);
    }

    std::vector<IntVar> variables_;
    Amount otherwise_;
    /// The rows of another cost than that.
    std::map<std::vector<Value>, Amount> listed_;
    std::vector<Amount> costs_;
};

} // namespace

ConstraintId postSoft(Model& model, const Constraint& constraint, const Importance& importance,
                      std::string label) {
    const Exclusive state(model);
    try {
        return addSoft(*state, constraint, {0, wholeAmount}, importance, label,
                       [&](Builder& builder, View grade) { reify(builder, constraint, grade); });
    } catch (const Error&) {
        // It may have no negation, like a user's propagator; any other fault is thrown again.
        // The search then tries grade 0 last of all, and so finds out whether it holds.
        return addSoft(*state, constraint, {0, wholeAmount}, importance, std::move(label),
                       [&](Builder& builder, View grade) {
                           builder.require(constraint, true, atMost(grade, 0));
                       });
    }
}

ConstraintId postCosts(Model& model, const std::vector<IntVar>& variables,
                       const std::vector<RatedRow>& rows, double otherwise,
                       const Importance& importance, std::string label) {
    const auto costOf = [](double cost) { return exactly(cost, "cost"); };
    return CostTable(variables, rows, otherwise, costOf)
        .post(*Exclusive(model), importance, std::move(label));
}

ConstraintId postDegrees(Model& model, const std::vector<IntVar>& variables,
                         const std::vector<RatedRow>& rows, double otherwise,
                         const Importance& importance, std::string label) {
    const auto costOf = [](double degree) { return wholeAmount - exactFraction(degree, "degree"); };
    return CostTable(variables, rows, otherwise, costOf)
        .post(*Exclusive(model), importance, std::move(label));
}

void reweight(Model& model, const ConstraintId& id, const Importance& importance) {
    const Exclusive state(model);
    softsOf(*state).find(*state, id).worth = worthOf(importance);
}

std::vector<ConstraintId> softConstraints(const Model& model) {
    ModelState& state = Access::state(model);
    std::vector<ConstraintId> ids;
    for (const Soft* soft : softsOf(state).posted(state))
        ids.push_back(soft->id);
    return ids;
}

} // namespace frond
