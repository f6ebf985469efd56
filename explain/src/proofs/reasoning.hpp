#pragma once

#include "inquiry/inquiry.hpp"

#include <frond/explanation.hpp>

namespace frond::detail {

/// What a question asks to have proved.
struct Claim {
    std::string text;
    /// The claim itself, if it is a single fact.
    std::optional<Fact> fact{};
    /// Empty for the claim that there is no solution.
    std::optional<Constraint> opposite{};
    std::string oppositeText{};
    /// The exact negation of that, in the shell's notation where it has one.
    std::string notation{};
    /// The summaries of the other two verdicts.
    std::string ifRefuted{};
    std::string ifUnknown{};
    /// The opposite in terms of declared variables, if `opposite` is not.
    std::optional<Constraint> plainOpposite{};
};

/// The steps that the log holds for `proof`, which rests on `core`. It is the claim's own fact if
/// `isDirect`, and otherwise a contradiction.
std::vector<Step> recordedSteps(const Inquiry& inquiry, const Claim& claim, const Owners& core,
                                const Conflict& proof, bool isDirect);

/// The steps by which `core` alone proves the claim. It solves that model again without what was
/// learned, by propagation, by a sum or by cases, in about as long as the inquiry has taken so far.
std::vector<Step> replayedSteps(Inquiry& inquiry, const Claim& claim, const Owners& core);

} // namespace frond::detail
