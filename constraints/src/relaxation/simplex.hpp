#pragma once

#include <cmath>
#include <map>
#include <memory>
#include <span>
#include <vector>

class ClpSimplex;

namespace frond::detail {

/// The dual simplex of COIN-OR Clp, warm-started. Nothing that it says is trusted.
class Simplex {
public:
    enum class End : unsigned char { Optimal, Infeasible, Unfinished, Failed };
    /// A bound may be infinite.
    struct Range {
        double min;
        double max;
    };
    /// Rows to add, one after another.
    struct NewRows {
        std::vector<int> starts{0};
        std::vector<int> columns;
        std::vector<double> coefficients;
    };

    /// A larger bound is as good as none.
    static constexpr double largestBound = 1e13;

    static constexpr double tolerance = 1e-6;
    static bool isWhole(double number) { return std::abs(number - std::round(number)) < tolerance; }

    /// False in a build without Clp, where each run fails.
    static bool exists();

    explicit Simplex(std::size_t columnCount);

    /// They have no bounds yet.
    void addRows(const NewRows& rows);
    /// The later ones move up.
    void removeRows(const std::vector<int>& rows);
    void setRow(std::size_t row, Range range);
    void setColumn(std::size_t column, Range range);
    void setCost(std::size_t column, double cost);

    /// Makes at most `pivots` steps, and leaves in it how many it made.
    End run(int& pivots);
    /// How far the factors of the basis were from those of a trivial one, at the last step.
    [[nodiscard]] std::size_t fillIn() const;
    [[nodiscard]] std::span<const double> values() const;
    /// By row, up to their common sign: the duals of an optimum, or else a ray. May be empty.
    [[nodiscard]] std::vector<double> multipliers() const;
    /// After an optimum: for each of these columns that is in the basis, the multipliers of the sum
    /// that has no other such column.
    std::map<std::size_t, std::vector<double>> tableauRows(std::span<const std::size_t> columns);
    /// After an optimum: whether it would be one without this row.
    [[nodiscard]] bool isLoose(std::size_t row) const;
    /// The same problem, in which these rows may be broken at a cost, and nothing else costs. Its
    /// duals do for a ray.
    [[nodiscard]] Simplex elastic(std::size_t firstRow, std::size_t rowCount) const;

private:
    std::shared_ptr<ClpSimplex> clp_;
};

} // namespace frond::detail
