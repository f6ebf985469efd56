#include "relaxation/programme.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <cmath>

namespace frond::detail {

namespace {

Simplex::Range rangeOf(double min, double max) {
    constexpr double largestBound = Simplex::largestBound;
    return {min < -largestBound ? -INFINITY : std::min(min, largestBound),
            max > largestBound ? INFINITY : std::max(max, -largestBound)};
}

/// The simplex sees each row with a largest coefficient of 1.
double scaleOf(const Row& row) {
    Value largest = 1;
    for (const Entry entry : row.entries)
        largest = std::max(largest, magnitude(entry.coefficient));
    return static_cast<double>(largest);
}

} // namespace

Programme::Programme(Engine& engine, Rows rows)
    : work(3 * rows.entryCount + 10 * rows.rows.size()), engine_(engine), rows_(std::move(rows)),
      past_(engine.store(), engine.rootEnd()), simplex_(rows_.columns.size()),
      ranges_(rows_.rows.size()), isLoaded_(rows_.rows.size()), isInRow_(rows_.columns.size()) {}

std::optional<Deduction> Programme::moveTo(EventId time) {
    past_ = Past(engine_.store(), time);
    work += rows_.columns.size() / 2 + rows_.rows.size() + rows_.entryCount / 8;
    std::vector<Simplex::Range> bounds;
    for (const Column& column : rows_.columns) {
        const Interval range = boundsOf(column, past_);
        bounds.push_back({static_cast<double>(range.min), static_cast<double>(range.max)});
        simplex_.setColumn(bounds.size() - 1, rangeOf(bounds.back().min, bounds.back().max));
    }
    std::vector<std::size_t> eager;
    for (std::size_t i = 0; i < rows_.rows.size(); ++i) {
        const Row& row = rows_.rows[i];
        Simplex::Range reach{0, 0};
        for (const auto [column, coefficient] : row.entries) {
            const auto factor = static_cast<double>(coefficient);
            reach.min += factor * (factor > 0 ? bounds[column].min : bounds[column].max);
            reach.max += factor * (factor > 0 ? bounds[column].max : bounds[column].min);
        }
        const Simplex::Range range{
            isInForce(row.lower, engine_, past_) ? -static_cast<double>(row.lower->limit)
                                                 : -INFINITY,
            isInForce(row.upper, engine_, past_) ? static_cast<double>(row.upper->limit)
                                                 : INFINITY};
        if (reach.min > range.max || reach.max < range.min)
            if (auto refutation =
                    ExactSum(rows_, {{i, reach.min > range.max ? 1 : -1}}, engine_, past_).refute())
                return refutation;
        ranges_[i] = range;
        if (!row.isLazy && !isLoaded_[i] && !row.entries.empty())
            eager.push_back(i);
    }
    for (std::size_t place = 0; place < loaded_.size(); ++place)
        simplex_.setRow(place, rangeAt(place));
    load(eager);
    return std::nullopt;
}

Simplex::Range Programme::rangeAt(std::size_t place) const {
    const Simplex::Range range = ranges_[loaded_[place]];
    return rangeOf(range.min / scales_[place], range.max / scales_[place]);
}

void Programme::load(const std::vector<std::size_t>& indices) {
    if (indices.empty())
        return;
    Simplex::NewRows fresh;
    for (const std::size_t index : indices) {
        isLoaded_[index] = true;
        loaded_.push_back(index);
        scales_.push_back(scaleOf(rows_.rows[index]));
        for (const auto [column, coefficient] : rows_.rows[index].entries) {
            isInRow_[column] = true;
            fresh.columns.push_back(static_cast<int>(column));
            fresh.coefficients.push_back(static_cast<double>(coefficient) / scales_.back());
        }
        fresh.starts.push_back(static_cast<int>(fresh.columns.size()));
    }
    simplex_.addRows(fresh);
    loadedEntries_ += fresh.columns.size();
    for (std::size_t place = loaded_.size() - indices.size(); place < loaded_.size(); ++place)
        simplex_.setRow(place, rangeAt(place));
}

void Programme::loadDomains() {
    std::vector<std::size_t> domains;
    for (std::size_t i = 0; i < rows_.rows.size(); ++i)
        if (!isLoaded_[i] && rows_.rows[i].isOneValue())
            domains.push_back(i);
    load(domains);
}

bool Programme::isSpare(std::size_t column) const {
    return !isInRow_[column] && boundsOf(rows_.columns[column], past_).max > 0;
}

bool Programme::loadBroken() {
    constexpr double leeway = 1e-4;
    const std::span<const double> values = simplex_.values();
    std::vector<std::size_t> broken;
    for (std::size_t i = 0; i < rows_.rows.size(); ++i) {
        if (isLoaded_[i] || rows_.rows[i].entries.empty())
            continue;
        const Row& row = rows_.rows[i];
        bool hasSpare = false;
        double total = 0;
        for (const auto [column, coefficient] : row.entries) {
            total += static_cast<double>(coefficient) * values[column];
            hasSpare = hasSpare || (row.isOneValue() && isSpare(column));
        }
        if (total > ranges_[i].max + leeway || (!hasSpare && total < ranges_[i].min - leeway))
            broken.push_back(i);
    }
    work += (rows_.entryCount - loadedEntries_) / 16;
    load(broken);
    return !broken.empty();
}

Simplex::End Programme::runOnce(Simplex& simplex, std::uint64_t end) {
    // Some hundredths of a second pass between two looks at the limits.
    constexpr std::uint64_t workOfOneRun = 500'000;
    const std::uint64_t size = loaded_.size() + rows_.columns.size();
    const std::uint64_t toStart = 500 + 2 * size + loadedEntries_ / 4;
    const std::uint64_t toPivot = 15 + size / 25;
    const std::uint64_t spare =
        std::clamp(end > work ? end - work : 0, 4 * toStart, workOfOneRun + 4 * toStart);
    int pivots = static_cast<int>(spare / toPivot);
    const Simplex::End outcome = simplex.run(pivots);
    work += toStart + pivots * toPivot;
    return outcome;
}

Simplex::End Programme::run(std::uint64_t end, const Limits& limits) {
    for (;;) {
        const Simplex::End outcome = runOnce(simplex_, end);
        if (outcome != Simplex::End::Unfinished &&
            (outcome != Simplex::End::Optimal || !loadBroken()))
            return outcome;
        if (work >= end || limits.reached())
            return Simplex::End::Unfinished;
    }
}

Simplex::End Programme::runAside(Simplex& copy, std::uint64_t end, const Limits& limits) {
    for (;;)
        if (const Simplex::End outcome = runOnce(copy, end);
            outcome != Simplex::End::Unfinished || work >= end || limits.reached())
            return outcome;
}

ExactSum Programme::sumOf(const Simplex& simplex, double sign) {
    const std::vector<double> found = simplex.multipliers();
    double largest = 0;
    for (const double multiplier : found)
        largest = std::max(largest, std::abs(multiplier));
    std::vector<std::pair<std::size_t, double>> weights;
    for (std::size_t place = 0; place < found.size() && std::isfinite(largest); ++place) {
        if (std::abs(found[place]) > 1e-9 * largest) {
            weights.emplace_back(loaded_[place], sign * found[place] / scales_[place]);
            work += 2 * rows_.rows[loaded_[place]].entries.size();
        }
    }
    return {rows_, wholeMultipliers(weights), engine_, past_};
}

} // namespace frond::detail
