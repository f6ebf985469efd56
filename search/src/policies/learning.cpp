// Conflict-driven learning: record a first-UIP nogood, jump back to where it asserts, restart now
// and then.

#include "policies/analyzer.hpp"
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
constexpr std::uint64_t firstLongTurn = 100;

class Learning final : public Policy {
public:
    explicit Learning(const SearchContext& context)
        : Policy(context), restarts_(context.options.restarts, Restarts::Kind::Luby),
          reducer_(context.engine), analyzer_(context, reducer_), minimizer_(context.engine) {
        beginRun();
    }

    [[nodiscard]] Engine::SearchMode mode() const override { return {}; }
    [[nodiscard]] bool heedsUser() const override {
        return !context_.options.freeSearch || turn_ % 2 == 0;
    }
    void adopt(Facts facts, const Support& support, std::uint32_t glue) override {
        Engine& engine = context_.engine;
        reducer_.add(engine.nogoods().derive(std::move(facts), support, engine.store()), glue);
    }

    bool handleContradiction() override {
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
        context_.brancher.decay();
        if (!hasLongTurns() || !heedsUser())
            restarts_.onConflict();
        ++conflictsInTurn_;
        // All else that a search does waits for a fixpoint, and one conflict can lead to the next.
        if (++conflictsInARow_ % longestRow == 0 &&
            context_.options.restarts.kind != Restarts::Kind::Never)
            restart();
        return true;
    }

    bool intervene() override {
        conflictsInARow_ = 0;
        reducer_.reduceIfDue();
        if (hasLongTurns() && conflictsInTurn_ >> (turn_ / 2) >= firstLongTurn) {
            ++context_.stats.restarts;
            context_.backjump(0);
        } else if (const bool restarts = restarts_.restartIfDue(context_);
                   !restarts || hasLongTurns()) {
            return restarts;
        }
        ++turn_;
        conflictsInTurn_ = 0;
        beginRun();
        return true;
    }

private:
    /// The user's branching and the search's own take turns, of one run each. But most branchings
    /// are written to reach a first solution without restarts. So until there is one, the user's
    /// turns have none, and turns double in length.
    [[nodiscard]] bool hasLongTurns() const {
        const SolveOptions& options = context_.options;
        return options.branching && options.freeSearch && context_.stats.solutions == 0 &&
               options.restarts.kind == Restarts::Kind::Automatic;
    }

    /// Free runs must not inherit the dead end that the user's branching has led to.
    void beginRun() {
        const SolveOptions& options = context_.options;
        context_.brancher.savePhases(!options.branching || !options.freeSearch || !heedsUser());
    }

    RestartSchedule restarts_;
    Reducer reducer_;
    Analyzer analyzer_;
    Minimizer minimizer_;
    Lesson lesson_;
    std::uint64_t conflictsInARow_ = 0;
    std::uint64_t turn_ = 0;
    std::uint64_t conflictsInTurn_ = 0;
};

} // namespace

std::unique_ptr<Policy> makeLearning(const SearchContext& context) {
    return std::make_unique<Learning>(context);
}

} // namespace frond::detail
