#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// The Booleans that say how some variables stand to each other: before, beside, or equal. A
/// neighbourhood that keeps these, and not the values, lets all the rest shift to make room. That
/// is a partial order (Godard, Laborie and Nuijten 2005) for any model.
class Relations {
public:
    struct Relation {
        /// It holds while this is true.
        Fact guard;
        /// The two or more of the pool that it speaks of, directly or through a sum.
        std::vector<VarId> subjects;
    };

    Relations(const Engine& engine, const std::vector<VarId>& pool);

    [[nodiscard]] const std::vector<Relation>& all() const { return all_; }
    /// Whether a variable of the pool is a subject or a guard.
    [[nodiscard]] bool covers(VarId var) const { return isCovered_[var]; }

private:
    std::vector<Relation> all_;
    std::vector<bool> isCovered_;
};

} // namespace frond::detail
