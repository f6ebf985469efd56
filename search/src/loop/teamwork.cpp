// The part of the search loop that deals with other threads. Each runs `Learning` on its own copy
// of the engine. Only the calling thread touches the model or runs the user's code, and it finds
// each solution again before it reports it.

#include "branching/phases.hpp"
#include "loop/result_access.hpp"
#include "loop/search.hpp"
#include "threads/portfolio.hpp"

namespace frond::detail {

bool Search::meetOthers() {
    // Most searches end sooner than it takes to copy their model.
    constexpr std::uint64_t conflictsAlone = 50;
    if (toReplay_ && engine_->level() == 0) {
        replay(*std::exchange(toReplay_, nullptr));
        return true;
    }
    if (context_.courier == nullptr) {
        if (options_->threads == 1 || purpose_.enumerates ||
            (context_.stats.conflicts < conflictsAlone &&
             (!best_ || work_ < options_->turns.firstAfter)))
            return false;
        policy_->restart();
        if (propagate() == Outcome::Fixpoint)
            startPortfolio();
        return true;
    }
    Mailbox& inbox = context_.courier->inbox();
    if (inbox.hasSolution() || inbox.hasProof())
        policy_->restart();
    else if (engine_->level() > 0)
        return false;
    const Mail mail = inbox.take();
    if (portfolio_) {
        toReplay_ = mail.solution;
        if (purpose_.goal)
            raiseBound(mail.bound);
    } else if (purpose_.goal && mail.solution && isNews(*mail.solution)) {
        best_ = *mail.solution;
        improveOnBest();
    }
    for (const std::shared_ptr<const SharedNogood>& nogood : mail.nogoods)
        adopt(*nogood);
    return mail.solution || !mail.nogoods.empty();
}

bool Search::hasMailedProof() const {
    return context_.courier != nullptr && context_.courier->inbox().hasProof();
}

std::optional<Facts> Search::receiveSolution() {
    if (context_.courier == nullptr || !context_.courier->inbox().hasSolution())
        return std::nullopt;
    const std::shared_ptr<const Incumbent> solution = context_.courier->inbox().takeSolution();
    if (portfolio_ && isNews(*solution))
        return factsOf(*solution);
    if (purpose_.goal && isNews(*solution))
        best_ = *solution;
    return std::nullopt;
}

void Search::startPortfolio() {
    portfolio_ = std::make_unique<Portfolio>(options_->threads);
    context_.courier = &portfolio_->courier();
    if (best_)
        context_.courier->assumeBelow(best_->cost);
    Random seeds(options_->seed + work_);
    const Purpose shared{.goal = purpose_.goal,
                         .enlist = purpose_.enlist,
                         .toBeat = best_,
                         .restriction = purpose_.restriction};
    for (std::size_t rank = 1; rank < options_->threads; ++rank) {
        const auto state = std::make_shared<ModelState>(*engine_);
        SolveOptions options{.seed = seeds.next(),
                             .turns = options_->turns,
                             .relaxationShare = options_->relaxationShare};
        options.branching = branchingOn(*state, options_->branching, options.seed);
        options.freeSearch = true;
        portfolio_->start([state, purpose = shared, guide = *guide_, options = std::move(options)](
                              Courier& courier, std::stop_token stop) mutable {
            purpose.guide = &guide;
            purpose.courier = &courier;
            return Search(*state, purpose, options, Limits(std::nullopt, stop)).run().stats();
        });
    }
}

void Search::dismissOthers() {
    if (!portfolio_)
        return;
    for (const Statistics& counts : portfolio_->finish())
        addCounts(context_.stats, counts);
    if (const Mail last = context_.courier->inbox().take(); last.solution)
        toReplay_ = last.solution;
    context_.courier = nullptr;
    portfolio_.reset();
}

Facts Search::factsOf(const Incumbent& solution) const {
    const Variables& variables = engine_->variables();
    Facts facts;
    for (VarId var = 0; var < solution.values.size(); ++var) {
        const bool followsByItself = variables.isHidden(var) && variables.isDecidedLast(var);
        if (engine_->isInUse(var) && !followsByItself)
            facts.push_back(engine_->store().normal(equal(View::of(var), solution.values[var])));
    }
    return facts;
}

/// All values are decided before one propagation, so a conflict can only be met by a restart.
void Search::replay(const Incumbent& solution) {
    if (!isNews(solution))
        return;
    for (const Fact fact : factsOf(solution))
        if (engine_->store().isOpen(fact))
            context_.decide(fact);
    isReplaying_ = engine_->level() > 0;
}

void Search::adopt(const SharedNogood& nogood) {
    Facts facts = nogood.facts;
    if (nogood.below && (!best_ || *nogood.below < best_->cost))
        facts.push_back(atMost(purpose_.goal.value().view, *nogood.below - 1));
    policy_->adopt(std::move(facts), nogood.support, nogood.glue);
}

} // namespace frond::detail
