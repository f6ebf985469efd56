#pragma once

// Why a step holds, in a sentence with its numbers.

#include "proofs/derivation.hpp"
#include "words/groups.hpp"

namespace frond::detail {

/// What a step needs in order to be read.
struct Argument {
    std::string text{};
    std::vector<Step::Total> totals{};
    /// It is three variables with two values, which is settled by trying, and not by counting.
    bool isOddCycle = false;
};

class Arguer {
public:
    /// `passages` are those of the answer's constraints.
    Arguer(ModelState& state, const std::vector<Passage>& passages);

    /// `constraintsOf` gives the constraints behind a part, as indices.
    [[nodiscard]] Argument ofSum(
        const Summation& summation,
        const std::function<std::vector<std::size_t>(const Summation::Part&)>& constraintsOf) const;
    /// For an inference of a sum, an `allDifferent` or a resource; else nothing.
    [[nodiscard]] std::string ofGlobal(const Inference& inference) const;
    /// The same for any posted constraint that `facts` leave short.
    [[nodiscard]] std::string ofShortage(const Facts& facts) const;

private:
    const Engine& engine_;
    Wording wording_;
    const std::vector<Passage>& passages_;
    /// For each constraint, the first one of its group.
    std::vector<std::size_t> leaderOf_;
};

} // namespace frond::detail
