#include "relaxation/relaxation.hpp"

#include "relaxation/equations.hpp"
#include "relaxation/simplex.hpp"
#include "rounding.hpp"

#include <algorithm>
#include <cmath>

namespace frond::detail {

namespace {

constexpr double tolerance = 1e-6;
/// The simplex takes a larger bound for none at all.
constexpr double largestBound = 1e13;

Simplex::Range rangeOf(double min, double max) {
    return {min < -largestBound ? -INFINITY : std::min(min, largestBound),
            max > largestBound ? INFINITY : std::max(max, -largestBound)};
}

bool isWhole(double number) {
    return std::abs(number - std::round(number)) < tolerance;
}

bool isOneValue(const Row& row) {
    return row.lower && row.lower->shown.role == Summation::Role::OneValue;
}

/// The simplex sees each row with a largest coefficient of 1.
double scaleOf(const Row& row) {
    Value largest = 1;
    for (const Entry entry : row.entries)
        largest = std::max(largest, magnitude(entry.coefficient));
    return static_cast<double>(largest);
}

} // namespace

class Relaxation::Solver {
public:
    Solver(Engine& engine, std::optional<View> objective)
        : work(workToRead(engine)), engine_(engine), objective_(objective),
          rows_(readRows(engine, objective)), past_(engine.store(), engine.rootEnd()),
          simplex_(rows_.columns.size()), ranges_(rows_.rows.size()), isLoaded_(rows_.rows.size()),
          isInRow_(rows_.columns.size()) {
        work += 3 * rows_.entryCount + 10 * rows_.rows.size();
    }

    Finding solve(EventId time, std::uint64_t allowance, const Limits& limits) {
        past_ = Past(engine_.store(), time);
        if (rows_.rows.empty())
            return Finding::Nothing;
        if (readBounds() || (std::exchange(isNew_, false) && triesEquations()))
            return Finding::Infeasible;
        if (!Simplex::exists() || rows_.columns.empty())
            return Finding::Nothing;
        const std::uint64_t end = work + allowance;
        Simplex::End outcome = run(end, limits);
        // Feasibility comes first, since a shortage has a shorter proof without the objective.
        if (outcome == Simplex::End::Optimal && objective_ && !std::exchange(hasCosts_, true)) {
            simplex_.setCost(rows_.columnOf[objective_->var()], objective_->isNegated() ? -1 : 1);
            outcome = run(end, limits);
        }
        if (outcome == Simplex::End::Unfinished)
            return Finding::Unfinished;
        if (outcome == Simplex::End::Failed)
            return Finding::Nothing;
        if (outcome == Simplex::End::Optimal)
            return Finding::Feasible;
        if (refutesBy(simplex_))
            return Finding::Infeasible;
        // Where Clp finishes by its primal method, its ray is of no use.
        Simplex elastic = simplex_.elastic();
        do
            outcome = runOnce(elastic, end);
        while (outcome == Simplex::End::Unfinished && work < end && !limits.reached());
        if (outcome == Simplex::End::Unfinished)
            return Finding::Unfinished;
        return refutesBy(elastic) ? Finding::Infeasible : Finding::Nothing;
    }

    std::vector<Deduction> tighten() {
        return hasCosts_ ? sumOf(simplex_, -1).tighten() : std::vector<Deduction>();
    }

    bool dive(std::uint64_t allowance, const Limits& limits) {
        for (const std::uint64_t end = work + allowance;;) {
            // The column that is nearest to its next whole number goes there, or else down.
            const std::span<const double> values = simplex_.values();
            std::size_t chosen = none;
            double nearest = 0;
            for (std::size_t column = 0; column < values.size(); ++column) {
                const double fraction = values[column] - std::floor(values[column]);
                if (!isWhole(values[column]) && fraction > nearest) {
                    nearest = fraction;
                    chosen = column;
                }
            }
            if (chosen == none)
                return true;
            const double below = std::floor(values[chosen]);
            const auto isFeasibleAt = [&](double value) {
                simplex_.setColumn(chosen, {value, value});
                return run(end, limits) == Simplex::End::Optimal;
            };
            if (work > end || (!isFeasibleAt(below + 1) && !isFeasibleAt(below)))
                return false;
        }
    }

    [[nodiscard]] Facts wholeValues() const {
        const std::span<const double> values = simplex_.values();
        Facts facts;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const auto [var, value] = rows_.columns[i];
            if (value ? values[i] > 1 - tolerance
                      : isWhole(values[i]) && std::abs(values[i]) < largestBound)
                facts.push_back(engine_.store().normal(
                    equal(View::of(var), value.value_or(std::llround(values[i])))));
        }
        for (const Row& row : rows_.rows) {
            const auto isTaken = [&](Entry entry) { return values[entry.column] > tolerance; };
            if (!isOneValue(row) || std::any_of(row.entries.begin(), row.entries.end(), isTaken))
                continue;
            const auto spare = std::find_if(row.entries.begin(), row.entries.end(),
                                            [&](Entry entry) { return isSpare(entry.column); });
            if (spare != row.entries.end()) {
                const Column& column = rows_.columns[spare->column];
                facts.push_back(
                    engine_.store().normal(equal(View::of(column.var), column.value.value())));
            }
        }
        return facts;
    }

