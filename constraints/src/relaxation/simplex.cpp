#include "relaxation/simplex.hpp"

#ifdef FROND_HAS_CLP

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>

#include <algorithm>

namespace frond::detail {

namespace {

/// Clp frees its factors when a run ends, so their size is read at each step.
struct FactorGauge final : ClpEventHandler {
    int event(Event kind) override {
        constexpr int goOn = -1;
        if (kind == endOfIteration)
            fillIn = model_->factorization()->numberElements() - 2 * model_->numberRows();
        return goOn;
    }
    [[nodiscard]] ClpEventHandler* clone() const override { return new FactorGauge(*this); }

    int fillIn = 0;
};

double forClp(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

} // namespace

bool Simplex::exists() {
    return true;
}

Simplex::Simplex(std::size_t columnCount) : clp_(std::make_shared<ClpSimplex>()) {
    constexpr unsigned keepsRay = 32;
    clp_->setLogLevel(0);
    clp_->scaling(0); // The rows come scaled.
    clp_->setPerturbation(50);
    clp_->setSpecialOptions(clp_->specialOptions() | keepsRay);
    const FactorGauge gauge;
    clp_->passInEventHandler(&gauge);
    const std::vector<CoinBigIndex> starts(columnCount + 1);
    clp_->loadProblem(static_cast<int>(columnCount), 0, starts.data(), nullptr, nullptr, nullptr,
                      nullptr, nullptr, nullptr, nullptr);
}

void Simplex::addRows(const NewRows& rows) {
    clp_->addRows(static_cast<int>(rows.starts.size() - 1), nullptr, nullptr, rows.starts.data(),
                  rows.columns.data(), rows.coefficients.data());
}

void Simplex::removeRows(const std::vector<int>& rows) {
    clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void Simplex::setRow(std::size_t row, Range range) {
    clp_->setRowBounds(static_cast<int>(row), forClp(range.min), forClp(range.max));
}

void Simplex::setColumn(std::size_t column, Range range) {
    clp_->setColumnBounds(static_cast<int>(column), forClp(range.min), forClp(range.max));
}

void Simplex::setCost(std::size_t column, double cost) {
    clp_->setObjectiveCoefficient(static_cast<int>(column), cost);
}

Simplex::End Simplex::run(int& pivots) {
    clp_->setMaximumIterations(pivots);
    try {
        // Keeping the factors between runs is faster, but Clp 1.17 then reads memory that it freed.
        clp_->dual();
    } catch (const CoinError&) {
        return End::Failed;
    }
    pivots = clp_->numberIterations();
    if (clp_->isProvenOptimal())
        return End::Optimal;
    if (clp_->isProvenPrimalInfeasible())
        return End::Infeasible;
    return clp_->isIterationLimitReached() ? End::Unfinished : End::Failed;
}

std::size_t Simplex::fillIn() const {
    return std::max(0, dynamic_cast<const FactorGauge&>(*clp_->eventHandler()).fillIn);
}

std::span<const double> Simplex::values() const {
    return {clp_->getColSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::vector<double> Simplex::multipliers() const {
    const std::unique_ptr<double[]> ray(clp_->infeasibilityRay());
    const double* const first = clp_->isProvenOptimal() ? clp_->getRowPrice() : ray.get();
    return first == nullptr ? std::vector<double>()
                            : std::vector(first, first + clp_->numberRows());
}

std::map<std::size_t, std::vector<double>>
Simplex::tableauRows(std::span<const std::size_t> columns) {
    // A run on a copy factorises the basis, and leaves the factors for us to read.
    constexpr int keepsFactors = 1;
    ClpSimplex copy(*clp_);
    std::map<std::size_t, std::vector<double>> rows;
    try {
        copy.dual(0, keepsFactors);
    } catch (const CoinError&) {
        return rows;
    }
    if (!copy.isProvenOptimal() || copy.pivotVariable() == nullptr || copy.rowArray(0) == nullptr)
        return rows;
    for (int row = 0; row < copy.numberRows(); ++row) {
        const auto column = static_cast<std::size_t>(copy.pivotVariable()[row]);
        if (std::ranges::find(columns, column) == columns.end())
            continue;
        rows[column].resize(copy.numberRows());
        copy.getBInvRow(row, rows[column].data());
    }
    return rows;
}

bool Simplex::isLoose(std::size_t row) const {
    return clp_->getRowStatus(static_cast<int>(row)) == ClpSimplex::basic;
}

Simplex Simplex::elastic(std::size_t firstRow, std::size_t rowCount) const {
    Simplex copy = *this;
    copy.clp_ = std::make_shared<ClpSimplex>(*clp_);
    copy.clp_->eventHandler()->setSimplex(copy.clp_.get());
    for (int column = 0; column < clp_->numberColumns(); ++column)
        copy.setCost(column, 0);
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> signs;
    for (std::size_t row = firstRow; row < firstRow + rowCount; ++row) {
        for (const double sign : {1.0, -1.0}) {
            rows.push_back(static_cast<int>(row));
            signs.push_back(sign);
            starts.push_back(starts.back() + 1);
        }
    }
    const std::vector<double> costs(rows.size(), 1);
    copy.clp_->addColumns(static_cast<int>(rows.size()), nullptr, nullptr, costs.data(),
                          starts.data(), rows.data(), signs.data());
    return copy;
}

} // namespace frond::detail

#else

namespace frond::detail {

bool Simplex::exists() {
    return false;
}

Simplex::Simplex(std::size_t /*columnCount*/) {}
void Simplex::addRows(const NewRows& /*rows*/) {}
void Simplex::removeRows(const std::vector<int>& /*rows*/) {}
void Simplex::setRow(std::size_t /*row*/, Range /*range*/) {}
void Simplex::setColumn(std::size_t /*column*/, Range /*range*/) {}
void Simplex::setCost(std::size_t /*column*/, double /*cost*/) {}

Simplex::End Simplex::run(int& /*pivots*/) {
    return End::Failed;
}

std::size_t Simplex::fillIn() const {
    return 0;
}

std::span<const double> Simplex::values() const {
    return {};
}

std::vector<double> Simplex::multipliers() const {
    return {};
}

std::map<std::size_t, std::vector<double>>
Simplex::tableauRows(std::span<const std::size_t> /*columns*/) {
    return {};
}

bool Simplex::isLoose(std::size_t /*row*/) const {
    return true;
}

Simplex Simplex::elastic(std::size_t /*firstRow*/, std::size_t /*rowCount*/) const {
    return *this;
}

} // namespace frond::detail

#endif
