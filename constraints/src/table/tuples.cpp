#include "table/tuples.hpp"

#include <algorithm>
#include <numeric>

namespace frond::detail {

namespace {

/// Lists the distinct values of a column, and replaces each by its index in that list.
std::vector<std::uint32_t> encode(const std::vector<Value>& column, std::vector<Value>& values) {
    std::vector<std::uint32_t> codes(column.size());
    if (column.empty())
        return codes;
    const auto [least, most] = std::minmax_element(column.begin(), column.end());
    if (const Value base = *least; *most - base < 4 * std::ssize(column)) {
        std::vector<std::uint32_t> codeOf(*most - base + 1, none);
        for (const Value value : column)
            codeOf[value - base] = 0;
        for (std::size_t offset = 0; offset < codeOf.size(); ++offset) {
            if (codeOf[offset] != none) {
                codeOf[offset] = static_cast<std::uint32_t>(values.size());
                values.push_back(base + static_cast<Value>(offset));
            }
        }
        std::transform(column.begin(), column.end(), codes.begin(),
                       [&](Value value) { return codeOf[value - base]; });
        return codes;
    }
    values = column;
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    std::transform(column.begin(), column.end(), codes.begin(), [&](Value value) {
        return std::lower_bound(values.begin(), values.end(), value) - values.begin();
    });
    return codes;
}

} // namespace

Tuples::Tuples(const std::vector<View>& views, const std::vector<Value>& written,
               std::size_t writtenRows, const Builder& builder) {
    std::vector<std::size_t> firstPlace;
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < views.size(); ++i) {
        firstPlace.push_back(std::find(views.begin(), views.end(), views[i]) - views.begin());
        if (firstPlace[i] == i && builder.declaredMin(views[i]) < builder.declaredMax(views[i]))
            places.push_back(i);
    }
    std::vector<std::vector<Value>> byColumn(places.size());
    for (std::size_t index = 0; index < writtenRows; ++index) {
        const auto values = std::span(written).subspan(index * views.size(), views.size());
        bool isPossible = true;
        for (std::size_t i = 0; i < views.size() && isPossible; ++i)
            isPossible =
                values[i] == values[firstPlace[i]] && builder.isDeclared(views[i], values[i]);
        if (!isPossible)
            continue;
        ++rowCount;
        for (std::size_t column = 0; column < places.size(); ++column)
            byColumn[column].push_back(values[places[column]]);
    }
    cells.resize(rowCount * places.size());
    for (std::size_t column = 0; column < places.size(); ++column) {
        columns.push_back({views[places[column]], {}});
        const std::vector<std::uint32_t> codes = encode(byColumn[column], columns.back().values);
        for (std::size_t index = 0; index < rowCount; ++index)
            cells[index * places.size() + column] = codes[index];
    }
}

void Tuples::removeDuplicates() {
    std::vector<std::size_t> order(rowCount);
    std::iota(order.begin(), order.end(), 0);
    const auto isBefore = [&](std::size_t a, std::size_t b) {
        return std::lexicographical_compare(row(a).begin(), row(a).end(), row(b).begin(),
                                            row(b).end());
    };
    std::sort(order.begin(), order.end(), isBefore);
    order.erase(std::unique(order.begin(), order.end(),
                            [&](std::size_t a, std::size_t b) { return !isBefore(a, b); }),
                order.end());
    std::vector<std::uint32_t> distinct;
    for (const std::size_t index : order)
        distinct.insert(distinct.end(), row(index).begin(), row(index).end());
    cells = std::move(distinct);
    rowCount = order.size();
}

} // namespace frond::detail
