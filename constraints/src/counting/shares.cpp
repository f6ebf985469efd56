// `globalCardinality` and `binPacking`: each variable gives its weight to the total of the value
// that it takes. They are sums over indicators, so that nogoods and the linear relaxation can speak
// of them, and one more sum says that the totals share out the weights.

#include "linear/sum.hpp"
#include "membership.hpp"
#include "print_call.hpp"

#include <frond/cardinality.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

/// `totals[k]` is the weight of the variables that equal `values[k]`.
struct Shares {
    std::vector<View> variables;
    std::vector<Value> weights;
    std::vector<Value> values;
    std::vector<View> totals;

    [[nodiscard]] Sum surplus(Builder& builder, std::size_t k) const {
        WrittenTerms terms{{totals[k], -1}};
        for (std::size_t i = 0; i < variables.size(); ++i)
            if (weights[i] != 0 && builder.isDeclared(variables[i], values[k]))
                terms.emplace_back(builder.indicator(equal(variables[i], values[k])), weights[i]);
        return makeSum(std::move(terms), 0, builder);
    }

    /// `isClosed` says that the variables take no other values.
    void enforce(Builder& builder, Fact guard, bool isClosed) const {
        for (std::size_t k = 0; k < values.size(); ++k)
            addEqual(builder, surplus(builder, k), guard);
        const IntervalSet covered = setOfValues(values);
        if (countValues(covered) != std::ssize(values))
            return;
        Wide surely = 0;
        Wide all = 0;
        for (std::size_t i = 0; i < variables.size(); ++i) {
            all += weights[i];
            if (isClosed || subtract(builder.declaredMembers(variables[i].var()), covered).empty())
                surely += weights[i];
        }
        WrittenTerms terms;
        for (const View total : totals)
            terms.emplace_back(total, 1);
        addAtMost(builder, makeSum(terms, all, builder), guard);
        addAtMost(builder, makeSum(terms, surely, builder).negated(), guard);
    }

    /// Facts that each make one total wrong.
    [[nodiscard]] Facts mistakes(Builder& builder) const {
        Facts flags;
        for (std::size_t k = 0; k < values.size(); ++k)
            addNotEqual(builder, surplus(builder, k), flags.emplace_back(builder.newFlag()));
        return flags;
    }
};

class GlobalCardinality final : public Definition {
public:
    GlobalCardinality(std::vector<IntVar> variables, std::vector<Value> values,
                      std::vector<IntVar> counts)
        : variables_(std::move(variables)), values_(std::move(values)), counts_(std::move(counts)) {
        if (counts_.size() != values_.size())
            throw Error("globalCardinality needs one count for each value");
    }

    void enforce(Builder& builder, Fact guard) const override {
        shares(builder).enforce(builder, guard, false);
    }
    void refute(Builder& builder, Fact guard) const override {
        Facts ways = shares(builder).mistakes(builder);
        ways.push_back(!guard);
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override {
        printCall(out, "globalCardinality", variables_, values_, counts_);
    }

private:
    [[nodiscard]] Shares shares(const Builder& builder) const {
        std::vector<Value> values(values_.size());
        std::transform(values_.begin(), values_.end(), values.begin(), saturate);
        return {builder.views(variables_), std::vector<Value>(variables_.size(), 1),
                std::move(values), builder.views(counts_)};
    }

    std::vector<IntVar> variables_;
    std::vector<Value> values_;
    std::vector<IntVar> counts_;
};

class BinPacking final : public Definition {
public:
    BinPacking(std::vector<IntVar> bins, std::vector<Value> sizes, std::vector<IntVar> loads,
               Value first)
        : bins_(std::move(bins)), sizes_(std::move(sizes)), loads_(std::move(loads)),
          first_(first) {
        if (sizes_.size() != bins_.size())
            throw Error("binPacking needs one size for each item");
        for (const Value size : sizes_)
            if (size < 0 || size > maxValue)
                throw Error("binPacking got the size " + std::to_string(size) +
                            ", which is not within 0..2^60");
    }

    void enforce(Builder& builder, Fact guard) const override {
        for (const View bin : builder.views(bins_))
            addRange(builder, bin, indexRange(first_, loads_.size()), guard);
        shares(builder).enforce(builder, guard, true);
    }
    void refute(Builder& builder, Fact guard) const override {
        Facts ways = shares(builder).mistakes(builder);
        const Interval range = indexRange(first_, loads_.size());
        for (const View bin : builder.views(bins_))
            ways.insert(ways.end(), {!atLeast(bin, range.min), !atMost(bin, range.max)});
        ways.push_back(!guard);
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override {
        printCall(out, "binPacking", bins_, sizes_, loads_);
    }

private:
    [[nodiscard]] Shares shares(const Builder& builder) const {
        std::vector<Value> numbers(loads_.size());
        for (std::size_t bin = 0; bin < numbers.size(); ++bin)
            numbers[bin] = saturate(Wide{first_} + Wide{bin});
        return {builder.views(bins_), sizes_, std::move(numbers), builder.views(loads_)};
    }

    std::vector<IntVar> bins_;
    std::vector<Value> sizes_;
    std::vector<IntVar> loads_;
    Value first_;
};

} // namespace

Constraint globalCardinality(std::vector<IntVar> variables, std::vector<Value> values,
                             std::vector<IntVar> counts) {
    return makeConstraint<GlobalCardinality>(std::move(variables), std::move(values),
                                             std::move(counts));
}

Constraint binPacking(std::vector<IntVar> bins, std::vector<Value> sizes, std::vector<IntVar> loads,
                      Value firstIndex) {
    return makeConstraint<BinPacking>(std::move(bins), std::move(sizes), std::move(loads),
                                      firstIndex);
}

} // namespace frond
