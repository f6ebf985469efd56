#pragma once

#include "model/model_state.hpp"
#include "soft/amount.hpp"

namespace frond::detail {

/// An `Importance`, exactly.
struct Worth {
    Amount weight = wholeAmount;
    unsigned level = 0;
    Amount priority = wholeAmount;
};

/// How a table of costs grades the tuples of its variables.
struct GradeTable {
    std::vector<VarId> columns;
    /// Row by row: a value for each column, and then the grade. No tuple is listed twice.
    std::vector<Value> cells;
    Value otherwise = 0;
};

/// A soft constraint is an internal posting that only defines a hidden variable, its *grade*: 0 if
/// it is met, and the higher the worse. Weights are in no constraint, so what a search learns about
/// grades outlives a change of weights.
struct Soft {
    ConstraintId id;
    /// It does not leave with the posting, since the totals of the last solve still read it.
    View grade;
    /// By grade: rising from 0.
    std::vector<Amount> costs;
    Worth worth;
    /// Null unless it was posted as a table of costs or degrees.
    std::shared_ptr<const GradeTable> table{};

    [[nodiscard]] Fact isGivenUp() const { return atLeast(grade, 1); }
};

/// The soft constraints of a model.
class Softs {
public:
    void add(Soft soft) { all_.push_back(std::move(soft)); }
    /// Throws `Error` unless the handle is that of a soft constraint.
    Soft& find(const ModelState& state, const ConstraintId& id);
    /// In order of posting. They stay in place until the next `add` or `sweep`.
    [[nodiscard]] std::vector<const Soft*> posted(const ModelState& state) const;
    /// Frees those that the user has erased. No total may read their grades.
    void sweep(ModelState& state);
    /// Until the next call, `posted` lists only those that pass. Without a test, all do.
    void focusOn(std::function<bool(const Soft&)> test) { focus_ = std::move(test); }

private:
    std::vector<Soft> all_;
    std::function<bool(const Soft&)> focus_;
};

Softs& softsOf(ModelState& state);

} // namespace frond::detail
