#pragma once

// Wording that the text, the graph and the page share.

#include "words/groups.hpp"

namespace frond::detail {

/// `the domain of x`, `the objective`, ...
std::string titleOf(const CitedDeclaration& declaration);
inline constexpr const char* declarationsHeading = "Declarations that this rests on";
inline constexpr const char* undefinedHeading = "What is undefined, and so counts as false";
/// `suppose x == 3`, or the bare fact.
std::string statement(const Step& step);
/// `by gap`, `by adding roster.mzn:5 for d in 1..7 and ...`, `closing 3, 4`, or nothing.
std::string attribution(const Step& step, const std::vector<Passage>& passages);
/// The argument of a step, with a line for each clause of a sum.
std::vector<std::string> argumentLines(const Step& step);
/// `3, 4, 7-9`, counted from 1, and cut short if long.
std::string numbersOf(const std::vector<std::size_t>& steps);

} // namespace frond::detail
