#pragma once

#include "policies/policy.hpp"
#include "propagation/closure.hpp"

namespace frond::detail {

/// A contradiction explanation, split as in Jussien's equation 1.
struct Culprits {
    /// Indices into `Engine::decisions`, oldest first.
    std::vector<std::size_t> decisions;
    Support constraints;
};

class CulpritFinder {
public:
    explicit CulpritFinder(const SearchContext& context)
        : context_(context), closure_(context.engine) {}

    /// Explains the engine's conflict, and tells the brancher which variables took part.
    Culprits find();
    [[nodiscard]] Facts factsOf(const Culprits& culprits) const;
    /// The decision that the user's `selectConstraint` picks, as an index into the engine's.
    [[nodiscard]] std::size_t askUser(const Culprits& culprits) const;

private:
    SearchContext context_;
    Closure closure_;
};

} // namespace frond::detail
