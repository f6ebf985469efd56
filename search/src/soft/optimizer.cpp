#include "soft/optimizer.hpp"

#include "loop/result_access.hpp"
#include "soft/memory.hpp"

#include <algorithm>

namespace frond::detail {

Optimizer::Optimizer(ModelState& state, const Ranking& ranking, const Baseline& baseline,
                     const SolveOptions& options, const Limits& limits)
    : state_(&state), ranking_(&ranking), baseline_(&baseline), options_(&options),
      limits_(&limits), inner_(options) {
    if (steersSearches(options.strategy))
        inner_.strategy = Strategy::Learning;
    inner_.onSolution = {};
    inner_.solutionLimit = {};
    inner_.comparator = {};
    inner_.chooseRegion = {};
    inner_.gapLimit = {};
    inner_.onBound = {};
    if (options.neighbourhood)
        inner_.neighbourhood = [this](const Result&) { return options_->neighbourhood(best_); };
    if (options.reuseSolution)
        start_ = baseline.toTry(state, options);
    // A repair that spares the wishes that were met is often optimal at once.
    if (!start_.empty() && options.hint.empty()) {
        const Facts grades = state.soft->lastGrades.toKeep(ranking, baseline);
        start_.insert(start_.begin(), grades.begin(), grades.end());
    }
    ResultAccess::anchor(best_) = state.anchor;
}

Total& Optimizer::totalOf(std::size_t tier) const {
    return state_->soft->totals.of(ranking_->tiers()[tier]);
}

Statistics& Optimizer::stats() {
    return ResultAccess::stats(best_);
}

bool Optimizer::mustStop() const {
    const auto& [conflictLimit, solutionLimit, sufficientCost] =
        std::tie(options_->conflictLimit, options_->solutionLimit, options_->sufficientCost);
    const bool suffices = sufficientCost && best_.hasSolution() && !ranking_->softs().empty() &&
                          best_.cost() <= *sufficientCost;
    return suffices || (conflictLimit && best_.stats().conflicts >= *conflictLimit) ||
           (solutionLimit && best_.stats().solutions >= *solutionLimit) || limits_->reached();
}

bool Optimizer::offer(const std::vector<Value>& values) {
    Rating rating = ranking_->rate(values);
    const bool isFirst = !best_.hasSolution();
    if (!isFirst && !options_->comparator && rating >= rating_)
        return false;
    Result solution = best_;
    ResultAccess::status(solution) = Status::Feasible;
    ResultAccess::values(solution) = values;
    ranking_->describe(solution);
    if (!isFirst && options_->comparator &&
        !options_->comparator(solution.givenUp(), best_.givenUp()))
        return false;

    baseline_->markChanges(solution);
    best_ = std::move(solution);
    rating_ = std::move(rating);
    ++stats().solutions;
    stats().time = limits_->elapsed();
    if (options_->onSolution)
        options_->onSolution(best_);
    return true;
}

Result Optimizer::search(Guide& guide, Purpose purpose, std::optional<std::uint64_t> conflicts) {
    if (!start_.empty() && !purpose.goal)
        guide.prefer(start_, Guide::usualPatience);
    else
        guide.prefer(Baseline(*state_, best_).facts(), 0);
    return run(guide, std::move(purpose), conflicts);
}

Result Optimizer::searchGreedily() {
    Facts unpaid;
    for (const Tier& tier : ranking_->tiers())
        for (const Charge& charge : tier.charges)
            unpaid.push_back(!charge.fact);
    Guide guide;
    guide.prefer(std::move(unpaid), Guide::usualPatience);
    return run(guide, {}, std::nullopt);
}

Result Optimizer::run(Guide& guide, Purpose purpose, std::optional<std::uint64_t> conflicts) {
    if (mustStop() && best_.hasSolution())
        return {};
    purpose.guide = &guide;
    purpose.suffices = [this](const Result& solution) {
        offer(ResultAccess::values(solution));
        return mustStop();
    };
    inner_.conflictLimit = conflicts;
    if (const auto limit = options_->conflictLimit) {
        const std::uint64_t left = *limit - std::min(*limit, stats().conflicts);
        inner_.conflictLimit = std::min(left, conflicts.value_or(left));
    }
    Result result = detail::search(*state_, purpose, inner_, *limits_);
    addCounts(stats(), result.stats());
    inner_.hint.clear();
    ++inner_.seed;
    return result;
}

Facts Optimizer::noWorseIn(std::size_t tiers) const {
    Facts facts;
    for (std::size_t tier = 0; tier < tiers; ++tier)
        facts.push_back(atMost(totalOf(tier).variable(*state_), rating_[tier]));
    return facts;
}

Result Optimizer::finish(bool isProved) {
    const bool ranks = !ranking_->tiers().empty() || !ranking_->softs().empty();
    if (isProved && (ranks || !best_.hasSolution())) {
        ResultAccess::exhaustive(best_) = true;
        ResultAccess::status(best_) = best_.hasSolution() ? Status::Optimal : Status::Infeasible;
        ResultAccess::bound(best_) = best_.objective();
    }
    // A comparator's ties are not those of the tiers.
    if (best_.status() == Status::Optimal && !start_.empty() && !options_->comparator &&
        options_->strategy != Strategy::MinConflicts) {
        inner_.conflictLimit = options_->conflictLimit;
        baseline_->drawCloser(*state_, best_, noWorseIn(rating_.size()), inner_, *limits_);
        ranking_->describe(best_);
        baseline_->markChanges(best_);
    }
    if (best_.hasSolution())
        state_->soft->lastGrades.remember(*state_, *ranking_, best_);
    return std::move(best_);
}

} // namespace frond::detail
