#pragma once

#include <frond/no_overlap.hpp>

namespace frond::detail {

/// Whether the pairs of a resource's tasks get hidden Booleans. They win proofs, and their memory
/// is quadratic.
enum class Pairs { WhereTheyPay, Never };

/// `noOverlap` with a choice of encoding, so that the one for large resources can be checked on
/// small ones.
Constraint makeNoOverlap(std::vector<Task> tasks, ZeroLength zeroLength, Pairs pairs);

} // namespace frond::detail
