#pragma once

#include "policies/lesson.hpp"
#include "propagation/summation.hpp"

#include <memory>

namespace frond::detail {

/// Writes down the proof that a learning search finds. A nogood is known by its birth, which is
/// `Nogoods::clock` at the call that announces it.
class Scribe {
public:
    virtual ~Scribe() = default;

    /// The search decides on other variables only when these are all fixed.
    [[nodiscard]] virtual bool canName(VarId var) = 0;
    /// The engine is in a conflict that rests on a decision. Gives the lesson to learn next.
    virtual void analyze(Lesson& lesson) = 0;
    /// The next nogood follows from this sum.
    virtual void noteSum(std::shared_ptr<const Summation> summation) = 0;
    /// The engine is in a conflict that rests on no decision.
    virtual void conclude() = 0;
};

} // namespace frond::detail
