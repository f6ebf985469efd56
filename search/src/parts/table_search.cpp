#include "parts/table_search.hpp"

namespace frond::detail {

TableSearch::TableSearch(PairNetwork network) : network_(std::move(network)), arcs_(network_) {}

void TableSearch::offer(const Choices& solution) {
    if (const Cost cost = network_.costOf(solution); cost < ceiling_) {
        ceiling_ = cost;
        best_ = solution;
    }
}

TableSearch::Halt TableSearch::run(Statistics& stats, const std::function<bool()>& shouldPause) {
    while (!shouldPause()) {
        if (!arcs_.propagate(ceiling_)) {
            ++stats.conflicts;
            if (!backtrack(stats))
                return Halt::Exhausted;
        } else if (const VarId x = chooseVariable(); x != none) {
            ++stats.decisions;
            const Decision& decision = decisions_.emplace_back(decisionOn(x));
            arcs_.restrict(x, decision.first, decision.last, true);
        } else {
            for (VarId var = 0; var < best_.size(); ++var)
                best_[var] = arcs_.domain(var).front();
            network_.complete(best_);
            ceiling_ = arcs_.bound();
            hasImproved_ = true;
            return Halt::Improved;
        }
    }
    return Halt::Paused;
}

bool TableSearch::backtrack(Statistics& stats) {
    if (decisions_.empty())
        return false;
    const auto [var, first, last, moment] = decisions_.back();
    decisions_.pop_back();
    ++stats.retractions;
    arcs_.undoTo(moment);
    arcs_.restrict(var, first, last, false);
    troubled_ = var;
    return true;
}

VarId TableSearch::chooseVariable() const {
    if (troubled_ != none && arcs_.domain(troubled_).size() > 1)
        return troubled_;
    VarId chosen = none;
    double highest = -1;
    for (VarId x = 0; x < network_.sizes.size(); ++x) {
        const std::size_t size = arcs_.domain(x).size();
        if (size == 1)
            continue;
        if (const double score = double(arcs_.weightedDegree(x)) / double(size); score > highest) {
            highest = score;
            chosen = x;
        }
    }
    return chosen;
}

TableSearch::Decision TableSearch::decisionOn(VarId x) const {
    const std::uint32_t value =
        hasImproved_ && arcs_.contains(x, best_[x]) ? best_[x] : arcs_.cheapest(x);
    const std::span<const std::uint32_t> values = arcs_.domain(x);
    // Values next to each other tend to cost alike, so a large domain is halved.
    if (constexpr std::size_t few = 10; values.size() <= few)
        return {x, value, value, arcs_.now()};
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const std::uint32_t middle = (*least + *most) / 2;
    return value <= middle ? Decision{x, *least, middle, arcs_.now()}
                           : Decision{x, middle + 1, *most, arcs_.now()};
}

} // namespace frond::detail
