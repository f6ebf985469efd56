// The part of the search loop that deals with other threads. Each runs `Learning` on its own copy
// of the engine. Only the calling thread touches the model or runs the user's code, and it finds
// each solution again before it reports it.

#include "loop/result_access.hpp"
#include "loop/search.hpp"
#include "threads/portfolio.hpp"

namespace frond::detail {

bool Search::meetOthers() {
    // Most searches end sooner than it takes to copy their model.
    constexpr std::uint64_t conflictsAlone = 50;
    if (context_.courier == nullptr) {
        if (options_->threads == 1 || purpose_.enumerates ||
            context_.stats.conflicts < conflictsAlone)
            return false;
        policy_->restart();
        if (engine_->propagate([this] { return limits_->reached(); }) == Outcome::Fixpoint)
            startPortfolio();
        return true;
    }
    if (isReplaying_)
        return false;
    Mailbox& inbox = context_.courier->inbox();
    if (inbox.isUrgent())
        policy_->restart();
    else if (engine_->level() > 0)
        return false;
    const Mail mail = inbox.take();
    if (mail.solution && (!best_ || mail.solution->cost < *best_))
        adopt(*mail.solution);
    for (const std::shared_ptr<const SharedNogood>& nogood : mail.nogoods)
        adopt(*nogood);
    return mail.solution || !mail.nogoods.empty();
}

void Search::startPortfolio() {
    portfolio_ = std::make_unique<Portfolio>(options_->threads);
    context_.courier = &portfolio_->courier();
    if (best_) {
        context_.courier->assumeBelow(*best_);
        context_.courier->send({ResultAccess::values(result_), *best_});
    }
    Random seeds(options_->seed);
    for (std::size_t rank = 1; rank < options_->threads; ++rank)
        portfolio_->start([state = std::make_shared<ModelState>(*engine_), goal = purpose_.goal,
                           guide = *guide_, options = SolveOptions{.seed = seeds.next()}](
                              Courier& courier, std::stop_token stop) mutable {
            const Purpose purpose{.goal = goal, .guide = &guide, .courier = &courier};
            return Search(*state, purpose, options, Limits(std::nullopt, stop)).run().stats();
        });
}

void Search::adopt(const SharedSolution& solution) {
    if (portfolio_) {
        brancher_.propose(solution.values);
        isReplaying_ = true;
    } else if (purpose_.goal) {
        improveOn(solution.values);
    }
}

void Search::adopt(const SharedNogood& nogood) {
    Facts facts = nogood.facts;
    if (nogood.below && (!best_ || *nogood.below < *best_))
        facts.push_back(atMost(purpose_.goal.value().view, *nogood.below - 1));
    policy_->adopt(std::move(facts), nogood.support, nogood.glue);
}

} // namespace frond::detail
