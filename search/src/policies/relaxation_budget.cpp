#include "policies/relaxation_budget.hpp"

#include "policies/scribe.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace frond::detail {

namespace {

constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

constexpr double leastShare = 0.003;
constexpr double shareToLead = 0.5;
constexpr double mostShare = 3;

/// A nogood from below the root is long, and what is learned from it serves better, so it may go
/// soon.
constexpr std::uint32_t fleetingGlue = 100;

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
                 : never) {
    if (objective)
        firstBound_ = context.engine.store().min(*objective);
}

bool RelaxationBudget::consult(Policy& policy, std::uint64_t work) {
    Engine& engine = context_.engine;
    if (lead_ &&
        std::exchange(lead_->conflicts, context_.stats.conflicts) != context_.stats.conflicts)
        ++lead_->deadEnds;
    dropIfStale();
    if (canSkip())
        return false;
    const std::uint64_t before = relaxation_ ? relaxation_->work() : 0;
    if (!relaxation_) {
        relaxation_ = std::make_unique<Relaxation>(engine, objective_);
        read_ = engine.postings().posted();
    }
    if (context_.stats.solutions > 0)
        relaxation_->noteSolution();

    const std::uint64_t earned =
        asWork(presentShare() * static_cast<double>(1 + work - std::exchange(lastWork_, work)));
    const std::uint64_t allowance =
        lead_ ? lead_->end - before : std::max(earned, isOnTrial() ? before / 8 : 0);
    const bool isForRoot = choosesRoot();
    bool hasChanged = false;
    if (isForRoot) // A lead keeps most of its allowance for its path.
        hasChanged = consultAtRoot(policy, lead_ ? allowance / 3 : allowance);
    else if (learns())
        hasChanged = consultHere(policy, allowance);
    else
        adaptShare(false);
    const std::uint64_t spent = relaxation_->work() - before;
    debt_ += std::max<std::uint64_t>(spent, 100);

    dueAt_ = work + 1;
    if (lead_) {
        // A lead is judged by what it does below the root, so the root counts half.
        if (isForRoot && relaxation_->work() < lead_->end)
            lead_->end += spent / 2;
        if (relaxation_->work() >= lead_->end)
            endLead(work);
    } else if (mayLead() && share_ >= shareToLead) {
        // As long as all before it, so that some lead is long enough for a proof.
        lead_ = {.end = relaxation_->work() + std::max(work, relaxation_->work()),
                 .conflicts = context_.stats.conflicts};
        policy.restart();
        return true;
    } else if (isOnTrial()) {
        // Far enough for the search to be somewhere else.
        constexpr std::uint64_t workBetweenTrials = 10'000;
        missesLeft_ -= isForRoot || hasChanged ? 0 : 1;
        dueAt_ = work + workBetweenTrials;
    } else if (!mayLead() || isForRoot || !hasChanged) {
        repay(presentShare(), work);
    }
    return hasChanged;
}

bool RelaxationBudget::canSkip() {
    const Statistics& stats = context_.stats;
    // A search that meets no conflict needs no help.
    if (stats.conflicts == 0 && !std::isinf(share_))
        return true;
    if (std::exchange(prunedAt_, std::nullopt) == stats.conflicts)
        return true;
    if (context_.engine.level() == 0)
        return learns() && !lead_ && solvedRoot_ != none;
    return lead_ && lead_->wholeAt == stats.conflicts + stats.solutions;
}

bool RelaxationBudget::choosesRoot() {
    if (solvedRoot_ == none)
        return true;
    // Back to the root now and then, if more is known there; but that would end a lead's path.
    constexpr std::uint64_t visitsBetweenRoots = 8;
    const Engine& engine = context_.engine;
    return solvedRoot_ != engine.rootEnd() &&
           (!learns() ||
            (lead_ ? engine.level() == 0 : ++consultations_ % visitsBetweenRoots == 0));
}

void RelaxationBudget::dropIfStale() {
    const Postings& postings = context_.engine.postings();
    for (const Owner owner : postings.changedSince(std::exchange(revision_, postings.revision()))) {
        if (std::ranges::binary_search(read_, owner)) {
            relaxation_.reset();
            solvedRoot_ = none;
            lead_.reset();
        }
    }
}

