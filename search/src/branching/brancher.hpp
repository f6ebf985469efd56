#pragma once

#include "branching/activity_heap.hpp"
#include "propagation/engine.hpp"
#include "random.hpp"

#include <optional>

namespace frond::detail {

/// The search's own choice of decision: the variable most active in recent conflicts (VSIDS,
/// Moskewicz et al. 2001), moved towards its value in the best solution, or else towards the value
/// that it had last. Variables that others settle, and the objective, come last and take their
/// least value.
///
/// Until the first conflict or solution, though, those variables come first, earliest first. That
/// is list scheduling: it settles all orders of a task at once, and gives a dense first schedule.
class Brancher final : public UndoListener {
public:
    Brancher(const Engine& engine, std::optional<View> objective, Random& random);

    /// Catches up with an engine whose events were undone unheard, and whose hidden variables may
    /// have come and gone.
    void refresh();

    /// Tries `var == value` once before any choice of its own, and prefers that value afterwards.
    void suggest(VarId var, Value value);
    /// Tries these facts once, in place of earlier suggestions.
    void tryOnce(Facts facts);
    /// Decides on the variables that `isLate` picks only when all others are fixed.
    void postpone(const std::function<bool(VarId)>& isLate);
    /// The next suggestion that is still open.
    std::optional<Fact> nextSuggestion();
    /// An open fact, or nothing if all variables are fixed.
    std::optional<Fact> next();

    /// `fact` took part in a conflict.
    void bump(Fact fact);
    /// At a conflict. Until there is a solution, the values of the longest recent path without
    /// one become the preferred ones (Biere and Fleury 2020).
    void noteDeadEnd();
    /// Ends a conflict: earlier ones now count for less.
    void decay();
    /// Prefers these values, by variable, from now on.
    void follow(const std::vector<Value>& solution);
    /// Whether conflicts shape its choices, and until there is a solution, undone values too.
    void listen(bool on) { isListening_ = on; }
    [[nodiscard]] bool isListening() const { return isListening_; }

    void undoing(std::span<const Event> events) override;

private:
    enum class Tier : std::uint8_t { First, Last, Postponed, Unused };
    struct Record {
        Value preferred = 0;
        /// The fact on this variable that a conflict used last.
        Fact contested;
        float activity = 0;
        /// A decision settles about one bit of a domain, so a wide one earns activity more slowly.
        float weight = 1;
        Tier tier = Tier::Unused;
        /// `preferred` is its value on the longest path, and stays.
        bool isTarget = false;
    };

    ActivityHeap& heapOf(const Record& record) {
        return heaps_[static_cast<std::size_t>(record.tier)];
    }
    [[nodiscard]] Tier tierOf(VarId var) const;
    std::optional<Fact> dispatchEarliest();
    [[nodiscard]] Fact decisionOn(VarId var) const;

    const Engine* engine_;
    const Store* store_;
    std::optional<View> objective_;
    std::vector<Record> records_;
    /// Every variable that is not fixed is in the heap of its tier.
    std::array<ActivityHeap, 3> heaps_;
    std::vector<View> undispatched_;
    Facts suggestions_;
    std::size_t suggestionsTried_ = 0;
    float increment_ = 1;
    /// Targets last for a spell, which is counted in conflicts.
    std::uint64_t spell_ = 0;
    std::uint64_t spellLeft_ = 0;
    /// In events: the longest path of this spell, and how much of the log the targets reflect.
    EventId longestPath_ = 0;
    EventId targetsKnown_ = 0;
    bool hasSketched_ = false;
    bool isListening_ = true;
    bool followsSolution_ = false;
};

} // namespace frond::detail
