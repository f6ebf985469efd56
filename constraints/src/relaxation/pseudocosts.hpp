#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace frond::detail {

/// Chooses the column to branch on, by what rounding each has cost so far (Bénichou et al. 1971).
class Pseudocosts {
public:
    struct Rounding {
        std::size_t column;
        bool isUp;
    };

    /// By column: whether it has two values. Those are choices, and the others mostly follow. The
    /// objective's column only follows, and is never chosen.
    Pseudocosts(std::vector<bool> isBinary, std::size_t costColumn)
        : isBinary_(std::move(isBinary)), costColumn_(costColumn), means_(isBinary_.size()) {}

    /// Nothing if all values are whole. `cost` is that of the values.
    std::optional<Rounding> choose(std::span<const double> values, double cost);
    /// The cost after the last choice. Later calls are ignored.
    void observe(double cost);

private:
    struct Mean {
        double sum = 0;
        double count = 0;
    };
    struct Trial {
        Rounding rounding;
        double distance;
        double cost;
    };

    std::vector<bool> isBinary_;
    std::size_t costColumn_;
    /// The cost of each unit, downwards and upwards: by column, and for all of them.
    std::vector<std::array<Mean, 2>> means_;
    std::array<Mean, 2> overall_{{{1e-6, 1}, {1e-6, 1}}};
    std::optional<Trial> trial_;
};

} // namespace frond::detail