double RelaxationBudget::presentShare() const {
    // Its first bound often settles the problem, and nothing shows its worth before that.
    constexpr double advance = 8;
    return solvedRoot_ == none && context_.stats.solutions > 0 && objective_ ? advance * share_
                                                                             : share_;
}

void RelaxationBudget::repay(double share, std::uint64_t work) {
    const auto debt = static_cast<double>(std::exchange(debt_, 0));
    dueAt_ = share > 0 ? work + asWork(debt / share) : never;
}

void RelaxationBudget::endLead(std::uint64_t work) {
    const Lead lead = std::exchange(lead_, std::nullopt).value();
    if (constexpr std::uint64_t fewestToJudge = 10; lead.deadEnds >= fewestToJudge)
        share_ =
            3 * lead.refutations > lead.deadEnds ? std::min(4 * share_, mostShare) : share_ / 4;
    repay(std::max(share_, shareToLead), work);
}

bool RelaxationBudget::mayLead() const {
    return objective_ && learns() && !isSteered() && !std::isinf(share_);
}

bool RelaxationBudget::isOnTrial() const {
    return mayLead() && solvedRoot_ != none && missesLeft_ > 0;
}

bool RelaxationBudget::isSteered() const {
    return (context_.options.branching && !context_.options.freeSearch) ||
           context_.scribe != nullptr;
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
    if (finding == Relaxation::Finding::Nothing || !learns())
        return false;

    if (objective_)
        rootCost_ = relaxation_->cost();
    std::vector<Deduction> bounds = relaxation_->tighten();
    rootValues_ = relaxation_->wholeValues();
    // Values that meet all rows are worth one try, unless the user steers. A lead dives anyway.
    const std::optional<Facts> values =
        isSteered() || lead_ ? std::nullopt : relaxation_->dive(allowance, limits_);
    if (!isFirst && !lead_)
        adaptShare(!bounds.empty());
    rewardIfTight();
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
    const Relaxation::Finding finding =
        relaxation_->solve(context_.engine.store().now(), allowance, limits_);
    const bool fails = finding == Relaxation::Finding::Infeasible;
    if (!lead_) {
        adaptShare(fails);
    } else if (fails) {
        ++lead_->refutations;
    } else if (finding == Relaxation::Finding::Feasible) {
        const std::optional<Fact> branch = relaxation_->branch();
        context_.brancher.tryOnce(branch ? Facts{*branch} : relaxation_->wholeValues());
        if (!branch)
            lead_->wholeAt = context_.stats.conflicts + context_.stats.solutions;
        return pruneHere(policy);
    }
    if (fails)
        refute(&policy);
    return fails;
}

bool RelaxationBudget::pruneHere(Policy& policy) {
    std::vector<Deduction> bounds = relaxation_->tighten();
    for (Deduction& bound : bounds)
        policy.adopt(std::move(bound.facts), bound.support, fleetingGlue);
    if (!bounds.empty())
        prunedAt_ = context_.stats.conflicts;
    return !bounds.empty();
}

void RelaxationBudget::refute(Policy* policy) {
    const Deduction& refutation = relaxation_->refutation();
    if (context_.scribe != nullptr)
        context_.scribe->noteSum(refutation.summation);
    if (policy != nullptr)
        policy->adopt(refutation.facts, refutation.support, fleetingGlue);
    else
        context_.engine.nogoods().derive(refutation.facts, refutation.support,
                                         context_.engine.store());
}

bool RelaxationBudget::rewardIfTight() {
    constexpr double mostOfGap = 0.7;
    solutionsSeen_ = context_.stats.solutions;
    if (!firstBound_ || !rootCost_ || solutionsSeen_ == 0)
        return false;
    const auto first = static_cast<double>(*firstBound_);
    const auto best = static_cast<double>(context_.engine.store().max(objective_.value()));
    if (*rootCost_ - first <= mostOfGap * (best - first))
        return false;
    share_ = std::max(share_, shareToLead);
    firstBound_.reset();
    return true;
}

void RelaxationBudget::adaptShare(bool hasHelped) {
    // It holds its ground if it helps every third time.
    if (!std::isinf(share_))
        share_ = std::clamp(share_ * (hasHelped ? 1.4 : 0.85), std::min(share_, leastShare),
                            objective_ ? mostShare : shareToLead);
}

} // namespace frond::detail
