#pragma once

#include "policies/policy.hpp"
#include "relaxation/relaxation.hpp"

namespace frond::detail {

/// Consults the linear relaxation during a search, on a share of the search's work that follows its
/// success. Most models never need it, and so hardly pay.
///
/// Where its bound is tight, or it keeps refuting what the search tries under an objective, it
/// *leads* for a while: it is solved before each decision, and chooses it. That is branch and bound
/// (Land and Doig 1960), with nogoods.
class RelaxationBudget {
public:
    RelaxationBudget(const SearchContext& context, std::optional<View> objective,
                     const Limits& limits);

    /// Called at each fixpoint, with the work of the search so far. Returns true if it changed
    /// something that must be propagated.
    bool intervene(Policy& policy, std::uint64_t work) {
        if (solutionsSeen_ != context_.stats.solutions && rewardIfTight())
            dueAt_ = 0;
        return work >= dueAt_ && consult(policy, work);
    }
    /// The whole values of the last optimum at the root.
    [[nodiscard]] const Facts& rootValues() const { return rootValues_; }

private:
    struct Lead {
        /// In the relaxation's work.
        std::uint64_t end = 0;
        /// The search's, at the last fixpoint. Those of a whole turn make one dead end.
        std::uint64_t conflicts = 0;
        std::uint64_t deadEnds = 0;
        std::uint64_t refutations = 0;
        /// The count of conflicts and solutions at a whole optimum. Its values are tried as they
        /// are.
        std::optional<std::uint64_t> wholeAt{};
    };

    bool consult(Policy& policy, std::uint64_t work);
    /// Whether there is nothing new to learn at this fixpoint.
    bool canSkip();
    bool choosesRoot();
    void dropIfStale();
    bool consultAtRoot(Policy& policy, std::uint64_t allowance);
    bool consultHere(Policy& policy, std::uint64_t allowance);
    /// Removes the values that its reduced costs rule out below the root. Tells if there were any.
    bool pruneHere(Policy& policy);
    /// Adds the relaxation's refutation as a nogood; `policy` takes charge of it, if there is one.
    void refute(Policy* policy);
    [[nodiscard]] double presentShare() const;
    void adaptShare(bool hasHelped);
    /// An optimum at the root that closes most of the gap earns a lead, once. Tells if it has now.
    bool rewardIfTight();
    /// Waits until the search has done the work of which its debt is the share.
    void repay(double share, std::uint64_t work);
    void endLead(std::uint64_t work);
    [[nodiscard]] bool learns() const { return context_.options.strategy == Strategy::Learning; }
    [[nodiscard]] bool mayLead() const;
    [[nodiscard]] bool isOnTrial() const;
    /// Whether the decisions are not the library's to choose.
    [[nodiscard]] bool isSteered() const;

    const SearchContext& context_;
    std::optional<View> objective_;
    const Limits& limits_;
    std::unique_ptr<Relaxation> relaxation_;
    /// The constraints that it has read, in order. Others may come and go.
    std::vector<Owner> read_;
    /// Of the postings, when they were last compared with those.
    std::uint64_t revision_ = 0;
    /// The objective's bound when the search began, until the relaxation has come near the best.
    std::optional<Value> firstBound_;
    /// Of its last optimum at the root.
    std::optional<double> rootCost_;
    std::uint64_t solutionsSeen_ = 0;

    double share_;
    std::uint64_t dueAt_ = 0;
    std::uint64_t lastWork_ = 0;
    /// Its own work that it has not yet waited for.
    std::uint64_t debt_ = 0;
    /// The root is dear, and does not show whether it helps further down. So under an objective it
    /// may fail to help there a few times before it waits.
    int missesLeft_ = 5;
    std::optional<Lead> lead_;
    /// The length of the root's log when it was last solved there.
    EventId solvedRoot_ = none;
    std::uint64_t consultations_ = 0;
    Facts rootValues_;
    /// The count of conflicts when it last pruned below the root. Its optimum has survived that, so
    /// the decision that it chose stands until a conflict.
    std::optional<std::uint64_t> prunedAt_;
};

} // namespace frond::detail
