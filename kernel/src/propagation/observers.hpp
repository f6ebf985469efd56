#pragma once

// What the engine tells those who watch it; checking/ has both of them.

#include "propagation/engine.hpp"

namespace frond::detail {

/// Hears of removals and restorations. It reads them from the log after the fact, so that
/// propagation pays nothing for it.
class Trace {
public:
    virtual ~Trace() = default;

    /// The log may have new events.
    virtual void catchUp() = 0;
    virtual void undoing(const Event& event) = 0;
    /// The log was cut or compacted, and it has heard of all that is left.
    virtual void resumeAt(EventId now) = 0;
};

/// Verifies the engine's work where it is done, and throws `std::logic_error` at a fault.
class Inspector {
public:
    virtual ~Inspector() = default;

    [[nodiscard]] virtual std::unique_ptr<Inspector> copyFor(Engine& engine) const = 0;
    /// The reason of the event is true, and was so before it.
    virtual void checkOrder(EventId event) const = 0;
    /// Each pruning of a filter since `start`, and its conflict if any, follows from its reason.
    virtual void checkFilter(FilterId filter, EventId start, const Conflict* conflict) = 0;
    /// The invariants of the log, the watches and the supports hold at this fixpoint.
    virtual void checkFixpoint() = 0;
    /// Events were undone out of order, which is where those invariants can break.
    virtual void noteRetraction() = 0;
    /// A released variable was declared anew.
    virtual void redeclare(VarId var) = 0;
};

} // namespace frond::detail
