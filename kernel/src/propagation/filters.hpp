#pragma once

#include "propagation/filter.hpp"
#include "store/cloned.hpp"
#include "store/slots.hpp"

#include <array>
#include <memory>

namespace frond::detail {

/// The filters of a model: who listens to which variable, and who is waiting to run.
class Filters {
public:
    void growTo(std::size_t varCount) { listeners_.resize(varCount * Fact::formsPerVar); }

    /// A new filter is disconnected.
    FilterId add(std::unique_ptr<Filter> filter, Fact guard, Owner owner, const Domains& domains);
    void connect(FilterId id);
    /// Takes time in proportion to the filter's own subscriptions.
    void disconnect(FilterId id);
    void remove(FilterId id);
    /// In a copy: disconnects the filters that could not be copied.
    void disconnectMissing();

    [[nodiscard]] Filter& filter(FilterId id) const { return *records_[id].filter; }
    [[nodiscard]] Fact guard(FilterId id) const { return records_[id].guard; }
    [[nodiscard]] Owner owner(FilterId id) const { return records_[id].owner; }
    [[nodiscard]] std::vector<VarId> scope(FilterId id) const;
    /// What a run costs beside its events, in events.
    [[nodiscard]] std::size_t weight(FilterId id) const {
        return records_[id].traits.cost == Filter::Cost::Heavy ? records_[id].links.size() : 0;
    }
    void outline(Outline& outline) const;
    [[nodiscard]] std::size_t slotCount() const { return records_.size(); }

    /// Calls `visit(id)` for each filter that listens to events of the same form as `fact`.
    template <class Visit>
    void forEachListener(Fact fact, Visit visit) const {
        for (const Listener& listener : listeners_[fact.form()])
            visit(listener.filter);
    }

    void wake(const Event& event, const Domains& domains) {
        if (!listeners_[event.fact.form()].empty())
            wakeListeners(event, domains);
    }
    /// Wakes only those that follow events; forward checking lets the others sleep.
    void wakeFollowers(const Event& event);
    /// Makes every filter on `var` propagate afresh.
    void wakeAll(VarId var);

    /// The filter to run next, or `none`.
    FilterId next();
    /// Runs `next()`. If it fails or throws it stays first in line: its work is still owed.
    [[nodiscard]] bool run(FilterId id, Store& store);

    /// These events are about to be cut off, back to a fixpoint: only followers are owed a run.
    void rewind(std::span<const Event> undone);

private:
    struct Listener {
        FilterId filter;
        std::uint32_t tag;
        /// Index into the filter's `links`.
        std::uint32_t link;
    };
    struct Link {
        std::uint32_t form;
        std::uint32_t tag;
        std::uint32_t position;
    };
    struct Record {
        Cloned<Filter> filter;
        Fact guard;
        Filter::Traits traits;
        bool queued = false;
        bool connected = false;
        /// Its tags do not tell the whole story, so it must propagate from scratch.
        bool fresh = false;
        Owner owner = permanentOwner;
        std::vector<std::uint32_t> tags;
        std::vector<Link> links;
    };
    struct Queue {
        std::vector<FilterId> waiting;
        std::size_t head = 0;
    };

    void wakeListeners(const Event& event, const Domains& domains);
    void enqueue(FilterId id);
    void tell(const Listener& follower);
    void popFront(Queue& queue);

    Slots<Record> records_;
    /// By `Fact::form`.
    std::vector<std::vector<Listener>> listeners_;
    std::array<Queue, 3> queues_;
    /// Of those that are connected.
    std::size_t followerCount_ = 0;
};

} // namespace frond::detail
