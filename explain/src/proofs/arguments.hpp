#pragma once

// Why a step holds, in a sentence with its numbers.

#include "proofs/derivation.hpp"
#include "words/groups.hpp"

#include <set>

namespace frond::detail {

/// What a step needs in order to be read.
struct Argument {
    std::string text{};
    std::vector<Step::Total> totals{};
    /// It is three variables with two values, which is settled by trying, and not by counting.
    bool isOddCycle = false;
};

/// The values of the fact's variable that meet it.
IntervalSet narrowed(const IntervalSet& domain, Fact fact);

class Arguer {
public:
    /// Gives the constraints behind a part, as indices.
    using ConstraintsOf = std::function<std::vector<std::size_t>(const Summation::Part&)>;

    /// `passages` are those of the answer's constraints.
    Arguer(ModelState& state, const std::vector<Passage>& passages);

    [[nodiscard]] Argument ofSum(const Summation& summation, const ConstraintsOf& constraintsOf,
                                 bool hasPremises) const;
    /// For an inference of a sum, an `allDifferent` or a resource; else nothing.
    [[nodiscard]] std::string ofGlobal(const Inference& inference) const;
    /// The same for any posted constraint that `facts` leave short.
    [[nodiscard]] std::string ofShortage(const Facts& facts) const;

private:
    struct Share {
        std::set<std::size_t> constraints;
        Wide total = 0;
    };
    /// Parts of one sign and of the same lines share a total. The needs come first.
    using Shares = std::map<std::pair<bool, std::set<std::size_t>>, Share>;

    /// Nothing if a total is too large.
    [[nodiscard]] std::optional<Shares> sharesOf(const Summation& summation,
                                                 const ConstraintsOf& constraintsOf) const;

    const Engine& engine_;
    Wording wording_;
    const std::vector<Passage>& passages_;
    /// For each constraint, the first one of its group.
    std::vector<std::size_t> leaderOf_;
};

} // namespace frond::detail
