#include "propagation/closure.hpp"

namespace frond::detail {

void Closure::require(const Facts& facts) {
    const Store& store = engine_->store();
    for (const Fact fact : facts)
        if (const EventId event = store.eventOf(fact);
            event != none && needs_.add(event, fact, store))
            pending_.push(event);
}

std::vector<Owner> Closure::blame(const Conflict& conflict) {
    std::vector<Owner> owners;
    Support learned;
    const auto add = [&](Cause cause) {
        const Owner owner = engine_->ownerOf(cause);
        if (owner == none && cause.kind() == Cause::Kind::Nogood)
            learned.add(engine_->nogoods()[cause.id()].support);
        else if (owner != none && owner != permanentOwner)
            owners.push_back(owner);
    };
    std::for_each(conflict.causes.begin(), conflict.causes.end(), add);
    walk(conflict.facts, [&](EventId event, Fact /*need*/) {
        add(engine_->store().event(event).cause);
        return true;
    });
    engine_->listOwners(learned, owners);
    return owners;
}

} // namespace frond::detail
