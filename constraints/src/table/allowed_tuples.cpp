#include "table/allowed_tuples.hpp"

#include "table/tuple_filter.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class AllowedTuples final : public Copyable<AllowedTuples, TupleFilter> {
public:
    explicit AllowedTuples(Tuples tuples) : Copyable(std::move(tuples)) {
        for (const Tuples::Column& column : tuples_.columns)
            entries_.emplace_back(column.values.size());
        for (std::uint32_t row = 0; row < tuples_.rowCount; ++row)
            for (std::size_t column = 0; column < arity(); ++column)
                entryAt(row, column).rows.push_back(row);
    }

    [[nodiscard]] Traits traits() const override {
        return {.cost = Cost::Heavy, .idempotent = true};
    }

    bool propagate(Store& store) override {
        readDomains(store);
        for (std::size_t column = 0; column < arity(); ++column) {
            for (std::uint32_t value = 0; value < entries_[column].size(); ++value) {
                Entry& entry = entries_[column][value];
                if (!entry.isPresent || isSupported(entry))
                    continue;
                startReason();
                explainRows(entry);
                if (!store.infer(tuples_.absence(column, value), reason_))
                    return false;
            }
        }
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        readDomains(store);
        for (Entry& entry : entries_.front())
            if (entry.isPresent && isSupported(entry))
                return true;
        startReason();
        for (const Entry& entry : entries_.front())
            explainRows(entry);
        return store.infer(!guard, reason_);
    }

    /// `propagate` leaves the values that stand in no row to another filter.
    bool replay(Store& store) override { return probe(store, Fact::always()) && propagate(store); }

private:
    /// One value of one column.
    struct Entry {
        /// The first is the one that supported it last.
        std::vector<std::uint32_t> rows;
        bool isPresent = false;
        /// Equal to `reasonCount_` if it is in the reason being made.
        std::uint64_t lastReason = 0;
    };

    Entry& entryAt(std::uint32_t row, std::size_t column) {
        return entries_[column][tuples_.row(row)[column]];
    }

    void readDomains(const Store& store) {
        for (std::size_t column = 0; column < arity(); ++column)
            for (std::uint32_t value = 0; value < entries_[column].size(); ++value)
                entries_[column][value].isPresent = !store.isTrue(tuples_.absence(column, value));
    }

    /// The first column whose entry in `row` passes the test, or the arity.
    template <class Test>
    std::size_t findColumn(std::uint32_t row, Test test) {
        std::size_t column = 0;
        while (column < arity() && !test(entryAt(row, column)))
            ++column;
        return column;
    }
    std::size_t findMissing(std::uint32_t row) {
        return findColumn(row, [](const Entry& entry) { return !entry.isPresent; });
    }

    bool isSupported(Entry& entry) {
        const auto support = std::find_if(entry.rows.begin(), entry.rows.end(),
                                          [&](auto row) { return findMissing(row) == arity(); });
        if (support == entry.rows.end())
            return false;
        std::iter_swap(entry.rows.begin(), support);
        return true;
    }

    void startReason() {
        reason_.clear();
        ++reasonCount_;
    }
    void explainRows(const Entry& entry) {
        const auto isInReason = [&](const Entry& each) { return each.lastReason == reasonCount_; };
        for (const std::uint32_t row : entry.rows) {
            if (findColumn(row, isInReason) < arity())
                continue;
            const std::size_t column = findMissing(row);
            entryAt(row, column).lastReason = reasonCount_;
            reason_.push_back(tuples_.absence(column, tuples_.row(row)[column]));
        }
    }

    std::vector<std::vector<Entry>> entries_;
    Facts reason_;
    std::uint64_t reasonCount_ = 0;
};

} // namespace

std::unique_ptr<Filter> makeAllowedTuples(Tuples tuples) {
    return std::make_unique<AllowedTuples>(std::move(tuples));
}

} // namespace frond::detail
