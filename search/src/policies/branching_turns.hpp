#pragma once

#include <array>
#include <cstdint>
#include <utility>

namespace frond::detail {

/// Shares the work of a free search between the user's branching and the search's own. Most
/// branchings are written to reach a solution, so the user's has half until then, and a third
/// after.
class BranchingTurns {
public:
    /// Two threads that follow one branching to a first solution would repeat each other, so until
    /// then the calling one mostly follows it, and the others mostly do not.
    enum class Role : std::uint8_t { Alone, Calling, Assisting };

    BranchingTurns(std::uint64_t work, Role role) : role_(role), lastWork_(work) {}

    [[nodiscard]] bool isUsers() const { return isUsers_; }

    /// Books the work since the last call to the side whose turn it is.
    void spendUpTo(std::uint64_t work, bool hasSolution) {
        spent_[isUsers_] += price(hasSolution) * (work - std::exchange(lastWork_, work));
    }
    /// Passes over work that was done by others.
    void skipTo(std::uint64_t work) { lastWork_ = work; }
    void onConflict() { hasFailed_ = true; }

    /// For turns that grow: whether this side is so far ahead that the other should have one.
    [[nodiscard]] bool isFarAhead() const {
        constexpr std::uint64_t firstTurn = 50'000;
        const std::uint64_t other = spent_[!isUsers_];
        return hasFailed_ && spent_[isUsers_] > firstTurn + other + other / 2;
    }
    /// The next turn is for the side that is behind.
    void pass() {
        isUsers_ = spent_[1] < spent_[0];
        hasFailed_ = false;
    }

private:
    [[nodiscard]] std::uint64_t price(bool hasSolution) const {
        if (hasSolution)
            return isUsers_ ? 2 : 1;
        return role_ == (isUsers_ ? Role::Assisting : Role::Calling) ? 8 : 1;
    }

    Role role_;
    bool isUsers_ = true;
    /// A path with no conflict is never given up.
    bool hasFailed_ = false;
    /// By `isUsers_`.
    std::array<std::uint64_t, 2> spent_{};
    std::uint64_t lastWork_;
};

} // namespace frond::detail
