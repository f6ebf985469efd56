#include "reuse/baseline.hpp"

#include "result_access.hpp"

#include <algorithm>

namespace frond::detail {

Baseline::Baseline(const ModelState& state, const Result& solution) {
    // A variable that was declared later has a higher id than any of that time.
    const std::vector<Value>& values = ResultAccess::values(solution);
    for (const VarId var : state.engine.variables().declared())
        if (var < values.size())
            facts_.push_back(state.engine.store().normal(equal(View::of(var), values[var])));
}

Facts Baseline::toTry(const ModelState& state, const SolveOptions& options) const {
    std::vector<bool> isHinted(state.engine.store().varCount());
    for (const Assignment& assignment : options.hint)
        isHinted[state.view(assignment.variable).var()] = true;
    Facts facts = facts_;
    std::erase_if(facts, [&](Fact fact) { return isHinted[fact.var()]; });
    return facts;
}

void Baseline::markChanges(Result& result) const {
    std::vector<VarId>& changed = ResultAccess::changed(result);
    changed.clear();
    if (result.hasSolution())
        for (const Fact fact : facts_)
            if (!holdsIn(ResultAccess::values(result), fact))
                changed.push_back(fact.var());
}

void Baseline::drawCloser(ModelState& state, Result& result, Facts given,
                          const SolveOptions& options, const Limits& limits) const {
    const std::uint64_t spent = result.stats().conflicts;
    if (spent < Guide::usualPatience || options.branching || !options.hint.empty())
        return;
    std::vector<Value>& values = ResultAccess::values(result);
    const auto isKept = [&](Fact fact) { return holdsIn(values, fact); };
    Facts wanted = facts_;
    if (std::stable_partition(wanted.begin(), wanted.end(), isKept) == wanted.end())
        return;
    // What it keeps already can hold together, so any solution of this search is at least as close.
    constexpr std::uint64_t patience = 10 * Guide::usualPatience;
    const std::uint64_t allowed = options.conflictLimit.value_or(spent + patience);
    const Baseline present(state, result);
    wanted.insert(wanted.end(), present.facts_.begin(), present.facts_.end());
    Guide guide;
    guide.prefer(std::move(wanted), patience);
    const Result closer =
        search(state, {.given = std::move(given), .guide = &guide},
               {.strategy = options.strategy,
                .seed = options.seed,
                .conflictLimit = std::min(patience, allowed - std::min(allowed, spent))},
               limits);
    addCounts(ResultAccess::stats(result), closer.stats());
    const auto countKept = [&](const std::vector<Value>& solution) {
        return std::count_if(facts_.begin(), facts_.end(),
                             [&](Fact fact) { return holdsIn(solution, fact); });
    };
    if (closer.hasSolution() && countKept(ResultAccess::values(closer)) > countKept(values))
        values = ResultAccess::values(closer);
}

} // namespace frond::detail
