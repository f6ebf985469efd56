// `element`. Wherever the entries or the result are constants, it is clauses.

#include "element/support_clauses.hpp"
#include "element/variable_element.hpp"
#include "linear/sum.hpp"
#include "membership.hpp"
#include "print_call.hpp"
#include "table/table.hpp"

#include <frond/element.hpp>

namespace frond {

using namespace detail;

namespace {

void addElement(Builder& builder, Choices<Value> choices, View index, View result, Fact guard) {
    constexpr std::size_t mostClauses = 4096;
    if (choices.size() <= mostClauses)
        return addSupportClauses(builder, std::move(choices), index, result, guard);
    std::vector<Value> cells;
    for (const auto& [value, i] : choices)
        cells.insert(cells.end(), {i, value});
    addAllowed(builder, Tuples({index, result}, cells, choices.size(), builder), guard);
}

void addElement(Builder& builder, const Choices<View>& choices, View index, View result,
                Fact guard) {
    const auto isConstant = [&](View x) {
        return builder.declaredMin(x) == builder.declaredMax(x);
    };
    Choices<Value> constants;
    for (const auto& [x, i] : choices)
        if (isConstant(x))
            constants.emplace_back(builder.declaredMin(x), i);
    if (constants.size() == choices.size())
        return addElement(builder, std::move(constants), index, result, guard);
    if (isConstant(result)) {
        for (const auto& [x, i] : choices)
            builder.addClause({!guard, notEqual(index, i), equal(x, builder.declaredMin(result))});
        return;
    }
    // Any entry will do for a hole of the index.
    const Value first = choices.front().second;
    std::vector<View> entries;
    for (const auto& [x, i] : choices)
        entries.resize(i - first + 1, x);
    builder.addFilter(makeVariableElement(std::move(entries), index, first, result), guard);
}

/// If `guard` and `isChosen` are true, the entry is not the result.
void addDiffers(Builder& builder, Value entry, View result, Fact isChosen, Fact guard) {
    builder.addClause({!guard, !isChosen, notEqual(result, entry)});
}

void addDiffers(Builder& builder, View entry, View result, Fact isChosen, Fact guard) {
    const Fact differs = builder.newFlag();
    builder.addClause({!guard, !isChosen, differs});
    addNotEqual(builder, makeSum({{entry, 1}, {result, -1}}, 0, builder), differs);
}

Value entryOf(const Builder& /*builder*/, Value value) {
    return saturate(value);
}

View entryOf(const Builder& builder, const IntVar& variable) {
    return builder.view(variable);
}

template <class Written, class Entry>
class Element final : public Definition {
public:
    Element(std::vector<Written> array, IntVar index, IntVar result, Value firstIndex)
        : array_(std::move(array)), index_(std::move(index)), result_(std::move(result)),
          firstIndex_(firstIndex) {}

    void enforce(Builder& builder, Fact guard) const override {
        const View index = builder.view(index_);
        addRange(builder, index, indexRange(firstIndex_, array_.size()), guard);
        addElement(builder, choices(builder), index, builder.view(result_), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        const View index = builder.view(index_);
        const View result = builder.view(result_);
        for (const auto& [entry, i] : choices(builder))
            addDiffers(builder, entry, result, equal(index, i), guard);
    }
    void print(std::ostream& out) const override {
        if (firstIndex_ == 0)
            printCall(out, "element", array_, index_, result_);
        else
            printCall(out, "element", array_, index_, result_, firstIndex_);
    }

private:
    [[nodiscard]] Choices<Entry> choices(const Builder& builder) const {
        const View index = builder.view(index_);
        Choices<Entry> all;
        for (std::size_t place = 0; place < array_.size(); ++place) {
            const Entry entry = entryOf(builder, array_[place]);
            if (const Value i = selects(index, firstIndex_, place).value();
                builder.isDeclared(index, i))
                all.emplace_back(entry, i);
        }
        return all;
    }

    std::vector<Written> array_;
    IntVar index_;
    IntVar result_;
    Value firstIndex_;
};

} // namespace

Constraint element(std::vector<Value> array, const IntVar& index, const IntVar& result,
                   Value firstIndex) {
    return makeConstraint<Element<Value, Value>>(std::move(array), index, result, firstIndex);
}

Constraint element(std::vector<IntVar> array, const IntVar& index, const IntVar& result,
                   Value firstIndex) {
    return makeConstraint<Element<IntVar, View>>(std::move(array), index, result, firstIndex);
}

} // namespace frond
