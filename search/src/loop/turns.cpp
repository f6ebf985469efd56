#include "loop/turns.hpp"

#include "loop/search.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

Turns::Turns(Search& search, const Enlist& enlist, bool isAssistant, double zeal)
    : search_(&search), isAssistant_(isAssistant), zeal_(zeal),
      random_(~search.context().options.seed), round_(search.context().options.turns.firstAfter) {
    for (std::unique_ptr<Contributor>& contributor : enlist(*this)) {
        const Contributor::Traits traits = contributor->traits();
        if (!traits.runsOnce || zeal >= 1)
            accounts_.push_back({std::move(contributor), traits, traits.firstShare});
    }
}

bool Turns::wantsTurn(const Account& account) const {
    return (!isOpening_ || account.traits.goesFirst) && account.contributor->isReady(*this);
}

bool Turns::isDue() {
    const Work done = work() - roundStart_;
    // A thread whose role is to contribute only looks in on the complete search, for its mail.
    const auto due = static_cast<Work>(static_cast<double>(round_) / std::max(1.0, zeal_));
    // Waiting for a restart spares the path in hand, unless a policy never restarts.
    // A path with no conflict is only given up once there is a solution.
    const bool isOverdue =
        done / 4 >= due && (search_->hasJustFailed() || (best() && done / 8 >= due));
    if (!isOpening_ && (done < due || (engine().level() > 0 && !isOverdue)))
        return false;
    if (std::any_of(accounts_.begin(), accounts_.end(),
                    [&](const Account& account) { return wantsTurn(account); }))
        return true;
    isOpening_ = false;
    roundStart_ = work();
    return false;
}

void Turns::take() {
    // In a large model a restart comes long after the round is due, and the shares are of all that.
    const Work round = best() && !isOpening_ ? std::max(round_, work() - roundStart_) : round_;
    for (Account& account : accounts_)
        if (!mustStop() && wantsTurn(account))
            giveTurn(account, round);
    stopScouting();
    if (!std::exchange(isOpening_, false))
        round_ += 1 + round_ / 16;
    roundStart_ = work();
}

void Turns::giveTurn(Account& account, Work round) {
    const double zeal = account.traits.isCallersAlone ? 1 : std::min(1.0, zeal_);
    const double grant = account.share * zeal * static_cast<double>(round);
    if ((account.credit += grant) <= 0)
        return;
    bool hasProgressed = false;
    do {
        const Work start = work();
        hasProgressed |= account.contributor->step(*this, static_cast<Work>(account.credit) + 1);
        spend(1);
        account.credit -= static_cast<double>(work() - start);
        // Solutions can come in faster than steps end, so one must not end the turn.
        if (std::optional<Facts> mailed = search_->receiveSolution())
            explore({.kept = std::move(*mailed), .isBulk = true});
    } while (!isOpening_ && account.credit > 0 && !mustStop() && !search_->hasMailedProof() &&
             wantsTurn(account));
    account.credit = std::min(account.credit, 0.0);

    // What has worked once often works again after a long pause.
    account.hasSucceeded |= hasProgressed;
    const Contributor::Traits& traits = account.traits;
    const double least = traits.leastShare * (account.hasSucceeded ? 4 : 1);
    account.share = hasProgressed ? 2 * std::max(account.share, traits.firstShare)
                                  : account.share * traits.decay;
    account.share = std::min(std::max(account.share, least), traits.mostShare);
}

Findings Turns::explore(const Neighbourhood& neighbourhood) {
    if (!isScouting_) {
        if (!scout_)
            scout_.emplace(*search_);
        if (!search_->open({}, scout_->brancher(), Assumptions::Bounds::Ignored))
            return {};
        isScouting_ = true;
    }
    spend(engine().store().varCount() / 8);
    Findings findings = scout_->explore(neighbourhood);
    if (findings.isProof && neighbourhood.precedences.empty() && objective()) {
        if (findings.solution)
            raiseBound(findings.solution->cost);
        else if (neighbourhood.ceiling || best())
            raiseBound(neighbourhood.ceiling ? *neighbourhood.ceiling + 1 : best()->cost);
    }
    return findings;
}

void Turns::stopScouting() {
    if (std::exchange(isScouting_, false))
        search_->close();
}

ModelState& Turns::modelAtRest() {
    stopScouting();
    search_->yieldModel();
    return search_->context().state;
}

Result Turns::searchAtRest(Guide& guide, Work allowance) {
    const SearchContext& context = search_->context();
    SolveOptions options{.seed = random_.next(), .conflictLimit = context.options.conflictLimit};
    if (options.conflictLimit)
        *options.conflictLimit -= std::min(*options.conflictLimit, context.stats.conflicts);
    Work work = engine().store().varCount() / 2;
    Result result = search(context.state, {.guide = &guide, .work = &work, .workLimit = allowance},
                           options, search_->limits());
    addCounts(context.stats, result.stats());
    spend(work);
    return result;
}

void Turns::offerRestriction(Fact fact) {
    search_->acceptRestriction(fact);
}

const Limits& Turns::limits() const {
    return search_->limits();
}

Result Turns::bestAsResult() const {
    return search_->bestAsResult();
}

const Engine& Turns::engine() const {
    return search_->context().engine;
}

std::optional<View> Turns::objective() const {
    return search_->objective();
}

const std::optional<Incumbent>& Turns::best() const {
    return search_->best();
}

Value Turns::bound() const {
    return search_->bound();
}

const Facts& Turns::relaxedValues() const {
    return search_->relaxedValues();
}

bool Turns::mustStop() const {
    return search_->mustStop();
}

void Turns::raiseBound(Value bound) {
    search_->raiseBound(bound);
}

void Turns::spend(Work work) {
    search_->spend(work);
}

Work Turns::work() const {
    return search_->work();
}

} // namespace frond::detail
