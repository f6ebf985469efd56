#pragma once

#include "parts/components.hpp"

#include <optional>

namespace frond::detail {

/// `ModelState::decomposition`: the model's factors, and what is known about their parts.
class Decomposition {
public:
    /// Brings the factors and the plan up to date. False if the prices do not fit one scale.
    bool update(ModelState& state, const std::vector<const Soft*>& softs, Criterion criterion);
    /// As `Buckets::eliminate`, but it plans anew where it must. False if it was stopped.
    bool eliminate(const Limits& limits, const std::function<bool()>& beforeLongWork);

    /// True once for every so many factors that have left, since a sweep reads all the rest.
    bool isTimeToSweep();

    Network& network() { return *network_; }
    Buckets& buckets() { return *buckets_; }

    /// The best values for wide components, by their stamps.
    using Optima = std::map<std::vector<std::uint64_t>, std::vector<std::pair<VarId, Value>>>;
    Optima& optima() { return optima_; }

private:
    /// Of a variable and its neighbours.
    static constexpr std::size_t usualCells = std::size_t{1} << 20;

    void plan() { buckets_ = std::make_unique<Buckets>(*network_, mostCells_); }

    std::unique_ptr<Network> network_;
    std::unique_ptr<Buckets> buckets_;
    std::size_t mostCells_ = usualCells;
    Optima optima_;
    std::size_t removed_ = 0;
};

} // namespace frond::detail
