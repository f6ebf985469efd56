#include "reuse/baseline.hpp"

#include "loop/result_access.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// The structure of a solution, such as the order of its tasks. Within it, values move easily.
Facts hiddenChoices(const Engine& engine, const std::vector<Value>& values) {
    Facts facts;
    for (VarId var = 0; var < values.size(); ++var)
        if (engine.variables().isHidden(var) && engine.isInUse(var) &&
            !engine.variables().isDecidedLast(var))
            facts.push_back(engine.store().normal(equal(View::of(var), values[var])));
    return facts;
}

} // namespace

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
    Statistics& stats = ResultAccess::stats(result);
    if (stats.conflicts < Guide::usualPatience || options.branching || !options.hint.empty())
        return;
    std::vector<Value>& values = ResultAccess::values(result);
    const auto countKept = [&](const std::vector<Value>& solution) {
        return std::count_if(facts_.begin(), facts_.end(),
                             [&](Fact fact) { return holdsIn(solution, fact); });
    };
    // What it keeps already comes first, so that it only gains.
    const auto tryAfter = [&](Facts wanted) {
        const auto old = wanted.insert(wanted.end(), facts_.begin(), facts_.end());
        if (std::stable_partition(old, wanted.end(), [&](Fact f) { return holdsIn(values, f); }) ==
            wanted.end())
            return;
        const Baseline present(state, result);
        wanted.insert(wanted.end(), present.facts_.begin(), present.facts_.end());
        constexpr std::uint64_t patience = 2 * Guide::usualPatience;
        const std::uint64_t allowed = options.conflictLimit.value_or(stats.conflicts + patience);
        Guide guide;
        guide.prefer(std::move(wanted), patience);
        const Result closer = search(
            state, {.given = given, .guide = &guide},
            {.strategy = options.strategy,
             .seed = options.seed,
             .conflictLimit = std::min(patience, allowed - std::min(allowed, stats.conflicts))},
            limits);
        addCounts(stats, closer.stats());
        if (closer.hasSolution() && countKept(ResultAccess::values(closer)) > countKept(values))
            values = ResultAccess::values(closer);
    };
    tryAfter(hiddenChoices(state.engine, values));
    tryAfter({});
}

} // namespace frond::detail
