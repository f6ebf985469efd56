#include "relaxation/subtour_cuts.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace frond::detail {

namespace {

/// For the nodes of a group, or for the others if those are fewer: as each node is entered and
/// left once, the two rows say the same.
Row rowFor(const Tour& tour, const std::vector<std::size_t>& groupOf, std::size_t group) {
    const auto members = static_cast<std::size_t>(std::ranges::count(groupOf, group));
    const bool takesOthers = 2 * members > tour.nodeCount;
    const auto isInside = [&](std::size_t node) { return (groupOf[node] == group) != takesOthers; };
    auto limit = static_cast<Value>(takesOthers ? tour.nodeCount - members : members) - 1;
    std::map<ColumnId, Value> terms;
    for (const auto [from, to, column] : tour.arcs) {
        if (!isInside(from) || !isInside(to))
            continue;
        if (column == none)
            --limit;
        else
            ++terms[column];
    }
    Row row{.entries = {}, .upper = Side{limit, tour.grounds, {.total = limit}}, .isLazy = true};
    for (const auto& [column, coefficient] : terms)
        row.entries.push_back({column, coefficient});
    return row;
}

} // namespace

std::vector<Row> findSubtourCuts(const Tour& tour, std::span<const double> point) {
    constexpr double leeway = 0.01;
    const auto useOf = [&](Tour::Arc arc) { return arc.column == none ? 1 : point[arc.column]; };
    std::vector<Tour::Arc> used = tour.arcs;
    std::erase_if(used, [&](Tour::Arc arc) { return useOf(arc) < leeway; });
    std::vector<std::size_t> groupOf(tour.nodeCount);
    std::iota(groupOf.begin(), groupOf.end(), 0);
    // By group: how far the arcs within it are beyond their limit.
    std::vector<double> excess(tour.nodeCount);

    std::vector<Row> cuts;
    for (std::size_t groups = tour.nodeCount; groups > 2; --groups) {
        std::map<std::pair<std::size_t, std::size_t>, double> ties;
        for (const Tour::Arc arc : used)
            if (groupOf[arc.from] != groupOf[arc.to])
                ties[std::minmax(groupOf[arc.from], groupOf[arc.to])] += useOf(arc);
        if (ties.empty())
            break;
        const auto [pair, tie] =
            *std::max_element(ties.begin(), ties.end(),
                              [](const auto& a, const auto& b) { return a.second < b.second; });
        std::ranges::replace(groupOf, pair.second, pair.first);
        excess[pair.first] += excess[pair.second] + tie - 1;
        if (excess[pair.first] <= leeway)
            continue;
        // A row for the other nodes need not be broken, where arcs lack a column.
        if (Row row = rowFor(tour, groupOf, pair.first);
            !row.entries.empty() &&
            row.valueAt(point) > static_cast<double>(row.anySide().limit) + leeway)
            cuts.push_back(std::move(row));
    }
    return cuts;
}

} // namespace frond::detail
