#pragma once

// The relaxation as data: exact rows over columns that stand for variables and for their values.

#include "propagation/engine.hpp"
#include "propagation/summation.hpp"

#include <optional>

namespace frond::detail {

using ColumnId = std::uint32_t;

/// A variable; or with a value, 1 if the variable takes it and else 0.
struct Column {
    VarId var;
    std::optional<Value> value{};
};

/// Something holds while `owner` is posted and `guard` is true.
struct Ground {
    Owner owner = permanentOwner;
    Fact guard = Fact::always();

    friend bool operator==(const Ground&, const Ground&) = default;
    friend bool operator<(const Ground& a, const Ground& b) {
        return a.owner != b.owner ? a.owner < b.owner : a.guard < b.guard;
    }
};
using Grounds = std::vector<Ground>;
/// Sorts them, and drops those that are repeated or always hold.
void tidy(Grounds& grounds);

struct Entry {
    ColumnId column;
    Value coefficient;

    friend auto operator<=>(const Entry&, const Entry&) = default;
};

/// One of the two inequalities of a row: `entries <= limit`, or `-entries <= limit`.
struct Side {
    Wide limit = 0;
    Grounds grounds{};
    /// How an answer shows it. The total is the limit as it was written.
    Summation::Part shown{};
};

struct Row {
    /// By rising column; the first coefficient is positive.
    std::vector<Entry> entries;
    std::optional<Side> upper{};
    std::optional<Side> lower{};
    /// It goes to the simplex only once a solution breaks it.
    bool isLazy = false;

    [[nodiscard]] const Side& anySide() const { return (upper ? upper : lower).value(); }
    /// `point` is by column.
    [[nodiscard]] double valueAt(std::span<const double> point) const {
        double total = 0;
        for (const auto [column, coefficient] : entries)
            total += static_cast<double>(coefficient) * point[column];
        return total;
    }
    /// Whether it says that a variable takes one of its values.
    [[nodiscard]] bool isOneValue() const {
        return anySide().shown.role == Summation::Role::OneValue;
    }
};

/// A `circuit` in columns. It has too many rows to write, so they come as cuts.
struct Tour {
    /// Its column is 1 only if it is taken. One without a column is always taken.
    struct Arc {
        std::uint32_t from;
        std::uint32_t to;
        ColumnId column;
    };

    std::size_t nodeCount;
    std::vector<Arc> arcs;
    Grounds grounds;
};

struct Rows {
    std::vector<Column> columns;
    std::vector<Row> rows;
    std::vector<Tour> tours;
    std::size_t entryCount = 0;
    /// By variable; `none` for one that has no column of its own.
    std::vector<ColumnId> columnOf;
};

/// Which variables get columns for their values.
enum class Detail : std::uint8_t {
    Counted, ///< Those whose values some sum or clique counts. A simplex gains little from others.
    /// Also those of single clauses, and of each `!=`. No row says that a variable takes one value.
    All
};

/// The rows of all that is posted and switched on just before event `time`, as far as it is linear
/// or counts. The objective gets a column, under its own name.
Rows readRows(const Engine& engine, EventId time, std::optional<View> objective,
              Detail detail = Detail::Counted);

} // namespace frond::detail
