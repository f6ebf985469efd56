#include "branching/list_schedule.hpp"

#include <queue>

namespace frond::detail {

Facts sketchSchedule(const Engine& engine, const std::vector<View>& starts) {
    const Store& store = engine.store();
    std::vector<Value> earliest(2 * store.varCount());
    std::vector<bool> isWaiting(earliest.size());
    for (const View x : starts) {
        earliest[x.index()] = store.min(x);
        isWaiting[x.index()] = true;
    }
    const auto forEachSuccessor = [&](View x, auto visit) {
        engine.differences().forEachArc(x, [&](View to, Value weight, Fact guard) {
            if (isWaiting[to.index()] && weight > 0 && !store.isFalse(guard))
                visit(to, weight, store.isTrue(guard));
        });
    };
    // At a fixpoint, the known precedences have no cycle.
    std::vector<std::uint32_t> blockers(earliest.size());
    for (const View x : starts)
        forEachSuccessor(x, [&](View to, Value, bool isKnown) { blockers[to.index()] += isKnown; });

    // By earliest and then by latest start. The key of an entry may lag behind `earliest`.
    using Entry = std::tuple<Value, Value, View>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
    const auto offer = [&](View x) { ready.emplace(earliest[x.index()], store.max(x), x); };
    for (const View x : starts)
        if (blockers[x.index()] == 0)
            offer(x);
    while (!ready.empty()) {
        const Value start = std::get<0>(ready.top());
        const View x = std::get<View>(ready.top());
        ready.pop();
        if (start < earliest[x.index()]) {
            offer(x);
            continue;
        }
        isWaiting[x.index()] = false;
        forEachSuccessor(x, [&](View to, Value weight, bool isKnown) {
            earliest[to.index()] = std::max(earliest[to.index()], saturate(Wide{start} + weight));
            if (isKnown && --blockers[to.index()] == 0)
                offer(to);
        });
    }

    Facts facts;
    facts.reserve(starts.size());
    for (const View x : starts)
        facts.push_back(store.normal(equal(x, earliest[x.index()])));
    return facts;
}

} // namespace frond::detail
