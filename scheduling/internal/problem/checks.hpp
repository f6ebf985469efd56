#pragma once

// What makes a problem or a plan well formed. Readers use it to lay a fault at a line.

#include <frond/plan.hpp>

namespace frond::scheduling::detail {

inline constexpr std::size_t maxOperations = 200'000;
/// Of all operations together.
inline constexpr std::size_t maxModes = 1'000'000;
/// Of any time, and of the objective.
inline constexpr Value maxTime = 1'000'000'000'000'000'000;

/// Throws `Error` for the faults that `Problem` lists.
void requireValid(const Problem& problem);
/// Throws `Error` unless names are unique, and each task has a job and any machine among them, and
/// lies between 0 and the makespan.
void requireDrawable(const Plan& plan);
/// The same, and no job has a step twice.
void requireValid(const Plan& plan);

/// A precedence that lies on a cycle. The indices must be in range.
std::optional<std::size_t> precedenceOnCycle(const Problem& problem);

/// No best plan need end later, under any of the rules, if no task is held back past `latest` for
/// another cause. Throws `Error` if that or the objective could exceed `maxTime`.
Value horizonOf(const Problem& problem, Value latest);

} // namespace frond::scheduling::detail
