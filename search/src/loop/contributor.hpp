#pragma once

// How other methods take turns with a complete search. They propose, and the kernel decides: every
// solution is one that propagation has accepted.

#include "loop/purpose.hpp"
#include "propagation/outline.hpp"
#include "random.hpp"

#include <optional>

namespace frond::detail {

/// A part of the search space, and how to search it. One that fixes all is a proposed solution.
struct Neighbourhood {
    /// Assumed in this order. One that turns out false, or leads to a conflict, is passed over.
    Facts kept{};
    /// These hold without exception. They need an objective, and their guards are bounds.
    std::vector<Difference> precedences{};
    /// The most that a solution may cost. By default it must be better than the best.
    std::optional<Value> ceiling{};
    std::uint64_t conflicts = 100;
    /// The values that free variables try first, by variable. By default, those of the best.
    const std::vector<Value>* near = nullptr;
    /// Those of these terms that are free are decided first, at their least: roughly, the dearest
    /// before the others.
    std::span<const Term> greedy{};
    /// The most work for a linear relaxation of what is left open, whose values are tried first.
    Work relaxationWork = 0;
    /// Whether `SolveOptions::branching` chooses, if there is one.
    bool heedsUser = false;
    /// Whether to fill in `Findings::blame`.
    bool wantsBlame = false;
    /// Assumes all kept facts that are open with one propagation. That is much cheaper, but a
    /// conflict among them exhausts the neighbourhood.
    bool isBulk = false;
};

struct Findings {
    /// The cheapest solution that it met. If that is the best so far, it has been reported.
    std::optional<Incumbent> solution{};
    bool hasImproved = false;
    /// It ran out of room, not out of conflicts.
    bool isExhausted = false;
    /// It was exhausted, and assumed no more than the ceiling and the precedences.
    bool isProof = false;
    /// The kept facts that its conflicts rest on, each with its part in them, largest first.
    std::vector<std::pair<float, Fact>> blame{};
};

/// What a contributor works with.
class Arena {
public:
    virtual ~Arena() = default;

    /// No decision is in force, nor the bound that the best solution sets.
    [[nodiscard]] virtual const Engine& engine() const = 0;
    /// The view to minimise.
    [[nodiscard]] virtual std::optional<View> objective() const = 0;
    [[nodiscard]] virtual const std::optional<Incumbent>& best() const = 0;
    /// The same as the user would see it, if there is one.
    [[nodiscard]] virtual Result bestAsResult() const = 0;
    /// With an objective: no solution costs less.
    [[nodiscard]] virtual Value bound() const = 0;
    /// The values that are whole in the optimum of the linear relaxation, if that is known.
    [[nodiscard]] virtual const Facts& relaxedValues() const = 0;
    /// Whether this is a further thread, which has a copy of the engine and no user's code.
    [[nodiscard]] virtual bool isAssistant() const = 0;
    virtual Random& random() = 0;
    [[nodiscard]] virtual const Limits& limits() const = 0;
    /// A long step polls this.
    [[nodiscard]] virtual bool mustStop() const = 0;

    /// Searches for ever cheaper solutions, and counts its own work. Exhausting a neighbourhood
    /// that has only a ceiling raises the bound.
    virtual Findings explore(const Neighbourhood& neighbourhood) = 0;
    /// The caller vouches that no solution costs less. The search ends when one costs as much.
    virtual void raiseBound(Value bound) = 0;
    /// Counts work that was done outside `explore`.
    virtual void spend(Work work) = 0;
    /// All work so far.
    [[nodiscard]] virtual Work work() const = 0;
    /// The model between searches, until the next `explore`: internal constraints may come and
    /// go, and other searches run. The further threads end, and later start again from new copies,
    /// so it is not for an assistant, nor for every turn.
    virtual ModelState& modelAtRest() = 0;
    /// After `modelAtRest`. The caller vouches that a best solution, if there is any, can have this
    /// fact, and that nothing implies it. The complete search decides it for half of its conflicts,
    /// and ends when it is refuted. Turns do not: it may rule out all that lies near the best.
    virtual void offerRestriction(Fact fact) = 0;
    /// After `modelAtRest`: a search of its own for any solution, which is not reported.
    virtual Result searchAtRest(Guide& guide, Work allowance) = 0;
};

/// A method that gets a share of the work, which follows its success. It is made for each search,
/// however easy, so it should put off all that is costly until it is asked.
class Contributor {
public:
    /// Shares are multiples of the work that the complete search gets.
    struct Traits {
        double firstShare = 1;
        double leastShare = 1.0 / 16;
        double mostShare = 4;
        /// It takes one step before the complete search begins.
        bool goesFirst = false;
        /// What is left of its share after a turn without progress.
        double decay = 0.6;
        /// A second thread would only repeat it, so it is left to those that have time for it.
        bool runsOnce = false;
        /// Only the calling thread can run it, so further threads do not lessen its share.
        bool isCallersAlone = false;
    };

    virtual ~Contributor() = default;

    [[nodiscard]] virtual Traits traits() const { return {}; }
    /// Whether it has anything to do at present. Also asked in mid-search, so it reads no domain.
    [[nodiscard]] virtual bool isReady(const Arena& arena) = 0;
    /// Does a piece of work, and returns whether that brought the search nearer to its end.
    /// `allowance` is what is left of its turn; what it takes beyond that comes off later ones.
    virtual bool step(Arena& arena, Work allowance) = 0;
};

} // namespace frond::detail
