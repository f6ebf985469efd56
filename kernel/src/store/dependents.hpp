#pragma once

#include "store/event.hpp"

#include <span>
#include <vector>

namespace frond::detail {

/// The log read forwards: which events each event, constraint and filter led to. Retraction needs
/// it and backjumping does not, so it covers only a prefix of the log and is extended on demand.
/// Its lists may hold events that have been undone since.
class Dependents {
public:
    /// The first event not covered.
    [[nodiscard]] EventId end() const { return static_cast<EventId>(entries_.size()); }

    /// Covers one more event. `owner` and `lazyFilter` are `none` where they do not apply.
    void append(Owner owner, FilterId lazyFilter);
    /// The event appended last used `source`.
    void link(EventId source);
    void truncate(EventId end);
    void clear() { *this = {}; }

    template <class Visit>
    void forEachUserOf(EventId source, Visit visit) const {
        for (std::uint32_t link = entries_[source].newestLink; link != none;
             link = links_[link].older)
            visit(links_[link].user);
    }
    /// The events that a constraint caused itself. The list is left empty.
    std::vector<EventId> takeEventsOf(Owner owner);
    /// The lazily explained events of a filter that lie between two times.
    [[nodiscard]] std::span<const EventId> lazyEventsOf(FilterId filter, EventId after,
                                                        EventId before) const;

private:
    struct Entry {
        std::uint32_t newestLink;
        Owner owner;
        FilterId lazyFilter;
    };
    struct Link {
        EventId source;
        EventId user;
        std::uint32_t older;
    };
    using Lists = std::vector<std::vector<EventId>>;

    std::vector<Entry> entries_;
    std::vector<Link> links_;
    Lists byOwner_;
    Lists byLazyFilter_;
};

} // namespace frond::detail
