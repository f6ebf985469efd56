#pragma once

#include "policies/policy.hpp"

namespace frond::detail {

/// The decisions that a true fact rests on, as events, newest first.
std::vector<EventId> decisionsBehind(const Engine& engine, Fact fact);

/// Decisions that a caller puts before those of the search. It serves one search.
class Guide {
public:
    /// The conflicts that it is worth spending on preferred facts, in a fixed order.
    static constexpr std::uint64_t usualPatience = 100;

    enum class Hopeless : std::uint8_t { Refutes, IsSkipped };

    /// These facts are decided first, and the search ends when one turns false. One is hopeless if
    /// no decision is needed for that. Only for a policy that retracts in order of time.
    void assume(Facts facts, Hopeless hopeless = Hopeless::Refutes);
    /// For the first `patience` conflicts, these facts are decided whenever they are open. Later,
    /// up to the first solution, they only replace the search's own decision on their variable.
    void prefer(Facts facts, std::uint64_t patience);

    [[nodiscard]] bool isRefuted() const { return !core_.empty(); }
    /// If refuted: assumed facts that no solution has together.
    [[nodiscard]] const Facts& core() const { return core_; }

    /// Nothing if all of them hold, or if they are refuted.
    std::optional<Fact> nextAssumption(const SearchContext& context);
    /// A preferred fact or the brancher's choice; nothing if all variables are fixed.
    std::optional<Fact> nextDecision(const SearchContext& context);

private:
    /// Skips what was seen to be settled, until a retraction may have opened it again.
    struct Cursor {
        std::size_t position = 0;
        std::uint64_t retractions = 0;

        std::size_t& resume(const Statistics& stats);
    };

    Facts assumed_;
    Hopeless hopeless_ = Hopeless::Refutes;
    Cursor assumedCursor_;
    Facts core_;

    Facts preferred_;
    std::uint64_t patience_ = 0;
    Cursor preferredCursor_;
    /// By variable; `always` for none.
    Facts preferredOn_;
};

} // namespace frond::detail
