#pragma once

#include "policies/floor.hpp"
#include "policies/lesson.hpp"
#include "store/needs.hpp"

namespace frond::detail {

/// Drops the premises of a lesson that the others imply: directly, as `x >= 5` implies `x >= 3`,
/// or through the causes in the log (Sörensson and Biere 2009).
class Minimizer {
public:
    explicit Minimizer(Engine& engine) : engine_(&engine) {}
    Minimizer(Engine& engine, const Floor& floor) : engine_(&engine), floor_(&floor) {}

    void minimize(Lesson& lesson);

private:
    /// The strongest bound on a view among the premises.
    struct Held {
        Value value = 0;
        /// It may vouch for facts behind events from this one on. A premise that may yet be
        /// dropped vouches only for later events, or two could be dropped for each other.
        EventId usableFrom = none;
    };

    template <class Visit>
    static void forEachBound(Fact fact, Visit visit);
    [[nodiscard]] bool isHeld(Fact fact, EventId user) const;
    void dropSubsumed(Lesson& lesson);
    void keep(const Lesson::Premise& premise);
    [[nodiscard]] bool isDerivable(EventId event, Fact need, int depth, Support& support);
    [[nodiscard]] bool isAvailable(Fact fact, EventId user, int depth, Support& support);

    Engine* engine_;
    const Floor* floor_ = nullptr;
    EventId floorEnd_ = 0;
    /// By `View::index`.
    std::vector<Held> held_;
    std::vector<View> touched_;
    /// Events whose fact follows from the premises, and events where that was tried in vain.
    Needs implied_;
    Needs hopeless_;
    /// A bit for each level of a premise, modulo 64. Any other level ends in its decision.
    std::uint64_t levels_ = 0;
    /// The reasons along the present path, one after another.
    Facts reasons_;
};

} // namespace frond::detail
