#pragma once

#include "soft/totals.hpp"

namespace frond::detail {

/// Works on a sum from below: it assumes that no charge is paid unless every solution pays it, and
/// rewrites the total by each core that refutes this. Heavy charges come first, since their cores
/// raise the bound most (Ansótegui et al. 2012).
class CoreSearch {
public:
    enum class Outcome : std::uint8_t {
        Core,
        Solution, ///< With lighter charges left out, which the next step takes in.
        Optimum,  ///< A solution that pays only what all must.
        Nothing,
    };

    /// A total that an earlier solve has rewritten takes all charges at once.
    explicit CoreSearch(Total& total);

    /// `search` runs one search under the guide.
    Outcome step(ModelState& state, const std::function<Result(Guide&)>& search);

private:
    void lowerStratum();

    Total* total_;
    /// Lighter charges than this are left out of the assumptions.
    Value stratum_ = 0;
};

} // namespace frond::detail
