#pragma once

#include "covers/exact_cover.hpp"
#include "loop/purpose.hpp"
#include "random.hpp"

namespace frond::detail {

/// Lists the solutions of an `ExactCover` depth first, by Knuth's Algorithm X (2000) on bitsets. It
/// takes the item with the fewest options left, and tries the large ones first, since they are the
/// hardest to place later.
class CoverSearch {
public:
    enum class End : std::uint8_t { Found, Unfinished, Exhausted };

    /// With small options, learning does better; and the bitsets must fit.
    static bool suits(const ExactCover& cover);
    CoverSearch(ExactCover cover, Random& random);

    /// Goes on to the next solution, or for about `allowance`.
    End advance(Work allowance);
    /// After `Found`: what the chosen options say.
    [[nodiscard]] Facts facts() const;
    /// So far.
    [[nodiscard]] Work work() const;

private:
    /// A set of options.
    using Bits = std::vector<std::uint64_t>;
    struct Level {
        /// Those that share no item with a choice above.
        Bits possible;
        /// Of its item, with the next one last.
        std::vector<std::uint32_t> untried{};
        std::uint32_t chosen = none;
        /// The open items with the fewest options, which a choice is likeliest to leave with none.
        std::vector<std::uint32_t> scarce{};
    };

    /// Gives the last level its item. False if all needed ones are covered.
    bool chooseItem();
    /// Makes the next choice of the last level. False if that is seen to fail.
    bool descend();
    bool hasOption(std::uint32_t item, const Bits& possible);
    void markChoice(bool isCovered);

    ExactCover cover_;
    /// By item.
    std::vector<Bits> optionsOf_;
    std::vector<std::uint32_t> counts_;
    std::vector<bool> isCovered_;
    std::vector<Level> path_;
    std::uint64_t steps_ = 0;
};

} // namespace frond::detail
