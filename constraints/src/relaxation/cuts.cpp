#include "relaxation/cuts.hpp"

#include "relaxation/rounded_sum.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

constexpr std::size_t mostCutsOfRound = 50;

double lengthOf(const Row& row) {
    double squares = 0;
    for (const Entry entry : row.entries)
        squares += std::pow(static_cast<double>(entry.coefficient), 2);
    return std::sqrt(squares);
}

/// One round of cuts.
class CutFinder {
public:
    explicit CutFinder(Programme& programme)
        : programme_(programme), rows_(programme.rows()),
          point_(programme.simplex().values().begin(), programme.simplex().values().end()) {}

    /// Divides each row that binds by the coefficients of a few of its columns.
    void roundRows() {
        constexpr std::size_t mostDivisors = 4;
        for (std::size_t place = 0; place < programme_.loaded().size(); ++place) {
            if (programme_.simplex().isLoose(place))
                continue;
            const std::size_t index = programme_.loaded()[place];
            const Row& row = rows_.rows[index];
            std::vector<ColumnId> divisors;
            for (const auto [column, coefficient] : row.entries)
                if (std::abs(coefficient) > 1 && isFractional(column) &&
                    divisors.size() < mostDivisors)
                    divisors.push_back(column);
            for (const Wide sign : {1, -1})
                if (!divisors.empty() && (sign > 0 ? row.upper : row.lower))
                    consider({{index, sign}}, divisors);
        }
    }

    /// Takes the columns that are furthest from a whole number.
    void roundTableau() {
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < point_.size(); ++column)
            if (isFractional(column))
                columns.push_back(column);
        if (columns.empty())
            return;
        std::ranges::stable_sort(columns, std::greater(),
                                 [&](std::size_t column) { return distanceToWhole(column); });
        columns.resize(std::min(columns.size(), mostCutsOfRound));
        programme_.work += programme_.workToStart();
        for (const auto& [column, multipliers] : programme_.simplex().tableauRows(columns))
            consider(programme_.wholeMultipliers(multipliers), {static_cast<ColumnId>(column)});
    }

    /// The deepest, as long as the rows grow by no more than half. One may be long, for what counts
    /// nearly all columns, such as the number of sets that a cover needs.
    std::vector<Row> takeBest() {
        std::ranges::stable_sort(found_, std::greater(), &Candidate::depth);
        std::vector<Row> cuts;
        bool hasLongOne = false;
        std::size_t room = 2'000 + rows_.entryCount / 2;
        for (auto& [row, depth] : found_) {
            if (cuts.size() == mostCutsOfRound || row.entries.size() > room ||
                isParallelToAny(row, cuts))
                continue;
            if (row.entries.size() > usualLength() && std::exchange(hasLongOne, true))
                continue;
            room -= row.entries.size();
            cuts.push_back(std::move(row));
        }
        return cuts;
    }

private:
    struct Candidate {
        Row row;
        /// How far the point is beyond it.
        double depth;
    };

    /// A longer cut slows each step of the simplex, and lengthens each nogood.
    [[nodiscard]] std::size_t usualLength() const { return 50 + point_.size() / 5; }
    [[nodiscard]] double distanceToWhole(std::size_t column) const {
        return std::abs(point_[column] - std::round(point_[column]));
    }
    [[nodiscard]] bool isFractional(std::size_t column) const {
        constexpr double nearlyWhole = 0.01;
        return column != programme_.costColumn() && distanceToWhole(column) > nearlyWhole;
    }

    [[nodiscard]] bool isParallelToAny(const Row& row, const std::vector<Row>& others) const {
        constexpr double mostCosine = 0.9;
        const double length = lengthOf(row);
        std::vector<double> direction(point_.size());
        for (const auto [column, coefficient] : row.entries)
            direction[column] = static_cast<double>(coefficient) / length;
        return std::ranges::any_of(others, [&](const Row& other) {
            return std::abs(other.valueAt(direction)) > mostCosine * lengthOf(other);
        });
    }

    void consider(const Multipliers& multipliers, const std::vector<ColumnId>& divisors) {
        constexpr double leastDepth = 1e-4;
        constexpr std::size_t longest = 500;
        const RoundedSum sum(rows_, multipliers, point_, programme_.engine(), programme_.past());
        Candidate best{{}, leastDepth};
        for (const ColumnId column : divisors) {
            programme_.work += 20 + (point_.size() + programme_.entriesOf(multipliers)) / 8;
            std::optional<Row> cut = sum.cutBy(column);
            if (!cut || cut->entries.size() > std::max(usualLength(), longest))
                continue;
            const double excess = cut->valueAt(point_) * (cut->upper ? 1 : -1) -
                                  static_cast<double>(cut->anySide().limit);
            if (const double depth = excess / lengthOf(*cut); depth > best.depth)
                best = {std::move(*cut), depth};
        }
        if (!best.row.entries.empty())
            found_.push_back(std::move(best));
    }

    Programme& programme_;
    const Rows& rows_;
    std::vector<double> point_;
    std::vector<Candidate> found_;
};

} // namespace

bool Cutter::cut(Programme& programme) {
    constexpr int mostRounds = 30;
    constexpr int mostIdleRounds = 3;
    constexpr double leastPartOfRise = 0.02;
    constexpr double leastPartOfGap = 0.003;
    const double cost = programme.cost();
    const EventId root = programme.engine().rootEnd();
    if (roundsLeft_ == 0) {
        if (root == root_ || 3 * spent_ > programme.work)
            return false;
        roundsLeft_ = mostRounds;
        patience_ = root_ == none ? mostIdleRounds : 1;
        firstCost_ = cost;
    } else {
        const double leastRise =
            std::max(leastPartOfRise * (cost - firstCost_), leastPartOfGap * programme.gap());
        patience_ =
            cost - lastCost_ > Simplex::tolerance + leastRise ? mostIdleRounds : patience_ - 1;
        spent_ += programme.work - lastWork_;
    }
    lastWork_ = programme.work;
    root_ = root;
    lastCost_ = cost;

    CutFinder finder(programme);
    if (--roundsLeft_ > 0 && patience_ > 0) {
        finder.roundTableau();
        finder.roundRows();
    }
    std::vector<Row> cuts = finder.takeBest();
    if (cuts.empty())
        roundsLeft_ = 0;
    return programme.replaceLooseCuts(std::move(cuts));
}

} // namespace frond::detail
