#include "relaxation/pseudocosts.hpp"

#include "relaxation/simplex.hpp"

#include <algorithm>
#include <cmath>

namespace frond::detail {

std::optional<Pseudocosts::Rounding> Pseudocosts::choose(std::span<const double> values,
                                                         double cost) {
    trial_.reset();
    std::pair<bool, double> best{false, -1};
    for (std::size_t column = 0; column < values.size(); ++column) {
        const double fraction = values[column] - std::floor(values[column]);
        if (column == costColumn_ || Simplex::isWhole(values[column]) ||
            std::abs(values[column]) >= Simplex::largestBound)
            continue;
        // The mean of all columns counts as one observation of each.
        const auto expected = [&](bool isUp) {
            const Mean own = means_[column][isUp];
            const double usual = overall_[isUp].sum / overall_[isUp].count;
            return (own.sum + usual) / (own.count + 1) * (isUp ? 1 - fraction : fraction);
        };
        if (const std::pair<bool, double> score(isBinary_[column],
                                                expected(false) * expected(true));
            score > best) {
            best = score;
            const bool isUp = fraction > 0.5;
            trial_ = {{column, isUp}, isUp ? 1 - fraction : fraction, cost};
        }
    }
    return trial_ ? std::optional(trial_->rounding) : std::nullopt;
}

void Pseudocosts::observe(double cost) {
    if (!trial_)
        return;
    const auto [column, isUp] = trial_->rounding;
    for (Mean* mean : {&means_[column][isUp], &overall_[isUp]}) {
        mean->sum += std::max(0.0, cost - trial_->cost) / trial_->distance;
        ++mean->count;
    }
    trial_.reset();
}

} // namespace frond::detail
