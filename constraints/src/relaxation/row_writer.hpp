#pragma once

#include "relaxation/synonyms.hpp"

#include <map>

namespace frond::detail {

/// Turns sums of views and of facts into rows, and makes the columns that they need.
class RowWriter {
public:
    /// A sum in the making, which is at most `limit`.
    struct Draft {
        Wide limit = 0;
        Grounds grounds{};
        std::vector<std::pair<ColumnId, Wide>> terms{};
        /// A lazy row makes no columns for values.
        bool isLazy = false;
        /// It overflowed, or has a term that no columns can express.
        bool isSpoilt = false;
    };

    RowWriter(const Store& store, Past root, const Synonyms& synonyms, Rows& rows);

    /// These add at most `coefficient`, which is positive, times the view or the fact.
    void add(Draft& draft, Wide coefficient, View x);
    void add(Draft& draft, Wide coefficient, Fact fact);
    void write(Draft draft, Summation::Part shown);
    /// With those of its arcs that have a column by now.
    void write(const Statements::Circuit& circuit);
    /// It then writes no more, which bounds the memory.
    [[nodiscard]] bool isFull() const;

    ColumnId columnOf(VarId var);
    [[nodiscard]] bool hasValueColumns(VarId var) const { return encodings_.contains(var); }
    [[nodiscard]] bool hasColumn(VarId var) const { return rows_.columnOf[var] != none; }
    /// The values that a variable may have columns for, if they are few.
    [[nodiscard]] std::optional<Interval> narrowRange(VarId var) const;
    /// Says of each variable with columns for its values that it takes one of them.
    void writeDomains();

private:
    struct Encoding {
        Interval range;
        ColumnId first;
    };

    void addResolved(Draft& draft, Wide coefficient, Fact fact);
    void addValues(Draft& draft, Wide coefficient, VarId var, Interval values);
    void addPlain(Draft& draft, Wide coefficient, View x);
    const Encoding* encodingOf(VarId var, bool mayCreate);
    [[nodiscard]] Grounds groundsOf(VarId var, Interval range) const;

    const Store& store_;
    Past root_;
    const Synonyms& synonyms_;
    Rows& rows_;
    std::map<VarId, Encoding> encodings_;
    /// By a hash of their entries: rows that still lack a side.
    std::unordered_map<std::size_t, std::size_t> oneSided_;
};

} // namespace frond::detail
