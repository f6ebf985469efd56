#include "table/allowed_tuples.hpp"

#include "table/column_reader.hpp"
#include "table/tuple_filter.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class AllowedTuples final : public Copyable<AllowedTuples, TupleFilter> {
public:
    explicit AllowedTuples(Tuples tuples) : Copyable(std::move(tuples)) {
        for (const Tuples::Column& column : tuples_.columns)
            indexes_.emplace_back(column, tuples_.rowCount);
        for (std::size_t column = 0; column < arity(); ++column) {
            Index& index = indexes_[column];
            for (std::uint32_t row = 0; row < tuples_.rowCount; ++row)
                ++index.starts[tuples_.row(row)[column]];
            std::partial_sum(index.starts.begin(), index.starts.end(), index.starts.begin());
            for (auto row = static_cast<std::uint32_t>(tuples_.rowCount); row-- > 0;)
                index.rows[--index.starts[tuples_.row(row)[column]]] = row;
        }
    }

    [[nodiscard]] Traits traits() const override {
        return {.cost = Cost::Heavy, .idempotent = true};
    }

    bool propagate(Store& store) override {
        readDomains(store);
        for (std::size_t column = 0; column < arity(); ++column) {
            for (const std::uint32_t value : indexes_[column].domain.present()) {
                if (isSupported(indexes_[column].rowsOf(value)))
                    continue;
                explainLoss(indexes_[column].rowsOf(value));
                if (!store.infer(tuples_.absence(column, value), reason_))
                    return false;
            }
        }
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        readDomains(store);
        Index& first = indexes_.front();
        for (const std::uint32_t value : first.domain.present())
            if (isSupported(first.rowsOf(value)))
                return true;
        explainLoss(first.rows);
        return store.infer(!guard, reason_);
    }

    /// `propagate` leaves the values that stand in no row to another filter.
    bool replay(Store& store) override { return probe(store, Fact::always()) && propagate(store); }

private:
    /// The rows by their value in one column.
    struct Index {
        Index(const Tuples::Column& column, std::size_t rowCount)
            : domain(column), starts(column.values.size() + 1), rows(rowCount),
              isInReason(column.values.size()) {}

        /// The first is the one that supported the value last.
        std::span<std::uint32_t> rowsOf(std::uint32_t value) {
            return std::span(rows).subspan(starts[value], starts[value + 1] - starts[value]);
        }

        ColumnReader domain;
        std::vector<std::uint32_t> starts;
        std::vector<std::uint32_t> rows;
        /// By value; false between explanations.
        std::vector<bool> isInReason;
    };

    void readDomains(const Store& store) {
        for (std::size_t column = 0; column < arity(); ++column)
            indexes_[column].domain.read(store, tuples_.columns[column]);
    }

    /// The first column whose index and value in `row` pass the test, or the arity.
    template <class Test>
    [[nodiscard]] std::size_t findColumn(std::uint32_t row, Test test) const {
        const std::span<const std::uint32_t> values = tuples_.row(row);
        std::size_t column = 0;
        while (column < values.size() && !test(indexes_[column], values[column]))
            ++column;
        return column;
    }
    [[nodiscard]] std::size_t findMissing(std::uint32_t row) const {
        return findColumn(
            row, [](const Index& index, auto value) { return !index.domain.isPresent(value); });
    }

    [[nodiscard]] bool isSupported(std::span<std::uint32_t> rows) const {
        const auto support = std::find_if(rows.begin(), rows.end(),
                                          [&](auto row) { return findMissing(row) == arity(); });
        if (support == rows.end())
            return false;
        std::iter_swap(rows.begin(), support);
        return true;
    }

    void explainLoss(std::span<const std::uint32_t> rows) {
        const auto isInReason = [](const Index& index, auto value) {
            return index.isInReason[value];
        };
        for (const std::uint32_t row : rows) {
            if (findColumn(row, isInReason) < arity())
                continue;
            const std::size_t column = findMissing(row);
            const std::uint32_t value = tuples_.row(row)[column];
            indexes_[column].isInReason[value] = true;
            blamed_.emplace_back(column, value);
        }
        reason_.clear();
        for (const auto& [column, value] : blamed_) {
            indexes_[column].isInReason[value] = false;
            reason_.push_back(tuples_.absence(column, value));
        }
        blamed_.clear();
    }

    std::vector<Index> indexes_;
    /// Columns, each with a value.
    std::vector<std::pair<std::size_t, std::uint32_t>> blamed_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeAllowedTuples(Tuples tuples) {
    return std::make_unique<AllowedTuples>(std::move(tuples));
}

} // namespace frond::detail
