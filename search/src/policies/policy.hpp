#pragma once

#include "branching/brancher.hpp"
#include "model/model_state.hpp"

#include <frond/solve.hpp>

namespace frond::detail {

class Courier;
class Scribe;

/// What the search loop shares with its policy. Decisions come and go through here, to be counted.
struct SearchContext {
    ModelState& state;
    Engine& engine;
    const SolveOptions& options;
    Statistics& stats;
    Brancher& brancher;
    Random& random;
    /// Null while no other thread takes part.
    Courier* courier = nullptr;
    Scribe* scribe = nullptr;

    void decide(Fact fact) const {
        ++stats.decisions;
        engine.decide(fact);
    }
    void backjump(std::uint32_t level) const {
        stats.retractions += engine.level() - level;
        engine.backjump(level);
    }
    void retractDecision(std::size_t index) const {
        ++stats.retractions;
        stats.decisionsKept += engine.level() - index - 1;
        engine.retractDecision(index);
    }
    [[nodiscard]] Fact decision(std::size_t index) const {
        return engine.store().event(engine.decisions()[index]).fact;
    }
};

/// A strategy: what to retract at a contradiction, and what to record (Jussien's
/// `handleContradiction`). The loop does the rest.
class Policy {
public:
    explicit Policy(const SearchContext& context) : context_(context) {}
    virtual ~Policy() = default;

    [[nodiscard]] virtual Engine::SearchMode mode() const = 0;
    /// Leaves the engine's conflict. Returns false, and leaves it be, if no decision is to blame.
    [[nodiscard]] virtual bool handleContradiction() = 0;

    /// Called at each fixpoint. Returns true if it changed something that must be propagated.
    [[nodiscard]] virtual bool intervene() { return false; }
    /// Whether the user's branching chooses at present.
    [[nodiscard]] virtual bool heedsUser() const { return true; }
    /// Takes back all decisions.
    virtual void restart() { context_.backjump(0); }
    /// Others have used the engine since the last call.
    virtual void resume() {}
    /// A solution was found, and the objective is about to be tightened.
    virtual void onImprovement() { restart(); }
    /// Another thread or the relaxation derived this nogood. Only the latter comes below the root.
    virtual void adopt(Facts facts, const Support& support, std::uint32_t /*glue*/) {
        if (facts.size() <= 1)
            context_.engine.nogoods().derive(std::move(facts), support, context_.engine.store());
    }
    /// Whether an incomplete strategy has spent its own budget.
    [[nodiscard]] virtual bool givesUp() const { return false; }
    /// Whether, once it has handled a conflict among all decisions, it never makes them again.
    [[nodiscard]] virtual bool isSystematic() const { return false; }
    /// The nogoods that it recorded for this search alone.
    [[nodiscard]] virtual std::vector<NogoodId> temporaryNogoods() const { return {}; }

protected:
    const SearchContext& context_;
};

/// Whether a strategy is no policy, but directs whole searches or moves; see soft/strategies.hpp.
constexpr bool steersSearches(Strategy strategy) {
    return strategy == Strategy::Relax || strategy == Strategy::Egr ||
           strategy == Strategy::MinConflicts || strategy == Strategy::Decomposition;
}

std::unique_ptr<Policy> makeLearning(const SearchContext& context);
/// For `Backtracking`, `BranchAndBound`, `Cbj`, `Dbt` and `MacDbt`.
std::unique_ptr<Policy> makeBacktracker(const SearchContext& context);
std::unique_ptr<Policy> makePathRepair(const SearchContext& context);
/// For `LocalChanges` and `HeuristicRepair`.
std::unique_ptr<Policy> makeRepair(const SearchContext& context);

} // namespace frond::detail
