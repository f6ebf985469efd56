#include "relaxation/relaxation.hpp"

#include "relaxation/clarify.hpp"
#include "relaxation/cuts.hpp"
#include "relaxation/equations.hpp"
#include "relaxation/pseudocosts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace frond::detail {

namespace {

std::vector<bool> binaryColumns(const Programme& programme) {
    std::vector<bool> isBinary;
    for (const Column& column : programme.rows().columns) {
        const Interval range = boundsOf(column, programme.past());
        isBinary.push_back(range.max - range.min <= 1);
    }
    return isBinary;
}

} // namespace

class Relaxation::Solver {
public:
    Solver(Engine& engine, std::optional<View> objective, EventId time)
        : programme(engine, readRows(engine, time, objective)), engine_(engine),
          objective_(objective) {
        programme.work += workToRead(engine);
    }

    Finding solve(EventId time, std::uint64_t allowance, const Limits& limits) {
        lastSum_.reset();
        if (rows_.rows.empty())
            return Finding::Nothing;
        if (keep(programme.moveTo(time)) || (std::exchange(isNew_, false) && triesEquations()))
            return Finding::Infeasible;
        if (!Simplex::exists() || rows_.columns.empty())
            return Finding::Nothing;
        const std::uint64_t end = programme.work + allowance;
        // Where there may be a shortage, the cost waits: the proof is shorter without it.
        if (isKnownFeasible)
            takeUpCost();
        Simplex::End outcome = programme.run(end, limits);
        if (outcome == Simplex::End::Optimal && takeUpCost())
            outcome = programme.run(end, limits);
        while (outcome == Simplex::End::Optimal && programme.hasCost() &&
               time == engine_.rootEnd() && programme.work < end && !limits.reached() &&
               cutter_.cut(programme))
            outcome = programme.run(end, limits);
        if (outcome == Simplex::End::Unfinished)
            return Finding::Unfinished;
        if (outcome == Simplex::End::Failed)
            return Finding::Nothing;
        if (programme.hasCost())
            pseudocosts_.observe(
                outcome == Simplex::End::Optimal
                    ? programme.cost()
                    : static_cast<double>(programme.past().max(objective_.value())));
        if (outcome == Simplex::End::Optimal)
            return Finding::Feasible;
        if (refutesBy(simplex_))
            return Finding::Infeasible;
        // Where Clp finishes by its primal method, its ray is of no use.
        Simplex elastic = simplex_.elastic(0, programme.loaded().size());
        if (programme.runAside(elastic, end, limits) == Simplex::End::Unfinished)
            return Finding::Unfinished;
        return refutesBy(elastic) ? Finding::Infeasible : Finding::Nothing;
    }

    void clarify(std::uint64_t allowance, const Limits& limits) {
        if (lastSum_)
            keep(detail::clarify(*lastSum_, programme, allowance, limits));
    }

    std::vector<Deduction> tighten() {
        if (!programme.hasCost())
            return {};
        // Writing the reasons should cost no more than starting the simplex.
        constexpr std::size_t factsPerWork = 4;
        std::vector<Deduction> found =
            programme.sumOf(simplex_, -1).tighten(factsPerWork * programme.workToStart());
        for (const Deduction& deduction : found)
            programme.work += deduction.facts.size() / factsPerWork;
        return found;
    }

    bool dive(std::uint64_t allowance, const Limits& limits) {
        for (const std::uint64_t end = programme.work + allowance;;) {
            // The column that is nearest to its next whole number goes there, or else down.
            const std::span<const double> values = simplex_.values();
            std::size_t chosen = none;
            double nearest = 0;
            for (std::size_t column = 0; column < values.size(); ++column) {
                const double fraction = values[column] - std::floor(values[column]);
                if (!Simplex::isWhole(values[column]) && fraction > nearest) {
                    nearest = fraction;
                    chosen = column;
                }
            }
            if (chosen == none)
                return true;
            const double below = std::floor(values[chosen]);
            const auto isFeasibleAt = [&](double value) {
                simplex_.setColumn(chosen, {value, value});
                return programme.run(end, limits) == Simplex::End::Optimal;
            };
            if (programme.work > end || (!isFeasibleAt(below + 1) && !isFeasibleAt(below)))
                return false;
        }
    }

