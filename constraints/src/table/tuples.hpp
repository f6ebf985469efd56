#pragma once

#include "model/builder.hpp"

#include <span>

namespace frond::detail {

/// A table as its filters want it: each variable once, no constant, only rows of declared values,
/// and each cell as the index of its value in its column.
struct Tuples {
    struct Column {
        View view;
        /// Increasing.
        std::vector<Value> values;
    };

    /// `written` holds `writtenRows` rows, one after another, each with a value for each of
    /// `views`.
    Tuples(const std::vector<View>& views, const std::vector<Value>& written,
           std::size_t writtenRows, const Builder& builder);

    [[nodiscard]] std::span<const std::uint32_t> row(std::size_t index) const {
        return std::span(cells).subspan(index * columns.size(), columns.size());
    }
    /// The fact that a column does not take one of its values.
    [[nodiscard]] Fact absence(std::size_t column, std::uint32_t value) const {
        return notEqual(columns[column].view, columns[column].values[value]);
    }
    /// Sorts the rows and drops those that repeat.
    void removeDuplicates();

    std::vector<Column> columns;
    std::vector<std::uint32_t> cells;
    std::size_t rowCount = 0;
};

} // namespace frond::detail
