#include "propagation/filters.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

FilterId Filters::add(std::unique_ptr<Filter> filter, Fact guard, Owner owner,
                      const Domains& domains) {
    Subscriptions subscriptions;
    filter->subscribe(subscriptions);
    if (guard != Fact::always())
        subscriptions.onTrue(guard);

    const FilterId id = records_.acquire();
    Record& record = records_[id];
    record.traits = filter->traits();
    record.filter = std::move(filter);
    record.guard = guard;
    record.owner = owner;
    record.links.reserve(subscriptions.entries().size());
    for (const Subscriptions::Entry& entry : subscriptions.entries()) {
        const View x = entry.view;
        const auto link = [&](Fact form) { record.links.push_back({form.form(), entry.tag, 0}); };
        if (domains.declaredMin(x) == domains.declaredMax(x))
            continue;
        if (entry.kind == Subscriptions::Kind::Min) {
            link(atLeast(x, 0));
        } else if (!domains.isBinary(x)) {
            link(entry.kind == Subscriptions::Kind::Fix ? equal(x, 0) : notEqual(x, 0));
        } else if (entry.kind == Subscriptions::Kind::Fix) {
            link(atLeast(x, 0));
            link(atMost(x, 0));
        }
    }
    return id;
}

void Filters::connect(FilterId id) {
    Record& record = records_[id];
    for (std::uint32_t index = 0; index < record.links.size(); ++index) {
        Link& link = record.links[index];
        link.position = static_cast<std::uint32_t>(listeners_[link.form].size());
        listeners_[link.form].push_back({id, link.tag, index});
    }
    record.connected = true;
    followerCount_ += record.traits.followsEvents ? 1 : 0;
    record.fresh = true;
    record.filter->reset();
    enqueue(id);
}

void Filters::disconnect(FilterId id) {
    for (const Link& link : records_[id].links) {
        const std::uint32_t position = link.position;
        swapOut(listeners_[link.form], position, [&](const Listener& moved) {
            records_[moved.filter].links[moved.link].position = position;
        });
    }
    records_[id].connected = false;
    followerCount_ -= records_[id].traits.followsEvents ? 1 : 0;
    records_[id].tags.clear();
}

void Filters::remove(FilterId id) {
    // `queued` stays: the id may still stand in a queue.
    records_[id].filter.reset();
    records_[id].links.clear();
    records_.release(id);
}

void Filters::disconnectMissing() {
    for (FilterId id = 0; id < records_.size(); ++id)
        if (records_[id].connected && !records_[id].filter)
            disconnect(id);
}

std::vector<VarId> Filters::scope(FilterId id) const {
    std::vector<VarId> vars;
    for (const Link& link : records_[id].links)
        vars.push_back(link.form / Fact::formsPerVar);
    std::sort(vars.begin(), vars.end());
    vars.erase(std::unique(vars.begin(), vars.end()), vars.end());
    return vars;
}

void Filters::outline(Outline& outline) const {
    for (FilterId id = 0; id < records_.size(); ++id) {
        if (const Record& record = records_[id]; record.connected) {
            outline.begin(record.owner, record.guard);
            record.filter->outline(outline);
        }
    }
}

inline void Filters::enqueue(FilterId id) {
    Record& record = records_[id];
    if (!std::exchange(record.queued, true))
        queues_[static_cast<std::size_t>(record.traits.cost)].waiting.push_back(id);
}

void Filters::wakeListeners(const Event& event, const Domains& domains) {
    const FilterId author = event.cause.isFilter() ? event.cause.id() : none;
    for (const Listener& listener : listeners_[event.fact.form()]) {
        Record& record = records_[listener.filter];
        if (listener.filter == author && record.traits.idempotent)
            continue;
        if (listener.tag != none && record.traits.followsEvents)
            record.filter->touch(listener.tag);
        else if (domains.isFalse(record.guard))
            continue;
        else if (listener.tag != none)
            record.tags.push_back(listener.tag);
        enqueue(listener.filter);
    }
}

void Filters::tell(const Listener& follower) {
    const Record& record = records_[follower.filter];
    if (!record.traits.followsEvents)
        return;
    if (follower.tag != none)
        record.filter->touch(follower.tag);
    enqueue(follower.filter);
}

void Filters::wakeFollowers(const Event& event) {
    for (const Listener& listener : listeners_[event.fact.form()])
        tell(listener);
}

void Filters::wakeAll(VarId var) {
    for (std::uint32_t form = 0; form < Fact::formsPerVar; ++form) {
        for (const Listener& listener : listeners_[var * Fact::formsPerVar + form]) {
            records_[listener.filter].fresh = true;
            enqueue(listener.filter);
            tell(listener);
        }
    }
}

void Filters::popFront(Queue& queue) {
    records_[queue.waiting[queue.head++]].queued = false;
    constexpr std::size_t longestDeadPrefix = 4096;
    if (queue.head == queue.waiting.size() ||
        (queue.head > longestDeadPrefix && 2 * queue.head > queue.waiting.size())) {
        const auto first = queue.waiting.begin();
        queue.waiting.erase(first, first + static_cast<std::ptrdiff_t>(queue.head));
        queue.head = 0;
    }
}

FilterId Filters::next() {
    for (Queue& queue : queues_) {
        while (!queue.waiting.empty()) {
            const FilterId id = queue.waiting[queue.head];
            if (records_[id].connected)
                return id;
            popFront(queue);
        }
    }
    return none;
}

bool Filters::run(FilterId id, Store& store) {
    Record& record = records_[id];
    const bool wasFresh = std::exchange(record.fresh, true);
    const bool isGuarded = record.guard != Fact::always();
    bool succeeded = true;
    if (!isGuarded || store.isTrue(record.guard)) {
        store.actAs(id, record.guard);
        succeeded = wasFresh || isGuarded ? record.filter->propagate(store)
                                          : record.filter->react(store, record.tags);
    } else if (!store.isFalse(record.guard)) {
        store.actAs(id, Fact::always());
        succeeded = record.filter->probe(store, record.guard);
    }
    record.tags.clear();
    if (!succeeded)
        return false;
    record.fresh = false;
    popFront(*std::find_if(queues_.begin(), queues_.end(),
                           [](const Queue& queue) { return !queue.waiting.empty(); }));
    return true;
}

void Filters::rewind(std::span<const Event> undone) {
    std::vector<FilterId> followers;
    for (Queue& queue : queues_) {
        for (std::size_t i = queue.head; i < queue.waiting.size(); ++i) {
            Record& record = records_[queue.waiting[i]];
            record.queued = record.fresh = false;
            record.tags.clear();
            if (record.traits.followsEvents)
                followers.push_back(queue.waiting[i]);
        }
        queue.waiting.clear();
        queue.head = 0;
    }
    for (const FilterId id : followers)
        enqueue(id);
    if (followerCount_ > 0)
        for (const Event& event : undone)
            wakeFollowers(event);
}

} // namespace frond::detail