    [[nodiscard]] Facts wholeValues() const {
        const std::span<const double> values = simplex_.values();
        Facts facts;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const auto [var, value] = rows_.columns[i];
            if (value ? values[i] > 1 - Simplex::tolerance
                      : Simplex::isWhole(values[i]) && std::abs(values[i]) < Simplex::largestBound)
                facts.push_back(engine_.store().normal(
                    equal(View::of(var), value.value_or(std::llround(values[i])))));
        }
        for (const Row& row : rows_.rows) {
            const auto isTaken = [&](Entry entry) {
                return values[entry.column] > Simplex::tolerance;
            };
            if (!row.isOneValue() || std::any_of(row.entries.begin(), row.entries.end(), isTaken))
                continue;
            const auto spare =
                std::find_if(row.entries.begin(), row.entries.end(),
                             [&](Entry entry) { return programme.isSpare(entry.column); });
            if (spare != row.entries.end()) {
                const Column& column = rows_.columns[spare->column];
                facts.push_back(
                    engine_.store().normal(equal(View::of(column.var), column.value.value())));
            }
        }
        return facts;
    }

    [[nodiscard]] std::map<VarId, Value> roundedValues() const {
        const std::span<const double> values = simplex_.values();
        std::map<VarId, Value> rounded;
        for (std::size_t i = 0; i < values.size(); ++i)
            if (const auto [var, value] = rows_.columns[i];
                !value && std::abs(values[i]) < Simplex::largestBound)
                rounded[var] = std::llround(values[i]);
        return rounded;
    }

    std::optional<Fact> branch() {
        const auto rounding = pseudocosts_.choose(simplex_.values(), programme.cost());
        if (!rounding)
            return std::nullopt;
        const auto [var, value] = rows_.columns[rounding->column];
        const View x = View::of(var);
        const Value above = std::llround(std::ceil(simplex_.values()[rounding->column]));
        const Fact up = engine_.store().normal(value ? equal(x, *value) : atLeast(x, above));
        return rounding->isUp ? up : !up;
    }

    Programme programme;
    Deduction refutation;
    bool isKnownFeasible = false;

private:
    /// False if there is none, or the programme has it already.
    bool takeUpCost() {
        if (!objective_ || programme.hasCost())
            return false;
        programme.minimise(*objective_);
        return true;
    }

    bool keep(std::optional<Deduction> found) {
        if (found)
            refutation = std::move(*found);
        return found.has_value();
    }

    bool triesEquations() {
        const auto allowed = static_cast<std::int64_t>(10'000 + 3 * rows_.entryCount);
        std::int64_t left = allowed;
        const bool refutes = keep(refuteEquations(rows_, engine_, programme.past(), left));
        programme.work += allowed - left;
        return refutes;
    }

    bool refutesBy(const Simplex& simplex) {
        return keep(lastSum_.emplace(programme.sumOf(simplex, 1)).refute()) ||
               keep(lastSum_.emplace(programme.sumOf(simplex, -1)).refute());
    }

    Engine& engine_;
    std::optional<View> objective_;
    const Rows& rows_ = programme.rows();
    Simplex& simplex_ = programme.simplex();
    Pseudocosts pseudocosts_{binaryColumns(programme),
                             objective_ ? rows_.columnOf[objective_->var()] : none};
    Cutter cutter_;
    /// The refutation, if it came from the simplex.
    std::optional<ExactSum> lastSum_;
    bool isNew_ = true;
};

bool Relaxation::hasSimplex() {
    return Simplex::exists();
}

std::uint64_t Relaxation::workToRead(const Engine& engine) {
    // Far more filters than variables are mostly a large, dense graph, which is slow to read.
    const std::size_t vars = engine.store().varCount();
    const std::size_t usualFilters = std::max<std::size_t>(4 * vars, 20'000);
    const std::size_t further = std::max(engine.filterSlots(), usualFilters) - usualFilters;
    return 2'000 + 30 * vars + 150 * further;
}

Relaxation::Relaxation(Engine& engine, std::optional<View> objective)
    : Relaxation(engine, objective, engine.rootEnd()) {}

Relaxation::Relaxation(Engine& engine, std::optional<View> objective, EventId time)
    : solver_(std::make_unique<Solver>(engine, objective, time)) {}

Relaxation::~Relaxation() = default;

Relaxation::Finding Relaxation::solve(EventId time, std::uint64_t allowance, const Limits& limits) {
    return solver_->solve(time, allowance, limits);
}

void Relaxation::noteSolution() {
    solver_->isKnownFeasible = true;
}

const Deduction& Relaxation::refutation() const {
    return solver_->refutation;
}

void Relaxation::clarify(std::uint64_t allowance, const Limits& limits) {
    solver_->clarify(allowance, limits);
}

double Relaxation::cost() const {
    return solver_->programme.cost();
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

std::map<VarId, Value> Relaxation::roundedValues() const {
    return solver_->roundedValues();
}

std::optional<Fact> Relaxation::branch() {
    return solver_->branch();
}

std::uint64_t Relaxation::work() const {
    return solver_->programme.work;
}

} // namespace frond::detail
