#pragma once

#include "show/phrases.hpp"

namespace frond::detail {

/// For each step, whether it lies inside a case: it rests on a supposition other than the one that
/// the last step closes.
std::vector<bool> insideCases(const std::vector<Step>& steps);

/// Writes a heading and the steps, in at most `mostLines`. Of a longer proof it gives the steps
/// nearest to the end, and of each lemma only the conclusion.
void writeOutline(std::ostream& out, const std::vector<Step>& steps,
                  const std::vector<Passage>& passages, std::size_t mostLines);

} // namespace frond::detail
