#pragma once

#include "store/store.hpp"

#include <algorithm>

namespace frond::detail {

/// A set of events, each with the weakest fact of it that a derivation needs.
class Needs {
public:
    /// Empties the set, for a log of this length.
    void reset(EventId logSize) {
        for (const EventId id : members_)
            needs_[id] = Fact::always();
        members_.clear();
        if (needs_.size() < logSize)
            needs_.resize(logSize);
    }

    /// `fact` was made true by event `id`. Returns whether the event is new to the set.
    bool add(EventId id, Fact fact, const Store& store) {
        Fact& need = needs_[id];
        if (need == Fact::always()) {
            need = fact;
            members_.push_back(id);
            return true;
        }
        if (const Event& event = store.event(id); need != fact && event.fact.isBound())
            need = std::max(event.restate(need), event.restate(fact));
        return false;
    }
    void drop(EventId id) { needs_[id] = Fact::always(); }

    [[nodiscard]] bool has(EventId id) const { return needs_[id] != Fact::always(); }
    /// Of a range hole this is one of the values needed, so it cannot stand for the others.
    [[nodiscard]] Fact operator[](EventId id) const { return needs_[id]; }

private:
    Facts needs_;
    std::vector<EventId> members_;
};

} // namespace frond::detail
