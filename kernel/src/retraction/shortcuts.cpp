// Bounds that creep across a wide domain would take for ever, and fill the memory with their
// events. Where their causes are linear, a sum ends the creeping. Elsewhere the log is kept short.

#include "propagation/closure.hpp"
#include "propagation/creep.hpp"

#include <algorithm>
#include <numeric>

namespace frond::detail {

bool Engine::endCreep() {
    // First, or a creep that sums only ever shorten would let the log grow.
    condense(runStart_);
    // Rounding shows only from some places of a cycle, so several are tried.
    constexpr EventId eventsTried = 8;
    for (EventId id = store_.now(); id > runStart_ && store_.now() - id < eventsTried;) {
        const Event& event = store_.event(--id);
        if (event.isUndone() || !event.fact.isBound() ||
            !isCreeping(event.fact.view(), runStart_, store_))
            continue;
        std::optional<CreepSum> sum = sumCreep(*this, id, runStart_);
        if (!sum)
            continue;
        if (sum->bound == Fact::never()) {
            conflict_ = std::move(sum->conflict);
            inConflict_ = true;
            return false;
        }
        Support support;
        for (const Cause cause : sum->conflict.causes)
            addSupport(cause, support);
        dropIdleShortcuts();
        addShortcut(std::move(sum->conflict.facts), sum->bound, std::move(support));
        return true;
    }
    return true;
}

void Engine::condense(EventId first) {
    constexpr EventId longLog = 200'000;
    if (store_.now() - first < longLog || store_.now() < condenseAt_)
        return;
    // Under a decision no nogood is parked, so each fact that goes must come back at once.
    for (EventId id = first; id < store_.now() && level() > 0; ++id)
        if (const Event& event = store_.event(id); !event.isUndone() && !event.fact.isBound())
            first = id + 1;

    Facts reached;
    for (EventId id = first; id < store_.now(); ++id)
        if (const Fact fact = store_.event(id).fact;
            fact.isBound() && store_.latestEvent(fact.view()) == id &&
            (level() > 0 || isCreeping(fact.view(), first, store_)))
            reached.push_back(fact);
    std::size_t rises = 0;
    for (const Fact fact : reached)
        rises += store_.risesSince(fact.view(), first);
    // A large model has a long log in its own right, and keeps its exact reasons.
    constexpr std::size_t risesOfEach = 500;
    if (2 * rises < store_.now() - first || rises <= risesOfEach * reached.size()) {
        condenseAt_ = store_.now() + store_.now() / 2;
        return;
    }

    Facts premises;
    Support support;
    Closure(*this).walk(reached, [&](EventId id, Fact need) {
        const Event& event = store_.event(id);
        if (id < first && !event.isRangeHole()) {
            premises.push_back(need);
            return false;
        }
        addSupport(event.cause, support);
        return true;
    });
    std::vector<EventId> tail(store_.now() - first);
    std::iota(tail.begin(), tail.end(), first);
    indexDependents();
    rootSupportOf_.clear();
    rootSupports_.clear();
    undoWithDependents(std::move(tail));
    dropIdleShortcuts();
    for (const Fact bound : reached)
        addShortcut(premises, bound, support);
    condenseAt_ = 0;
}

void Engine::addShortcut(Facts premises, Fact bound, Support support) {
    if (store_.isTrue(bound))
        return;
    for (Fact& fact : premises)
        fact = store_.normal(fact);
    std::erase(premises, Fact::always());
    std::sort(premises.begin(), premises.end(), [&](Fact a, Fact b) {
        return std::pair(store_.eventOf(b), b) < std::pair(store_.eventOf(a), a);
    });
    premises.erase(std::unique(premises.begin(), premises.end()), premises.end());
    premises.insert(premises.begin(), !bound);
    for (const Fact fact : premises)
        addSupport(variables_.owner(fact.var()), support);
    const NogoodId id = learn(premises, support);
    shortcuts_.emplace_back(id, nogoods_[id].birth);
}

bool Engine::isShortcut(NogoodId id) const {
    return std::find(shortcuts_.begin(), shortcuts_.end(), std::pair(id, nogoods_[id].birth)) !=
           shortcuts_.end();
}

void Engine::dropIdleShortcuts() {
    std::vector<NogoodId> idle;
    std::erase_if(shortcuts_, [&](std::pair<NogoodId, std::uint64_t> shortcut) {
        const auto [id, birth] = shortcut;
        const bool isGone = !nogoods_[id].isLive || nogoods_[id].birth != birth;
        if (!isGone && nogoods_.eventCausedBy(id, store_) != none)
            return false;
        if (!isGone)
            idle.push_back(id);
        return true;
    });
    nogoods_.remove(idle, store_);
}

} // namespace frond::detail
