#pragma once

#include "store/fact.hpp"

namespace frond::detail {

/// A position in the log, which is also a time: causes come before their effects.
using EventId = std::uint32_t;
using FilterId = std::uint32_t;
using NogoodId = std::uint32_t;

/// The posted constraint that a filter, difference or clause belongs to.
using Owner = std::uint32_t;
/// Permanent constraints, which count as part of the domains.
inline constexpr Owner permanentOwner = 0;
/// "Better than the best solution so far", during a search.
inline constexpr Owner objectiveOwner = 1;
/// Whatever else holds for one search only: blocked solutions and symmetry breaking.
inline constexpr Owner assumptionOwner = 2;
inline constexpr Owner firstPostedOwner = 3;

/// Who made an event, with enough data to recover the facts that it used.
class Cause {
public:
    enum class Kind : std::uint32_t {
        Decision,
        Stored,       ///< Filter `id`; its reason starts at `data` in the store.
        Lazy,         ///< Filter `id`, which explains on demand from its hint `data`.
        Nogood,       ///< Nogood `id`, all of whose other facts were true.
        ArcPush,      ///< Arc `id` raised its head.
        ArcSwitchOff, ///< Arc `id` could not hold, so its guard is false.
        HoleSkip,     ///< A bound moved on past holes.
        Assignment,   ///< A bound follows from `x == value`.
        BoundsMeet,   ///< `x == value` follows from the two bounds.
    };

    constexpr Cause(Kind kind, std::uint32_t id = 0, std::uint32_t data = 0)
        : kindAndId_(id << kindBits | static_cast<std::uint32_t>(kind)), data_(data) {}

    [[nodiscard]] constexpr Kind kind() const {
        return static_cast<Kind>(kindAndId_ & ((1U << kindBits) - 1));
    }
    [[nodiscard]] constexpr std::uint32_t id() const { return kindAndId_ >> kindBits; }
    [[nodiscard]] constexpr std::uint32_t data() const { return data_; }
    [[nodiscard]] constexpr bool isFilter() const {
        return kind() == Kind::Stored || kind() == Kind::Lazy;
    }

private:
    static constexpr std::uint32_t kindBits = 4;

    std::uint32_t kindAndId_;
    std::uint32_t data_;
};

/// A fact that became true. Two events fill a cache line.
struct Event {
    Fact fact;
    Cause cause;
    /// The number of decisions in force when it happened, or `none` once it is undone.
    std::uint32_t level;
    /// For a bound, the bound before it. For a hole, its last value: only a wide domain has holes
    /// of more than one value.
    Value extent;

    [[nodiscard]] bool isUndone() const { return level == none; }
    [[nodiscard]] bool isRangeHole() const { return fact.isNotEqual() && extent != fact.value(); }
    [[nodiscard]] Interval hole() const { return {fact.value(), extent}; }

    /// Restates a fact that this event made true in the event's own form: for a bound event,
    /// `x != v` becomes the weakest bound that passes v, and `x == v`, of a binary variable, the
    /// bound v.
    [[nodiscard]] Fact restate(Fact need) const {
        if (need.isBound() || !fact.isBound())
            return need;
        return fact.withValue(fact.view().orient(need.value()) + (need.isEqual() ? 0 : 1));
    }
};

static_assert(sizeof(Event) == 32);

} // namespace frond::detail
