#include "table/forbidden_tuples.hpp"

#include "membership.hpp"
#include "table/tuple_filter.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class ForbiddenTuples final : public Copyable<ForbiddenTuples, TupleFilter> {
public:
    using Copyable::Copyable;

    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override {
        for (std::size_t column = 0; column < arity(); ++column) {
            const Wide needed = combinations(store, column);
            if (needed > tuples_.rowCount)
                continue;
            const std::vector<Value> counts = countPossibleRows(store, column);
            if (std::find(counts.begin(), counts.end(), needed) == counts.end() ||
                !explainDomains(store, column))
                continue;
            for (std::uint32_t value = 0; value < counts.size(); ++value)
                if (counts[value] == needed &&
                    !store.infer(tuples_.absence(column, value), reason_))
                    return false;
        }
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        Wide missing = combinations(store, arity());
        if (missing > tuples_.rowCount)
            return true;
        for (const Value count : countPossibleRows(store, 0))
            missing -= count;
        return missing > 0 || !explainDomains(store, arity()) || store.infer(!guard, reason_);
    }

private:
    /// The product of the sizes of all domains but one, or just more than there are rows.
    [[nodiscard]] Wide combinations(const Store& store, std::size_t skipped) const {
        Wide product = 1;
        for (std::size_t column = 0; column < arity() && product <= tuples_.rowCount; ++column)
            if (column != skipped)
                product *= store.size(tuples_.columns[column].view);
        return product;
    }

    /// For each value of one column.
    [[nodiscard]] std::vector<Value> countPossibleRows(const Store& store, std::size_t by) const {
        std::vector<Value> counts(tuples_.columns[by].values.size());
        for (std::size_t index = 0; index < tuples_.rowCount; ++index) {
            const auto row = tuples_.row(index);
            std::size_t column = 0;
            while (column < arity() && !store.isTrue(tuples_.absence(column, row[column])))
                ++column;
            counts[row[by]] += column == arity() ? 1 : 0;
        }
        return counts;
    }

    bool explainDomains(const Store& store, std::size_t skipped) {
        reason_.clear();
        for (std::size_t column = 0; column < arity(); ++column) {
            if (column == skipped)
                continue;
            const View x = tuples_.columns[column].view;
            if (store.isFixed(x)) {
                reason_.push_back(equal(x, store.min(x)));
                continue;
            }
            const IntervalSet declared =
                intersect(store.declaredMembers(x.var()), {{store.min(x), store.max(x)}});
            if (countValues(declared) > longestListOfHoles)
                return false;
            reason_.insert(reason_.end(), {store.minFact(x), store.maxFact(x)});
            appendHoles(x, subtract(declared, store.members(x.var())), reason_);
        }
        return true;
    }

    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeForbiddenTuples(Tuples tuples) {
    return std::make_unique<ForbiddenTuples>(std::move(tuples));
}

} // namespace frond::detail
