#pragma once

#include "propagation/postings.hpp"

namespace frond::detail {

/// The net effect of posts and retractions. An owner that was erased and used again is in both
/// lists; one that was retracted and reinstated is in neither.
struct Changes {
    std::vector<Owner> left;
    std::vector<Owner> arrived;
    /// The parts of new permanent constraints.
    Parts permanent;
};

/// Keeps data about a model in step with it, at a cost in proportion to what changed.
class ChangeReader {
public:
    /// Since the last call; at first, everything arrives.
    Changes read(const Postings& postings);

private:
    std::uint64_t revision_ = 0;
    /// By owner: its serial if it was posted at the last call, or else 0.
    std::vector<std::uint32_t> serials_;
    std::size_t filters_ = 0;
    std::size_t differences_ = 0;
    std::size_t clauses_ = 0;
    std::size_t hiddenVars_ = 0;
};

} // namespace frond::detail
