// From an event to the facts and constraints behind it.

#include "propagation/engine.hpp"

#include "propagation/filters.hpp"

namespace frond::detail {

using Kind = Cause::Kind;

void Engine::explain(const Event& event, EventId time, Fact need, Facts& reason) const {
    const Cause cause = event.cause;
    const std::size_t before = reason.size();
    switch (cause.kind()) {
    case Kind::Nogood:
        nogoods_.explain(cause.id(), event, reason);
        break;
    case Kind::ArcPush:
    case Kind::ArcSwitchOff:
        differences_.explain(cause, event.restate(need), Past(store_, time), reason);
        break;
    case Kind::Lazy:
        filters_->filter(cause.id())
            .explain(Past(store_, time), event.restate(need), cause.data(), reason);
        if (const Fact guard = filters_->guard(cause.id());
            guard != Fact::always() && Past(store_, time).isTrue(guard))
            reason.push_back(guard);
        factsExplained_ += reason.size() - before;
        break;
    default:
        store_.explain(event, event.restate(need), reason);
    }
}

Owner Engine::ownerOf(Cause cause) const {
    switch (cause.kind()) {
    case Kind::Stored:
    case Kind::Lazy:
        return filters_->owner(cause.id());
    case Kind::ArcPush:
    case Kind::ArcSwitchOff:
        return differences_.owner(cause.id());
    case Kind::Nogood:
        return nogoods_[cause.id()].owner;
    default:
        return none;
    }
}

void Engine::addSupport(Cause cause, Support& support) {
    if (const Owner owner = ownerOf(cause); owner != none)
        supportBits_.add(owner, support);
    else if (cause.kind() == Kind::Nogood)
        support.add(nogoods_[cause.id()].support);
}

void Engine::addRootSupport(EventId event, Support& support) {
    const bool isKnown = event < rootSupportOf_.size() && rootSupportOf_[event] != none;
    support.add(isKnown ? rootSupports_[rootSupportOf_[event]] : rootSupport(event));
}

// Depth first, without recursion: a chain of causes can be as long as the log.
const Support& Engine::rootSupport(EventId event) {
    if (event >= rootSupportOf_.size())
        rootSupportOf_.resize(event + 1, none);
    std::vector<EventId> stack{event};
    Facts reason;
    while (!stack.empty()) {
        const EventId id = stack.back();
        if (rootSupportOf_[id] != none) {
            stack.pop_back();
            continue;
        }
        Support support;
        addSupport(store_.event(id).cause, support);
        reason.clear();
        explain(id, store_.event(id).fact, reason);
        for (const Fact fact : reason) {
            const EventId source = store_.eventOf(fact);
            if (source != none && rootSupportOf_[source] == none)
                stack.push_back(source);
            else if (source != none)
                support.add(rootSupports_[rootSupportOf_[source]]);
        }
        if (stack.back() != id)
            continue;
        if (rootSupports_.empty() || rootSupports_.back() != support)
            rootSupports_.push_back(std::move(support));
        rootSupportOf_[id] = static_cast<std::uint32_t>(rootSupports_.size() - 1);
    }
    return rootSupports_[rootSupportOf_[event]];
}

bool Engine::restsOnRetracted(const Support& support) const {
    bool found = false;
    if (!support.isFolded())
        support.forEach(none, [&](SupportBit bit) {
            found = found || !postings_.isPosted(supportBits_.ownerOf(bit));
        });
    return found;
}

void Engine::listOwners(const Support& support, std::vector<Owner>& owners) const {
    const std::vector<Owner>& byBit = supportBits_.owners();
    support.forEach(byBit.size(), [&](SupportBit bit) {
        if (postings_.isPosted(byBit[bit]))
            owners.push_back(byBit[bit]);
    });
}

} // namespace frond::detail
