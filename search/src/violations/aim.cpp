#include "violations/aim.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <map>

namespace frond::detail {

namespace {

bool isEquation(const Row& row) {
    return row.upper && row.lower && row.upper->limit == -row.lower->limit;
}

/// Takes a term out of a row, which then allows whatever some value of that term did.
void eliminate(Row& row, ColumnId column, View term, const Store& store) {
    std::erase_if(row.entries, [&](Entry entry) { return entry.column == column; });
    if (row.upper)
        row.upper->limit -= store.min(term);
    if (row.lower)
        row.lower->limit += store.max(term);
}

class AimWriter {
public:
    AimWriter(Rows& rows, View objective, const Store& store)
        : rows_(rows), store_(store), top_(rows.columnOf[objective.var()]),
          rowsOf_(rows.columns.size()), weights_{{top_, objective.orient(1)}} {
        for (Row& row : rows.rows)
            for (const Entry entry : row.entries)
                rowsOf_[entry.column].push_back(&row);
    }

    std::vector<Entry> write() {
        for (pending_ = {top_}; !pending_.empty();) {
            const ColumnId column = pending_.back();
            pending_.pop_back();
            if (const auto [var, value] = rows_.columns[column];
                rowsOf_[column].size() == 1 && !value && !store_.isBinary(View::of(var)))
                expand(column, *rowsOf_[column].front());
        }
        std::vector<Entry> aim;
        for (const auto& [column, weight] : weights_)
            if (weight != 0)
                aim.push_back({column, weight});
        return aim;
    }

private:
    /// Puts the rest of its only row in the place of a total, if that row defines it.
    void expand(ColumnId total, Row& row) {
        const Value sign = std::ranges::find(row.entries, total, &Entry::column)->coefficient;
        if (magnitude(sign) != 1)
            return;
        const Value factor = -sign * weights_[total];
        // Below the top, one that is only bounded is a penalty, which stops at its least.
        if (!isEquation(row) && (total != top_ || !(factor > 0 ? row.upper : row.lower)))
            return;
        for (const auto [column, coefficient] : row.entries) {
            weights_[column] = saturate(weights_[column] + Wide{factor} * coefficient);
            std::erase(rowsOf_[column], &row);
            pending_.push_back(column);
        }
        const View x = View::of(rows_.columns[total].var);
        eliminate(row, total, sign > 0 ? x : -x, store_);
    }

    Rows& rows_;
    const Store& store_;
    ColumnId top_;
    /// By column, without the rows that have been expanded.
    std::vector<std::vector<Row*>> rowsOf_;
    std::map<ColumnId, Value> weights_;
    std::vector<ColumnId> pending_;
};

} // namespace

std::vector<Entry> extractAim(Rows& rows, View objective, const Store& store) {
    return AimWriter(rows, objective, store).write();
}

} // namespace frond::detail
