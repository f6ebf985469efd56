#include "store/dependents.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

void push(std::vector<std::vector<EventId>>& lists, std::uint32_t key, EventId event) {
    if (key == none)
        return;
    if (key >= lists.size())
        lists.resize(key + 1);
    lists[key].push_back(event);
}

void pop(std::vector<std::vector<EventId>>& lists, std::uint32_t key, EventId event) {
    if (key != none && !lists[key].empty() && lists[key].back() == event)
        lists[key].pop_back();
}

} // namespace

void Dependents::append(Owner owner, FilterId lazyFilter) {
    push(byOwner_, owner, end());
    push(byLazyFilter_, lazyFilter, end());
    entries_.push_back({none, owner, lazyFilter});
}

void Dependents::link(EventId source) {
    const auto id = static_cast<std::uint32_t>(links_.size());
    links_.push_back({source, end() - 1, std::exchange(entries_[source].newestLink, id)});
}

void Dependents::truncate(EventId end) {
    for (; !links_.empty() && links_.back().user >= end; links_.pop_back())
        entries_[links_.back().source].newestLink = links_.back().older;
    for (; entries_.size() > end; entries_.pop_back()) {
        pop(byOwner_, entries_.back().owner, this->end() - 1);
        pop(byLazyFilter_, entries_.back().lazyFilter, this->end() - 1);
    }
}

std::vector<EventId> Dependents::takeEventsOf(Owner owner) {
    return owner < byOwner_.size() ? std::exchange(byOwner_[owner], {}) : std::vector<EventId>{};
}

std::span<const EventId> Dependents::lazyEventsOf(FilterId filter, EventId after,
                                                  EventId before) const {
    if (filter >= byLazyFilter_.size())
        return {};
    const std::vector<EventId>& events = byLazyFilter_[filter];
    const auto first = std::upper_bound(events.begin(), events.end(), after);
    return {first, std::lower_bound(first, events.end(), before)};
}

} // namespace frond::detail
