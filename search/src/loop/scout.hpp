#pragma once

#include "branching/stride.hpp"
#include "loop/contributor.hpp"
#include "policies/analyzer.hpp"
#include "policies/minimizer.hpp"

namespace frond::detail {

class Search;

/// Searches neighbourhoods on the live model, by learning above a `Floor`. It has activities of its
/// own and takes its nogoods away again, so the complete search goes on as if nothing had happened.
class Scout {
public:
    explicit Scout(Search& search);

    /// Call it after `Engine::beginSearch`, with this as the listener.
    Brancher& brancher() { return brancher_; }
    /// From the root of a search that assumes no bound on the objective, and back to it.
    Findings explore(const Neighbourhood& neighbourhood);

private:
    enum class Stage : std::uint8_t { Open, Exhausted, Stopped };

    Stage layCeiling();
    Stage layAtOnce();
    Stage layInTurn();
    void rankGreedyTerms();
    void suggestRelaxedValues();
    Stage searchAboveFloor();
    /// Propagates, and learns from conflicts, until there is a fixpoint.
    Stage settle();
    void backjump(std::uint32_t level);
    std::optional<Fact> nextDecision();
    /// Returns whether to look for a cheaper one.
    bool takeSolution();
    void traceBlame();
    void leave();

    Search* search_;
    Engine* engine_;
    Brancher brancher_;
    SearchContext context_;
    Floor floor_;
    Analyzer analyzer_;
    Minimizer minimizer_;
    Lesson lesson_;

    // Of the neighbourhood in hand.

    const Neighbourhood* neighbourhood_ = nullptr;
    Findings findings_;
    std::uint64_t conflictsLeft_ = 0;
    Stride stride_;
    /// Those of `Neighbourhood::greedy` that the floor leaves open, by falling weight. So many at
    /// the front are known to be fixed.
    std::vector<std::pair<double, View>> greedy_;
    std::size_t greedyFixed_ = 0;
    Parts precedences_;
    std::vector<NogoodId> learned_;
};

} // namespace frond::detail
