#include "policies/relaxation_budget.hpp"

#include "policies/scribe.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace frond::detail {

namespace {

constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

std::uint64_t asWork(double work) {
    return static_cast<std::uint64_t>(std::min(work, 1e18));
}

} // namespace

RelaxationBudget::RelaxationBudget(const SearchContext& context, std::optional<View> objective,
                                   const Limits& limits)
    : context_(context), objective_(objective), limits_(limits),
      share_(context.options.relaxationShare),
      dueAt_(share_ > 0
                 ? asWork(static_cast<double>(Relaxation::workToRead(context.engine)) / share_)
                 : never) {}

bool RelaxationBudget::consult(Policy& policy, std::uint64_t work) {
    Engine& engine = context_.engine;
    // A search that meets no conflict needs no help.
    if (context_.stats.conflicts == 0 && !std::isinf(share_))
        return false;
    if (std::exchange(revision_, engine.postings().revision()) != revision_)
        relaxation_.reset();
    const std::uint64_t before = relaxation_ ? relaxation_->work() : 0;
    if (!relaxation_) {
        relaxation_ = std::make_unique<Relaxation>(engine, objective_);
        solvedRoot_ = none;
    }

    const std::uint64_t allowance =
        asWork(share_ * static_cast<double>(1 + work - std::exchange(lastWork_, work)));
    const bool learns = context_.options.strategy == Strategy::Learning;
    // Back to the root now and then, if more is known there.
    constexpr std::uint64_t visitsBetweenRoots = 8;
    const bool isForRoot =
        solvedRoot_ == none || (solvedRoot_ != engine.rootEnd() &&
                                (!learns || ++consultations_ % visitsBetweenRoots == 0));
    bool hasChanged = false;
    if (isForRoot)
        hasChanged = consultAtRoot(policy, allowance);
    else if (learns && engine.level() > 0)
        hasChanged = consultHere(policy, allowance);
    else
        adaptShare(false);
    const auto spent =
        static_cast<double>(std::max<std::uint64_t>(relaxation_->work() - before, 100));
    dueAt_ = share_ > 0 ? work + asWork(spent / share_) : never;
    return hasChanged;
}

bool RelaxationBudget::consultAtRoot(Policy& policy, std::uint64_t allowance) {
    Engine& engine = context_.engine;
    const Relaxation::Finding finding = relaxation_->solve(engine.rootEnd(), allowance, limits_);
    if (finding == Relaxation::Finding::Unfinished)
        return false;
    const bool isFirst = std::exchange(solvedRoot_, engine.rootEnd()) == none;
    if (finding == Relaxation::Finding::Infeasible) {
        refute(nullptr);
        return true;
    }
    if (finding == Relaxation::Finding::Nothing)
        share_ = isFirst ? 0 : share_;
    if (finding == Relaxation::Finding::Nothing || context_.options.strategy != Strategy::Learning)
        return false;

    std::vector<Deduction> bounds = relaxation_->tighten();
    rootValues_ = relaxation_->wholeValues();
    // Values that meet all rows are worth one try, unless the user steers.
    const bool isSteered = context_.options.branching && !context_.options.freeSearch;
    const std::optional<Facts> values = isSteered || context_.scribe != nullptr
                                            ? std::nullopt
                                            : relaxation_->dive(allowance, limits_);
    if (!isFirst)
        adaptShare(!bounds.empty());
    if (bounds.empty() && !values)
        return false;
    policy.restart();
    for (Deduction& bound : bounds)
        policy.adopt(std::move(bound.facts), bound.support, 1);
    if (values)
        context_.brancher.tryOnce(*values);
    return true;
}

bool RelaxationBudget::consultHere(Policy& policy, std::uint64_t allowance) {
    const bool fails = relaxation_->solve(context_.engine.store().now(), allowance, limits_) ==
                       Relaxation::Finding::Infeasible;
    adaptShare(fails);
    if (fails)
        refute(&policy);
    return fails;
}

void RelaxationBudget::refute(Policy* policy) {
    const Deduction& refutation = relaxation_->refutation();
    if (context_.scribe != nullptr)
        context_.scribe->noteSum(refutation.summation);
    // It is long, and what is learned from it serves better, so it may go soon.
    constexpr std::uint32_t glue = 100;
    if (policy != nullptr)
        policy->adopt(refutation.facts, refutation.support, glue);
    else
        context_.engine.nogoods().derive(refutation.facts, refutation.support,
                                         context_.engine.store());
}

void RelaxationBudget::adaptShare(bool hasHelped) {
    // It holds its ground if it helps every third time.
    constexpr double mostShare = 0.5;
    constexpr double leastShare = 0.003;
    if (!std::isinf(share_))
        share_ =
            std::clamp(share_ * (hasHelped ? 1.4 : 0.85), std::min(share_, leastShare), mostShare);
}

} // namespace frond::detail
