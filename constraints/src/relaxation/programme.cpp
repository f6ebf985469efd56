#include "relaxation/programme.hpp"

#include "relaxation/subtour_cuts.hpp"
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
    loosenObjective();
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

void Programme::minimise(View objective) {
    const auto least = static_cast<double>(past_.min(objective));
    aim_ = {objective, rows_.columnOf[objective.var()], least - std::abs(least) - 1};
    simplex_.setCost(aim_->column, objective.isNegated() ? -1 : 1);
    loosenObjective();
}

void Programme::loosenObjective() {
    if (!aim_)
        return;
    const auto most = static_cast<double>(past_.max(aim_->view));
    simplex_.setColumn(aim_->column, aim_->view.isNegated() ? rangeOf(-most, -aim_->floor)
                                                            : rangeOf(aim_->floor, most));
}

double Programme::cost() const {
    const Aim& aim = aim_.value();
    return simplex_.values()[aim.column] * (aim.view.isNegated() ? -1 : 1);
}

double Programme::gap() const {
    return static_cast<double>(past_.max(aim_.value().view)) - cost();
}

bool Programme::replaceLooseCuts(std::vector<Row> cuts) {
    const bool hasDropped = dropLooseCuts();
    std::vector<std::size_t> indices;
    for (Row& cut : cuts) {
        indices.push_back(rows_.rows.size());
        const auto limit = static_cast<double>(cut.anySide().limit);
        ranges_.push_back(cut.upper ? Simplex::Range{-INFINITY, limit}
                                    : Simplex::Range{-limit, INFINITY});
        rows_.entryCount += cut.entries.size();
        rows_.rows.push_back(std::move(cut));
    }
    isLoaded_.resize(rows_.rows.size());
    load(indices);
    return hasDropped || !indices.empty();
}

bool Programme::dropLooseCuts() {
    // Cuts are loaded as they are made, so their places are in the order of their rows.
    std::vector<int> dropped;
    std::size_t rowCount = firstCut_;
    for (std::size_t place = 0; place < loaded_.size(); ++place) {
        std::size_t index = loaded_[place];
        if (index >= firstCut_ && simplex_.isLoose(place)) {
            dropped.push_back(static_cast<int>(place));
            rows_.entryCount -= rows_.rows[index].entries.size();
            loadedEntries_ -= rows_.rows[index].entries.size();
            continue;
        }
        if (index >= firstCut_) {
            std::swap(rows_.rows[rowCount], rows_.rows[index]);
            ranges_[rowCount] = ranges_[index];
            index = rowCount++;
        }
        loaded_[place - dropped.size()] = index;
        scales_[place - dropped.size()] = scales_[place];
    }
    loaded_.resize(loaded_.size() - dropped.size());
    scales_.resize(loaded_.size());
    rows_.rows.resize(rowCount);
    ranges_.resize(rowCount);
    isLoaded_.resize(rowCount);
    if (!dropped.empty())
        simplex_.removeRows(dropped);
    return !dropped.empty();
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
        const double total = row.valueAt(values);
        const bool hasSpare =
            row.isOneValue() &&
            std::ranges::any_of(row.entries, [&](Entry entry) { return isSpare(entry.column); });
        if (total > ranges_[i].max + leeway || (!hasSpare && total < ranges_[i].min - leeway))
            broken.push_back(i);
    }
    work += (rows_.entryCount - loadedEntries_) / 16;
    load(broken);
    return !broken.empty();
}

bool Programme::cutSubtours() {
    if (!hasCost())
        return false;
    std::vector<Row> cuts;
    for (const Tour& tour : rows_.tours) {
        work += tour.nodeCount * tour.nodeCount / 4;
        for (Row& cut : findSubtourCuts(tour, simplex_.values()))
            if (isInForce(cut.upper, engine_, past_))
                cuts.push_back(std::move(cut));
    }
    return !cuts.empty() && replaceLooseCuts(std::move(cuts));
}

std::uint64_t Programme::workToStart() const {
    return 500 + 2 * (loaded_.size() + rows_.columns.size()) + loadedEntries_ / 4;
}

std::uint64_t Programme::workToPivot(const Simplex& simplex) const {
    // A shortage is worth its price, so only the long way to an optimum pays for dense factors.
    const std::size_t size = loaded_.size() + rows_.columns.size();
    return 15 + std::max(size, hasCost() ? simplex.fillIn() : 0) / 25;
}

Simplex::End Programme::runOnce(Simplex& simplex, std::uint64_t end) {
    // Some hundredths of a second pass between two looks at the limits.
    constexpr std::uint64_t workOfOneRun = 500'000;
    const std::uint64_t toStart = workToStart();
    const std::uint64_t spare =
        std::clamp(end > work ? end - work : 0, 4 * toStart, workOfOneRun + 4 * toStart);
    int pivots = static_cast<int>(spare / workToPivot(simplex));
    const Simplex::End outcome = simplex.run(pivots);
    work += toStart + pivots * workToPivot(simplex);
    return outcome;
}

Simplex::End Programme::run(std::uint64_t end, const Limits& limits) {
    while (!limits.reached()) {
        const Simplex::End outcome = runOnce(simplex_, end);
        if (outcome != Simplex::End::Unfinished &&
            (outcome != Simplex::End::Optimal || !(loadBroken() || cutSubtours())))
            return outcome;
        if (work >= end)
            break;
    }
    return Simplex::End::Unfinished;
}

Simplex::End Programme::runAside(Simplex& copy, std::uint64_t end, const Limits& limits) {
    while (!limits.reached())
        if (const Simplex::End outcome = runOnce(copy, end);
            outcome != Simplex::End::Unfinished || work >= end)
            return outcome;
    return Simplex::End::Unfinished;
}

ExactSum Programme::sumOf(const Simplex& simplex, double sign) {
    const Multipliers multipliers = wholeMultipliers(simplex.multipliers(), sign);
    work += 2 * entriesOf(multipliers);
    return {rows_, multipliers, engine_, past_};
}

std::size_t Programme::entriesOf(const Multipliers& multipliers) const {
    std::size_t count = 0;
    for (const auto& [row, multiplier] : multipliers)
        count += rows_.rows[row].entries.size();
    return count;
}

Multipliers Programme::wholeMultipliers(const std::vector<double>& found, double sign) const {
    double largest = 0;
    for (const double multiplier : found)
        largest = std::max(largest, std::abs(multiplier));
    std::vector<std::pair<std::size_t, double>> weights;
    for (std::size_t place = 0; place < found.size() && std::isfinite(largest); ++place) {
        if (std::abs(found[place]) > 1e-9 * largest)
            weights.emplace_back(loaded_[place], sign * found[place] / scales_[place]);
    }
    return detail::wholeMultipliers(weights);
}

} // namespace frond::detail