    std::uint64_t work;
    Deduction refutation;

private:
    bool keep(std::optional<Deduction> found) {
        if (found)
            refutation = std::move(*found);
        return found.has_value();
    }

    bool triesEquations() {
        const auto allowed = static_cast<std::int64_t>(10'000 + 3 * rows_.entryCount);
        std::int64_t left = allowed;
        const bool refutes = keep(refuteEquations(rows_, engine_, past_, left));
        work += allowed - left;
        return refutes;
    }

    /// Brings the simplex up to date. Returns true if a row fails by itself.
    bool readBounds() {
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
            if ((reach.min > range.max &&
                 keep(ExactSum(rows_, {{i, 1}}, engine_, past_).refute())) ||
                (reach.max < range.min &&
                 keep(ExactSum(rows_, {{i, -1}}, engine_, past_).refute())))
                return true;
            ranges_[i] = range;
            if (!row.isLazy && !isLoaded_[i] && !row.entries.empty())
                eager.push_back(i);
        }
        for (std::size_t place = 0; place < loaded_.size(); ++place)
            bound(place);
        load(eager);
        return false;
    }

    void bound(std::size_t place) {
        const double scale = scales_[place];
        const Simplex::Range range = ranges_[loaded_[place]];
        simplex_.setRow(place, rangeOf(range.min / scale, range.max / scale));
    }

    void load(const std::vector<std::size_t>& indices) {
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
            bound(place);
    }

    /// A value that no loaded row speaks of, which its variable may take for free.
    [[nodiscard]] bool isSpare(std::size_t column) const {
        return !isInRow_[column] && boundsOf(rows_.columns[column], past_).max > 0;
    }

    /// Loads the rows that the solution breaks, and returns whether there are any.
    bool loadBroken() {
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
                hasSpare = hasSpare || (isOneValue(row) && isSpare(column));
            }
            if (total > ranges_[i].max + 100 * tolerance ||
                (!hasSpare && total < ranges_[i].min - 100 * tolerance))
                broken.push_back(i);
        }
        work += (rows_.entryCount - loadedEntries_) / 16;
        load(broken);
        return !broken.empty();
    }

    Simplex::End runOnce(Simplex& simplex, std::uint64_t end) {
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

    Simplex::End run(std::uint64_t end, const Limits& limits) {
        for (;;) {
            const Simplex::End outcome = runOnce(simplex_, end);
            if (outcome != Simplex::End::Unfinished &&
                (outcome != Simplex::End::Optimal || !loadBroken()))
                return outcome;
            if (work >= end || limits.reached())
                return Simplex::End::Unfinished;
        }
    }

    bool refutesBy(const Simplex& simplex) {
        return keep(sumOf(simplex, 1).refute()) || keep(sumOf(simplex, -1).refute());
    }

    ExactSum sumOf(const Simplex& simplex, double sign) {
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

    Engine& engine_;
    std::optional<View> objective_;
    Rows rows_;
    Past past_;
    Simplex simplex_;
    /// By row: the bounds that are in force.
    std::vector<Simplex::Range> ranges_;
    std::vector<bool> isLoaded_;
    /// By column: whether a loaded row has it.
    std::vector<bool> isInRow_;
    /// For each row of the simplex, which it is and what it was divided by.
    std::vector<std::size_t> loaded_;
    std::vector<double> scales_;
    std::size_t loadedEntries_ = 0;
    bool isNew_ = true;
    bool hasCosts_ = false;
};

bool Relaxation::hasSimplex() {
    return Simplex::exists();
}

std::uint64_t Relaxation::workToRead(const Engine& engine) {
    return 2'000 + 30 * engine.store().varCount();
}

Relaxation::Relaxation(Engine& engine, std::optional<View> objective)
    : solver_(std::make_unique<Solver>(engine, objective)) {}

Relaxation::~Relaxation() = default;

Relaxation::Finding Relaxation::solve(EventId time, std::uint64_t allowance, const Limits& limits) {
    return solver_->solve(time, allowance, limits);
}

const Deduction& Relaxation::refutation() const {
    return solver_->refutation;
}

std::vector<Deduction> Relaxation::tighten() {
    return solver_->tighten();
}

std::optional<Facts> Relaxation::dive(std::uint64_t allowance, const Limits& limits) {
    return solver_->dive(allowance, limits) ? std::optional(wholeValues()) : std::nullopt;
}

Facts Relaxation::wholeValues() const {
    return solver_->wholeValues();
}

std::uint64_t Relaxation::work() const {
    return solver_->work;
}

} // namespace frond::detail
