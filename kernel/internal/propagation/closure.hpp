#pragma once

#include "propagation/engine.hpp"
#include "store/needs.hpp"

#include <queue>

namespace frond::detail {

/// Walks from true facts back through all the events that they rest on. PaLM's explanation, a set
/// of constraints and decisions, is the set of causes met on the way.
class Closure {
public:
    explicit Closure(const Engine& engine) : engine_(&engine) {}

    /// Calls `visit(event, need)` once for each event, newest first, with the weakest fact needed
    /// of it. It goes on to the event's own reason if `visit` returns true.
    template <class Visit>
    void walk(const Facts& facts, Visit visit) {
        needs_.reset(engine_->store().now());
        pending_ = {};
        require(facts);
        while (!pending_.empty()) {
            const EventId event = pending_.top();
            pending_.pop();
            if (!visit(event, needs_[event]))
                continue;
            reason_.clear();
            engine_->explain(event, needs_[event], reason_);
            require(reason_);
        }
    }

    /// The retractable constraints that, with the decisions in force, imply the facts or the
    /// conflict. They come in no order, and may repeat.
    std::vector<Owner> blame(const Facts& facts) { return blame(Conflict{facts, {}}); }
    std::vector<Owner> blame(const Conflict& conflict);

private:
    void require(const Facts& facts);

    const Engine* engine_;
    Needs needs_;
    std::priority_queue<EventId> pending_;
    Facts reason_;
};

} // namespace frond::detail
