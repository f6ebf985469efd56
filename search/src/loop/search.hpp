#pragma once

#include "branching/stride.hpp"
#include "loop/assumptions.hpp"
#include "loop/guide.hpp"
#include "loop/purpose.hpp"
#include "policies/policy.hpp"

namespace frond::detail {

class Portfolio;
struct SharedNogood;
struct SharedSolution;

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

private:
    /// Returns whether the search space is exhausted.
    bool explore();
    [[nodiscard]] bool mustStop() const;
    std::optional<Fact> nextDecision();
    std::optional<Fact> askUser() const;
    /// Returns whether to go on.
    bool acceptSolution();
    /// Goes on in search of a solution that is better than this one.
    void improveOn(const std::vector<Value>& solution);
    void blockSolution();
    void updateReport();
    void concludeProof();
    void finish();

    // In threads/teamwork.cpp.

    /// Called at each fixpoint. Returns true if it changed something that must be propagated.
    bool meetOthers();
    void startPortfolio();
    void adopt(const SharedSolution& solution);
    void adopt(const SharedNogood& nogood);

    ModelState* state_;
    Engine* engine_;
    Purpose purpose_;
    const SolveOptions* options_;
    const Limits* limits_;

    Result result_;
    Assumptions assumptions_;
    Random random_;
    Brancher brancher_;
    SearchContext context_;
    std::unique_ptr<Policy> policy_;
    Stride stride_;
    Guide noGuide_;
    Guide* guide_;
    std::unique_ptr<Portfolio> portfolio_;
    /// Another thread's solution is being tried. Mail must wait: a restart would lose it.
    bool isReplaying_ = false;

    std::optional<Value> best_;
    /// For an enumeration: the variables that tell solutions apart.
    std::vector<bool> distinguishes_;
    /// The nogood that blocks the last solution, if it is needed only to raise one conflict.
    NogoodId passingBlock_ = none;
};

} // namespace frond::detail
