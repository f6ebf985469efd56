#pragma once

// Wording that the text, the graph and the page share.

#include <frond/explanation.hpp>

namespace frond::detail {

/// `model.mzn:12`, or nothing.
std::string placeOf(const Citation& citation);
/// How a step refers to a constraint: by its name, else its line, else its text.
std::string shortName(const Citation& citation);
/// `the domain of x`, `the objective`, ...
std::string titleOf(const CitedDeclaration& declaration);
inline constexpr const char* declarationsHeading = "Declarations that this rests on";
inline constexpr const char* undefinedHeading = "What is undefined, and so counts as false";
/// `suppose x == 3`, or the bare fact.
std::string statement(const Step& step);
/// `by gap`, `by a search over 12 constraints`, or nothing.
std::string attribution(const Step& step, const std::vector<Citation>& citations);

} // namespace frond::detail
