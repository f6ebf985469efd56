#include "element/matrix_filter.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// Collects why a variable lacks some values. All those beyond one of its bounds share a fact.
class Absences {
public:
    template <class State>
    Absences(const State& state, View x, Facts& reason)
        : x_(x), bounds_{state.min(x), state.max(x)}, reason_(&reason) {}

    void add(Value value) {
        if (value < bounds_.min)
            needed_.min = std::max(needed_.min, value + 1);
        else if (value > bounds_.max)
            needed_.max = std::min(needed_.max, value - 1);
        else
            reason_->push_back(notEqual(x_, value));
    }
    void finish() const {
        if (needed_.min > -maxValue)
            reason_->push_back(atLeast(x_, needed_.min));
        if (needed_.max < maxValue)
            reason_->push_back(atMost(x_, needed_.max));
    }

private:
    View x_;
    Interval bounds_;
    Interval needed_{-maxValue, maxValue};
    Facts* reason_;
};

class MatrixFilter final : public Copyable<MatrixFilter> {
public:
    MatrixFilter(std::shared_ptr<const Matrix> matrix, std::array<View, 2> index, View result)
        : matrix_(std::move(matrix)), index_(index), result_(result) {
        for (const std::size_t axis : {0, 1})
            partners_[axis].assign(range(axis).max - range(axis).min + 1, range(1 - axis).min);
        extremes_.fill({range(0).min, range(1).min});
    }

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : {index_[0], index_[1], result_})
            subscriptions.onDomain(x);
    }

    bool propagate(Store& store) override {
        for (const std::size_t axis : {0, 1})
            if (!store.infer(atLeast(index_[axis], range(axis).min), {}) ||
                !store.infer(atMost(index_[axis], range(axis).max), {}))
                return false;
        return raiseResult(store, false) && raiseResult(store, true) && revise(store, 0) &&
               revise(store, 1);
    }

    void explain(const Past& past, Fact bound, std::uint32_t hint, Facts& reason) const override {
        const auto isBeyond = [&](std::size_t axis, Value own, Value other) {
            return signOf(hint != 0) * matrix_->at(axis, own, other) < bound.value();
        };
        // A fixed index rules out all its other lines with one fact.
        const std::size_t first = past.min(index_[1]) == past.max(index_[1]) ? 1 : 0;
        std::vector<Value> lines;
        if (past.min(index_[first]) != past.max(index_[first]))
            for (Value i = range(1 - first).min; i <= range(1 - first).max; ++i)
                if (past.contains(index_[1 - first], i))
                    lines.push_back(i);
        for (const std::size_t axis : {first, 1 - first}) {
            const View x = index_[axis];
            if (past.min(x) == past.max(x)) {
                reason.push_back(equal(x, past.min(x)));
                lines.assign({past.min(x)});
                continue;
            }
            // The lines of this axis that cross one of `lines` beyond the bound are all gone.
            Absences gone(past, x, reason);
            std::vector<Value> uncited;
            for (Value i = range(axis).min; i <= range(axis).max; ++i) {
                if (std::ranges::any_of(lines, [&](Value j) { return isBeyond(axis, i, j); }))
                    gone.add(i);
                else
                    uncited.push_back(i);
            }
            gone.finish();
            lines = std::move(uncited);
        }
    }

private:
    static Value signOf(bool isUpper) { return isUpper ? -1 : 1; }
    [[nodiscard]] Interval range(std::size_t axis) const { return matrix_->indices[axis]; }

    bool raiseResult(Store& store, bool isUpper) {
        const View result = isUpper ? -result_ : result_;
        const auto [x, y] = index_;
        auto& [row, column] = extremes_[isUpper ? 1 : 0];
        if (!store.contains(x, row) || !store.contains(y, column)) {
            row = store.min(x);
            column = store.min(y);
        }
        Value least = signOf(isUpper) * matrix_->at(0, row, column);
        for (Value i = store.min(x); i <= store.max(x) && least > store.min(result);
             i = store.after(x, i)) {
            for (Value j = store.min(y); j <= store.max(y); ++j) {
                if (const Value cell = signOf(isUpper) * matrix_->at(0, i, j);
                    cell < least && store.contains(y, j)) {
                    least = cell;
                    row = i;
                    column = j;
                }
            }
        }
        return store.inferLazily(result, least, isUpper ? 1 : 0);
    }

    bool revise(Store& store, std::size_t axis) {
        const View x = index_[axis];
        for (Value i = store.min(x); i <= store.max(x); i = store.after(x, i))
            if (!hasPartner(store, axis, i) && !store.infer(notEqual(x, i), whyNot(store, axis, i)))
                return false;
        return true;
    }

    bool hasPartner(const Store& store, std::size_t axis, Value own) {
        const View y = index_[1 - axis];
        const auto fits = [&](Value j) {
            return store.contains(result_, matrix_->at(axis, own, j)) && store.contains(y, j);
        };
        Value& partner = partners_[axis][own - range(axis).min];
        if (fits(partner))
            return true;
        for (Value j = store.min(y); j <= store.max(y); ++j) {
            if (fits(j)) {
                partner = j;
                return true;
            }
        }
        return false;
    }

    const Facts& whyNot(const Store& store, std::size_t axis, Value own) {
        const View y = index_[1 - axis];
        reason_.clear();
        Absences values(store, result_, reason_);
        Absences partners(store, y, reason_);
        Interval crossing = range(1 - axis);
        if (store.isFixed(y)) {
            reason_.push_back(equal(y, store.min(y)));
            crossing = {store.min(y), store.min(y)};
        }
        for (Value j = crossing.min; j <= crossing.max; ++j) {
            if (const Value cell = matrix_->at(axis, own, j); store.contains(result_, cell))
                partners.add(j);
            else
                values.add(cell);
        }
        values.finish();
        partners.finish();
        return reason_;
    }

    std::shared_ptr<const Matrix> matrix_;
    std::array<View, 2> index_;
    View result_;
    /// Guesses: for each line, where it has a cell that the result can take.
    std::array<std::vector<Value>, 2> partners_;
    /// Guesses: the cells that reach the lower and the upper bound of the result.
    std::array<std::pair<Value, Value>, 2> extremes_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeMatrixFilter(std::shared_ptr<const Matrix> matrix,
                                         std::array<View, 2> index, View result) {
    return std::make_unique<MatrixFilter>(std::move(matrix), index, result);
}

} // namespace frond::detail
