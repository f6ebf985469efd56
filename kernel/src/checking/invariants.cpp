#include "checking/invariants.hpp"

#include <algorithm>
#include <stdexcept>

namespace frond::detail {

namespace {

void expect(bool holds, const char* fault, FactSpan facts, const Engine& engine) {
    if (holds)
        return;
    std::string message = std::string("broken invariant: ") + fault + ':';
    for (const Fact fact : facts)
        message += " (" + engine.variables().describe(fact) + ')';
    throw std::logic_error(message);
}

} // namespace

void checkEarliestEvents(const Engine& engine) {
    const Store& store = engine.store();
    for (EventId id = 0; id < store.now(); ++id) {
        const Event& event = store.event(id);
        expect(event.isUndone() || (store.isTrue(event.fact) && store.eventOf(event.fact) == id),
               "an event is not the earliest for its fact", {event.fact}, engine);
    }
    for (std::uint32_t index = 0; index < 2 * store.varCount(); ++index) {
        const View x = View::fromIndex(index);
        const EventId id = store.latestEvent(x);
        const bool isLogged =
            id == none ? store.min(x) == store.declaredMin(x)
                       : !store.event(id).isUndone() && store.event(id).fact == store.minFact(x);
        expect(isLogged && store.contains(x, store.min(x)), "a bound has no event, or is on a hole",
               {store.minFact(x)}, engine);
    }
}

std::size_t checkNogoods(Engine& engine) {
    // Looking for a watch means searching its list, so a large model has only some looked for.
    constexpr NogoodId mostWatchesSought = 2'000;
    const Store& store = engine.store();
    Nogoods& nogoods = engine.nogoods();
    std::size_t factsRead = 0;
    nogoods.forEach([&](NogoodId id) {
        const Nogood& nogood = nogoods[id];
        const Facts& facts = nogood.facts;
        factsRead += 1 + facts.size();
        if (nogoods.isAsleep(id))
            return expect(nogoods.eventCausedBy(id, store) == none,
                          "a sleeping nogood causes an event", facts, engine);
        expect(nogood.owner != none ? engine.postings().isPosted(nogood.owner)
                                    : !engine.restsOnRetracted(nogood.support),
               "a nogood is awake without its support", facts, engine);
        expect(id >= mostWatchesSought || nogoods.isWatched(id, store), "a nogood is not watched",
               facts, engine);
        const auto isFalse = [&](Fact fact) { return store.isFalse(fact); };
        const auto isOpen = [&](Fact fact) { return store.isOpen(fact); };
        expect(std::any_of(facts.begin(), facts.end(), isFalse) ||
                   std::count_if(facts.begin(), facts.end(), isOpen) >= 2,
               "the watches missed a nogood", facts, engine);
    });
    return factsRead;
}

} // namespace frond::detail
