#pragma once

#include "loop/search.hpp"

namespace frond::detail {

/// Whether a fact holds in a solution, given as values by `VarId`.
inline bool holdsIn(const std::vector<Value>& values, Fact fact) {
    const Value value = values[fact.var()];
    return fact.isBound() ? fact.view().orient(value) >= fact.value()
                          : (value == fact.value()) == fact.isEqual();
}

/// The values that the declared variables had in a solution. It is empty if there was none.
class Baseline {
public:
    Baseline() = default;
    Baseline(const ModelState& state, const Result& solution);

    /// One fact for each variable, in order of declaration.
    [[nodiscard]] const Facts& facts() const { return facts_; }
    /// Those that a search should try first: the user's hint overrules them.
    [[nodiscard]] Facts toTry(const ModelState& state, const SolveOptions& options) const;
    /// Fills in `Result::changed`.
    void markChanges(Result& result) const;

    /// Brings back as many of these values as a short search can, keeping `given` true. It is for
    /// an optimum that was found after the search had lost patience with them.
    void drawCloser(ModelState& state, Result& result, Facts given, const SolveOptions& options,
                    const Limits& limits) const;

private:
    Facts facts_;
};

} // namespace frond::detail
