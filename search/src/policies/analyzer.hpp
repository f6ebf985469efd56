#pragma once

#include "policies/floor.hpp"
#include "policies/lesson.hpp"
#include "policies/policy.hpp"
#include "policies/reducer.hpp"
#include "store/needs.hpp"

namespace frond::detail {

/// Resolves a conflict back to its first unique implication point (Marques-Silva and Sakallah
/// 1996), asking each cause for the weakest facts that will do.
class Analyzer {
public:
    Analyzer(const SearchContext& context, Reducer& reducer)
        : engine_(&context.engine), brancher_(&context.brancher), reducer_(&reducer) {}
    Analyzer(const SearchContext& context, Floor& floor)
        : engine_(&context.engine), brancher_(&context.brancher), floor_(&floor) {}

    /// False if the engine's conflict rests on no decision above the floor.
    [[nodiscard]] bool analyze(Lesson& lesson);
    /// Also credits the facts one step behind the lesson (Liang et al. 2016).
    void bumpReasons(const Lesson& lesson);

private:
    struct Hole {
        EventId source;
        EventId event;

        friend auto operator<=>(Hole, Hole) = default;
    };

    void use(Cause cause, Lesson& lesson);
    /// Moves the facts of `reason_` into the cut.
    void absorbReason(Lesson& lesson);
    /// Replaces an event of the cut by its reason.
    void resolve(EventId id, Lesson& lesson);
    [[nodiscard]] bool isSettledByOthers(EventId id) const;
    [[nodiscard]] EventId soleSourceOf(EventId hole);
    void gatherHoles(Lesson& lesson);
    void collectLower(Lesson& lesson);

    Engine* engine_;
    Brancher* brancher_;
    /// One of these two is null.
    Reducer* reducer_ = nullptr;
    Floor* floor_ = nullptr;
    EventId floorEnd_ = 0;
    Needs needs_;
    Facts reason_;
    /// The events of the cut below `conflictStart_`, and the number of those from there on.
    std::vector<EventId> lower_;
    std::size_t open_ = 0;
    std::vector<Hole> holes_;
    EventId conflictStart_ = none;
};

} // namespace frond::detail
