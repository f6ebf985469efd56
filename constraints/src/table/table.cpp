#include "table/table.hpp"

#include "membership.hpp"
#include "table/allowed_tuples.hpp"
#include "table/binary_table.hpp"
#include "table/compact_table.hpp"
#include "table/forbidden_tuples.hpp"

#include <frond/table.hpp>

#include <algorithm>
#include <ostream>

namespace frond {

using namespace detail;

namespace {

/// A binary table has a bit for each pair of values, so a sparse one is better kept as rows.
bool fitsBitsets(Wide firstValues, Wide secondValues, std::size_t rowCount) {
    constexpr Wide pairsAlwaysFine = 1 << 16;
    constexpr Wide pairsPerRow = 256;
    return firstValues * secondValues <= pairsAlwaysFine + pairsPerRow * rowCount;
}

/// Beyond this, a bit for each value and row takes much more room than the rows themselves.
bool hasShortColumns(const Tuples& tuples) {
    constexpr std::size_t mostValuesPerColumn = 256;
    std::size_t values = 0;
    for (const Tuples::Column& column : tuples.columns)
        values += column.values.size();
    return values <= mostValuesPerColumn * tuples.columns.size();
}

/// Makes each column list all declared values of its variable.
void widenColumns(Tuples& tuples, const Builder& builder) {
    for (std::size_t index = 0; index < tuples.columns.size(); ++index) {
        Tuples::Column& column = tuples.columns[index];
        std::vector<Value> all;
        for (const Interval piece : builder.declaredMembers(column.view.var()))
            for (Value value = piece.min; value <= piece.max; ++value)
                all.push_back(value);
        for (std::size_t cell = index; cell < tuples.cells.size(); cell += tuples.columns.size())
            tuples.cells[cell] =
                std::lower_bound(all.begin(), all.end(), column.values[tuples.cells[cell]]) -
                all.begin();
        column.values = std::move(all);
    }
}

class Table final : public Definition {
public:
    Table(std::vector<IntVar> variables, const std::vector<std::vector<Value>>& rows,
          bool rowsAreAllowed)
        : variables_(std::move(variables)), rowCount_(rows.size()),
          rowsAreAllowed_(rowsAreAllowed) {
        cells_.reserve(rows.size() * variables_.size());
        for (const std::vector<Value>& row : rows) {
            if (row.size() != variables_.size())
                throw Error("a table over " + std::to_string(variables_.size()) +
                            " variables has a row of " + std::to_string(row.size()) + " values");
            cells_.insert(cells_.end(), row.begin(), row.end());
        }
    }

    void enforce(Builder& builder, Fact guard) const override {
        add(builder, rowsAreAllowed_, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        add(builder, !rowsAreAllowed_, guard);
    }
    void print(std::ostream& out) const override {
        out << (rowsAreAllowed_ ? "table(" : "forbiddenTable(");
        printList(out, variables_);
        out << ", " << rowCount_ << (rowCount_ == 1 ? " row)" : " rows)");
    }

private:
    void add(Builder& builder, bool allowed, Fact guard) const {
        Tuples tuples(builder.views(variables_), cells_, rowCount_, builder);
        (allowed ? addAllowed : addForbidden)(builder, std::move(tuples), guard);
    }

    std::vector<IntVar> variables_;
    std::vector<Value> cells_;
    std::size_t rowCount_;
    bool rowsAreAllowed_;
};

} // namespace

void detail::addAllowed(Builder& builder, Tuples tuples, Fact guard) {
    if (tuples.rowCount == 0) {
        builder.addClause({!guard});
        return;
    }
    const std::vector<Tuples::Column>& columns = tuples.columns;
    for (const Tuples::Column& column : columns)
        addMembership(builder, column.view.var(), setOfValues(column.values), guard);
    if (columns.size() == 2 && guard == Fact::always() &&
        fitsBitsets(columns[0].values.size(), columns[1].values.size(), tuples.rowCount))
        builder.addFilter(makeBinaryTable(std::move(tuples), true), guard);
    else if (columns.size() >= 2)
        builder.addFilter(
            (hasShortColumns(tuples) ? makeCompactTable : makeAllowedTuples)(std::move(tuples)),
            guard);
}

void detail::addForbidden(Builder& builder, Tuples tuples, Fact guard) {
    const auto declaredSize = [&](std::size_t column) {
        return countValues(builder.declaredMembers(tuples.columns[column].view.var()));
    };
    if (tuples.rowCount == 0)
        return;
    if (tuples.columns.empty()) {
        builder.addClause({!guard});
    } else if (tuples.columns.size() == 2 && guard == Fact::always() &&
               fitsBitsets(declaredSize(0), declaredSize(1), tuples.rowCount)) {
        widenColumns(tuples, builder);
        builder.addFilter(makeBinaryTable(std::move(tuples), false), guard);
    } else {
        tuples.removeDuplicates();
        builder.addFilter(makeForbiddenTuples(std::move(tuples)), guard);
    }
}

Constraint table(std::vector<IntVar> variables, const std::vector<std::vector<Value>>& rows) {
    return makeConstraint<Table>(std::move(variables), rows, true);
}

Constraint forbiddenTable(std::vector<IntVar> variables,
                          const std::vector<std::vector<Value>>& rows) {
    return makeConstraint<Table>(std::move(variables), rows, false);
}

} // namespace frond
