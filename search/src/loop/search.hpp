#pragma once

#include "branching/stride.hpp"
#include "loop/assumptions.hpp"
#include "loop/contributor.hpp"
#include "loop/guide.hpp"
#include "loop/purpose.hpp"
#include "policies/policy.hpp"
#include "policies/relaxation_budget.hpp"

namespace frond::detail {

class Portfolio;
class Turns;
struct SharedNogood;

/// The one loop of all strategies (Jussien's algorithm 1): decide, propagate, and hand each
/// contradiction to the policy. It starts from a fixpoint.
class Search {
public:
    Search(ModelState& state, const Purpose& purpose, const SolveOptions& options,
           const Limits& limits);
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;
    ~Search();

    Result run();

    // For those that take turns with it.

    [[nodiscard]] const SearchContext& context() const { return context_; }
    [[nodiscard]] const Limits& limits() const { return *limits_; }
    [[nodiscard]] std::optional<View> objective() const;
    [[nodiscard]] const std::optional<Incumbent>& best() const { return best_; }
    [[nodiscard]] const Facts& relaxedValues() const { return relaxation_.rootValues(); }
    /// No solution costs less.
    [[nodiscard]] Value bound() const { return bound_; }
    [[nodiscard]] bool mustStop() const;
    /// Whether no decision was made since the last conflict.
    [[nodiscard]] bool hasJustFailed() const { return hasJustFailed_; }
    [[nodiscard]] Work work() const { return work_; }
    void spend(Work work) { work_ += work; }

    /// Begins a search of the engine under the assumptions. False if a limit came first.
    [[nodiscard]] bool open(Engine::SearchMode mode, Brancher& brancher,
                            Assumptions::Bounds bounds);
    /// Ends it. What rests on the assumptions sleeps until the next.
    void close();
    /// `Engine::propagate`, within the limits and counted as work.
    Outcome propagate();
    [[nodiscard]] std::optional<Fact> askUser() const;

    /// While it is closed: the model may change until the next `open`.
    void yieldModel();
    void acceptRestriction(Fact fact) { purpose_.restriction = fact; }

    // In progress.cpp.

    [[nodiscard]] Result bestAsResult();
    /// When all variables are fixed.
    [[nodiscard]] Incumbent presentSolution() const;
    /// Tells all who listen of a solution: a better one, or the next of an enumeration.
    void report(Incumbent solution);
    /// `bound` need hold only for solutions that are better than the best.
    void raiseBound(Value bound);

    // In teamwork.cpp.

    [[nodiscard]] bool hasMailedProof() const;
    /// During a turn: takes a better solution from the mail. A further thread trusts it. The
    /// calling one must find it again, and gets the facts to try.
    [[nodiscard]] std::optional<Facts> receiveSolution();

private:
    /// Returns whether the search space is exhausted.
    bool explore();
    /// Whether all that is true holds for some best solution, if one is better than the best.
    [[nodiscard]] bool hasGuessedNothing() const;
    /// Raises a conflict if the restriction is false at the root.
    bool followRefutedRestriction();
    std::optional<Fact> nextDecision();
    /// Lets the contributors work. Returns whether to go on.
    bool takeTurn();
    /// Returns whether to go on.
    bool acceptSolution();
    /// Goes on in search of a solution that is better than the best.
    void improveOnBest();
    void blockSolution();
    void updateReport();
    [[nodiscard]] bool isBestAtBound() const;
    void keepProof();
    void conclude();
    void finish();

    // In teamwork.cpp.

    /// Called at each fixpoint. Returns true if it changed something that must be propagated.
    bool meetOthers();
    void startPortfolio();
    void dismissOthers();
    [[nodiscard]] bool isNews(const Incumbent& mailed) const {
        return !best_ || mailed.cost < best_->cost;
    }
    [[nodiscard]] Facts factsOf(const Incumbent& solution) const;
    void replay(const Incumbent& solution);
    void adopt(const SharedNogood& nogood);

    ModelState* state_;
    Engine* engine_;
    Purpose purpose_;
    const SolveOptions* options_;
    const Limits* limits_;
    std::function<bool()> isInterrupted_;

    Result result_;
    Assumptions assumptions_;
    Random random_;
    Brancher brancher_;
    SearchContext context_;
    std::unique_ptr<Policy> policy_;
    RelaxationBudget relaxation_;
    Stride stride_;
    Guide noGuide_;
    Guide* guide_;
    bool isOpen_ = false;
    bool wasAtRest_ = false;
    bool hasJustFailed_ = false;
    Work work_ = 0;
    std::uint64_t factsExplained_ = engine_->factsExplained();

    std::optional<Incumbent> best_;
    Value bound_ = -maxValue;
    /// A solution was all that the caller wanted.
    bool isSatisfied_ = false;
    /// For an enumeration: the variables that tell solutions apart.
    std::vector<bool> distinguishes_;
    /// The nogood that blocks the last solution, if it is needed only to raise one conflict.
    NogoodId passingBlock_ = none;

    std::unique_ptr<Turns> turns_;
    std::unique_ptr<Portfolio> portfolio_;
    /// Another thread's solution, to be tried at the next fixpoint of the root.
    std::shared_ptr<const Incumbent> toReplay_;
    /// It is being tried. Mail must wait: a restart would lose it.
    bool isReplaying_ = false;
};

} // namespace frond::detail
