#pragma once

#include <frond/result.hpp>

namespace frond::detail {

/// Lets the search layer fill in a `Result`, and later layers read one by `VarId`.
struct ResultAccess {
    static Status& status(Result& result) { return result.status_; }
    static bool& exhaustive(Result& result) { return result.exhaustive_; }
    static std::shared_ptr<Anchor>& anchor(Result& result) { return result.anchor_; }
    static const Anchor* anchor(const Result& result) { return result.anchor_.get(); }
    static std::vector<Value>& values(Result& result) { return result.values_; }
    static const std::vector<Value>& values(const Result& result) { return result.values_; }
    static std::optional<Value>& objective(Result& result) { return result.objective_; }
    static std::optional<Value>& bound(Result& result) { return result.bound_; }
    static Statistics& stats(Result& result) { return result.stats_; }
    static std::vector<std::size_t>& failedAssumptions(Result& result) {
        return result.failedAssumptions_;
    }
    static std::vector<std::uint32_t>& changed(Result& result) { return result.changed_; }
    static std::vector<ConstraintId>& givenUp(Result& result) { return result.givenUp_; }
    static std::vector<std::uint32_t>& ranked(Result& result) { return result.ranked_; }
    static const std::vector<std::uint32_t>& ranked(const Result& result) { return result.ranked_; }
    static double& cost(Result& result) { return result.cost_; }
    static std::map<unsigned, double>& costByLevel(Result& result) { return result.costByLevel_; }
    static std::optional<double>& degree(Result& result) { return result.degree_; }
};

} // namespace frond::detail
