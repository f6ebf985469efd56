// Conflict-driven learning: record a first-UIP nogood, jump back to where it asserts, restart now
// and then.

#include "policies/analyzer.hpp"
#include "policies/branching_turns.hpp"
#include "policies/glue_trend.hpp"
#include "policies/minimizer.hpp"
#include "policies/restart_schedule.hpp"
#include "policies/scribe.hpp"
#include "threads/mail.hpp"

#include <utility>

namespace frond::detail {

namespace {

constexpr std::uint32_t mostSharedGlue = 8;
constexpr std::size_t longestShared = 60;
constexpr std::uint64_t longestRow = 32;

/// At the start of a search, when only an assistant has a courier.
BranchingTurns::Role roleIn(const SearchContext& context) {
    if (context.courier != nullptr)
        return BranchingTurns::Role::Assisting;
    return context.options.threads > 1 ? BranchingTurns::Role::Calling
                                       : BranchingTurns::Role::Alone;
}

class Learning final : public Policy {
public:
    explicit Learning(const SearchContext& context)
        : Policy(context), restarts_(context.options.restarts, Restarts::Kind::Luby),
          reducer_(context.engine), analyzer_(context, reducer_), minimizer_(context.engine) {
        context.brancher.listen(!takesTurns());
    }

    [[nodiscard]] Engine::SearchMode mode() const override { return {}; }
    [[nodiscard]] bool heedsUser() const override {
        return !context_.options.freeSearch || turns_.isUsers();
    }
    void adopt(Facts facts, const Support& support, std::uint32_t glue) override {
        Engine& engine = context_.engine;
        reducer_.add(engine.nogoods().derive(std::move(facts), support, engine.store()), glue);
    }

    bool handleContradiction() override {
        context_.brancher.noteDeadEnd();
        if (!analyzer_.analyze(lesson_))
            return false;
        minimizer_.minimize(lesson_);
        analyzer_.bumpReasons(lesson_);
        if (context_.scribe != nullptr)
            context_.scribe->analyze(lesson_);

        Engine& engine = context_.engine;
        std::uint32_t glue = 1;
        std::uint32_t lastLevel = none;
        for (const Lesson::Premise& premise : lesson_.others) {
            const std::uint32_t level = engine.store().event(premise.event).level;
            glue += std::exchange(lastLevel, level) != level ? 1 : 0;
        }
        const Facts facts = lesson_.facts();
        context_.backjump(lesson_.assertingLevel(engine.store()));
        reducer_.add(engine.learn(facts, lesson_.support), glue);
        if (context_.courier != nullptr && glue <= mostSharedGlue && facts.size() <= longestShared)
            context_.courier->send(SharedNogood{facts, lesson_.support, glue});

        reducer_.onConflict();
        trend_.add(glue);
        context_.brancher.decay();
        if (!hasLongTurns() || !heedsUser())
            restarts_.onConflict();
        turns_.onConflict();
        // All else that a search does waits for a fixpoint, and one conflict can lead to the next.
        if (++conflictsInARow_ % longestRow == 0 &&
            context_.options.restarts.kind != Restarts::Kind::Never)
            restart();
        return true;
    }

    bool intervene() override {
        conflictsInARow_ = 0;
        reducer_.reduceIfDue();
        turns_.spendUpTo(context_.engine.work(), context_.stats.solutions > 0);
        if (hasLongTurns() && turns_.isFarAhead()) {
            ++context_.stats.restarts;
            restart();
            passTurn();
            return true;
        }
        if (trend_.isPoor() && mayRestartEarly()) {
            ++context_.stats.restarts;
            restart();
            trend_.restart();
            return true;
        }
        const bool restarts = restarts_.restartIfDue(context_);
        if (restarts && !hasLongTurns())
            passTurn();
        return restarts;
    }

    void resume() override { turns_.skipTo(context_.engine.work()); }

private:
    [[nodiscard]] bool takesTurns() const {
        return context_.options.branching && context_.options.freeSearch;
    }
    /// The user's branching would only come back to the same place. With a solution to follow,
    /// nothing is gained either.
    [[nodiscard]] bool mayRestartEarly() const {
        return context_.stats.solutions == 0 &&
               context_.options.restarts.kind == Restarts::Kind::Automatic &&
               !(context_.options.branching && heedsUser());
    }
    /// A turn is one run of the schedule. But most branchings are written to reach a first solution
    /// without restarts, so until there is one, turns grow and the user's have none.
    [[nodiscard]] bool hasLongTurns() const {
        return takesTurns() && context_.stats.solutions == 0 &&
               context_.options.restarts.kind == Restarts::Kind::Automatic;
    }

    /// Free runs must not inherit the dead end that the user's branching has led to, nor lose
    /// their own thread to its conflicts.
    void passTurn() {
        turns_.pass();
        context_.brancher.listen(!takesTurns() || !turns_.isUsers());
    }

    RestartSchedule restarts_;
    GlueTrend trend_;
    Reducer reducer_;
    Analyzer analyzer_;
    Minimizer minimizer_;
    Lesson lesson_;
    std::uint64_t conflictsInARow_ = 0;
    BranchingTurns turns_{context_.engine.work(), roleIn(context_)};
};

} // namespace

std::unique_ptr<Policy> makeLearning(const SearchContext& context) {
    return std::make_unique<Learning>(context);
}

} // namespace frond::detail
