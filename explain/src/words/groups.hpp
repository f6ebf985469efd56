#pragma once

// Instances of one line of a file, and constraints with one label, are shown together.

#include "words/glossary.hpp"

namespace frond::detail {

/// Indices of passages, rising.
using Group = std::vector<std::size_t>;

/// For one that has nothing but its citation.
Passage passageOf(const Citation& citation);
std::vector<Passage> passagesOf(const std::vector<Citation>& citations);

/// Of the `chosen` passages, or of all, in order of their first members.
std::vector<Group> groupsOf(const std::vector<Passage>& passages, const Group& chosen);
std::vector<Group> groupsOf(const std::vector<Passage>& passages);

/// `for s in 1..10, d in Mon..Fri`, `for 4 of them`, or nothing for a single one without loops.
std::string extentOf(const std::vector<Passage>& passages, const Group& group);
/// `demand[d] = 6, cap[s] = 7..8`, or nothing.
std::string parametersOf(const std::vector<Passage>& passages, const Group& group);
/// How a step refers to constraints: by name, else line, else text, and their extent.
std::string titleOf(const std::vector<Passage>& passages, const Group& chosen);

/// `model.mzn:12`, or nothing.
std::string placeOf(const Citation& citation);

} // namespace frond::detail
