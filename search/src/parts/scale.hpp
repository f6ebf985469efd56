#pragma once

#include "parts/cost_table.hpp"
#include "soft/softs.hpp"

#include <frond/solve.hpp>

#include <map>

namespace frond::detail {

/// What a solution pays for one thing. No amounts of a lower rank make up for one of a higher.
struct Price {
    Amount rank = 0;
    Amount amount = 0;
};

/// Below that of every soft constraint.
inline constexpr Amount objectiveRank = -(Amount{1} << 40);

constexpr bool isFuzzy(Criterion criterion) {
    return criterion == Criterion::MaxMin || criterion == Criterion::Leximin;
}

/// By grade. Under `Leximin` each shortfall is a rank, which counts the constraints that have it.
std::vector<Price> pricesOf(const Soft& soft, Criterion criterion);

/// Turns prices into costs whose sums compare as the prices do, rank by rank. It leaves room for
/// more prices, because every result is lost when it has to change.
class Scale {
public:
    /// A solution pays one of these.
    void admit(const std::vector<Price>& prices);
    /// Whether `costOf` is right for all that was admitted.
    [[nodiscard]] bool fits() const { return fits_; }
    /// Makes it fit, unless 60 bits are too few.
    void refit();
    [[nodiscard]] Cost costOf(Price price) const;

private:
    struct Rank {
        /// Divides all its amounts.
        Amount unit = 0;
        /// No solution pays more.
        Amount most = 0;
        /// The units that the next rank leaves room for.
        Wide room = 0;
        Cost costOfUnit = 0;
    };

    std::map<Amount, Rank> ranks_;
    bool fits_ = true;
};

} // namespace frond::detail
