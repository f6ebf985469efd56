#include "loop/guide.hpp"

#include "propagation/closure.hpp"

#include <utility>

namespace frond::detail {

std::vector<EventId> decisionsBehind(const Engine& engine, Fact fact) {
    std::vector<EventId> decisions;
    Closure(engine).walk({fact}, [&](EventId id, Fact /*need*/) {
        if (id < engine.rootEnd())
            return false;
        if (engine.store().event(id).cause.kind() == Cause::Kind::Decision)
            decisions.push_back(id);
        return true;
    });
    return decisions;
}

std::size_t& Guide::Cursor::resume(const Statistics& stats) {
    if (std::exchange(retractions, stats.retractions) != stats.retractions)
        position = 0;
    return position;
}

void Guide::assume(Facts facts, Hopeless hopeless) {
    assumed_ = std::move(facts);
    hopeless_ = hopeless;
}

void Guide::prefer(Facts facts, std::uint64_t patience) {
    preferred_ = std::move(facts);
    patience_ = patience;
    for (const Fact fact : preferred_) {
        if (fact.var() >= preferredOn_.size())
            preferredOn_.resize(fact.var() + 1);
        if (preferredOn_[fact.var()] == Fact::always())
            preferredOn_[fact.var()] = fact;
    }
}

std::optional<Fact> Guide::nextAssumption(const SearchContext& context) {
    const Engine& engine = context.engine;
    const Store& store = engine.store();
    for (std::size_t& i = assumedCursor_.resume(context.stats); i < assumed_.size(); ++i) {
        const Fact fact = assumed_[i];
        if (store.isTrue(fact))
            continue;
        if (!store.isFalse(fact))
            return fact;
        const EventId event = store.eventOf(!fact);
        if (hopeless_ == Hopeless::IsSkipped && (event == none || event < engine.rootEnd()))
            continue;
        core_.push_back(fact);
        for (const EventId decision : decisionsBehind(engine, !fact))
            core_.push_back(store.event(decision).fact);
        break;
    }
    return std::nullopt;
}

std::optional<Fact> Guide::nextDecision(const SearchContext& context) {
    const Store& store = context.engine.store();
    if (context.stats.conflicts < patience_)
        for (std::size_t& i = preferredCursor_.resume(context.stats); i < preferred_.size(); ++i)
            if (store.isOpen(preferred_[i]))
                return preferred_[i];
    const std::optional<Fact> own = context.brancher.next();
    if (own && context.stats.solutions == 0 && own->var() < preferredOn_.size() &&
        store.isOpen(preferredOn_[own->var()]))
        return preferredOn_[own->var()];
    return own;
}

} // namespace frond::detail
