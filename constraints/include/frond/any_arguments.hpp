#pragma once

// The constraints again, for any range in place of a vector and any number in place of a `Value`.
// A number that cannot be held exactly throws `Error`.

#include <frond/all_different.hpp>
#include <frond/arithmetic.hpp>
#include <frond/cardinality.hpp>
#include <frond/circuit.hpp>
#include <frond/count.hpp>
#include <frond/cumulative.hpp>
#include <frond/diffn.hpp>
#include <frond/element.hpp>
#include <frond/equal.hpp>
#include <frond/inverse.hpp>
#include <frond/logic.hpp>
#include <frond/member.hpp>
#include <frond/no_overlap.hpp>
#include <frond/ordering.hpp>
#include <frond/parity.hpp>
#include <frond/regular.hpp>
#include <frond/subcircuit.hpp>
#include <frond/table.hpp>

namespace frond {

template <detail::RangeOf<Constraint> Parts = std::vector<Constraint>>
Constraint allOf(Parts&& parts) {
    return allOf(detail::listOf<Constraint>(parts));
}

template <detail::RangeOf<Constraint> Parts = std::vector<Constraint>>
Constraint anyOf(Parts&& parts) {
    return anyOf(detail::listOf<Constraint>(parts));
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint allDifferent(Variables&& variables, Consistency consistency = Consistency::Value) {
    return allDifferent(detail::listOf<IntVar>(variables), consistency);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>, detail::Number Sought = Value,
          detail::Number Occurrences = Value>
Constraint count(Variables&& variables, Sought value, Occurrences occurrences) {
    return count(detail::listOf<IntVar>(variables), detail::exactly(value),
                 detail::exactly(occurrences));
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>, detail::Number Sought = Value>
Constraint count(Variables&& variables, Sought value, const IntVar& occurrences) {
    return count(detail::listOf<IntVar>(variables), detail::exactly(value), occurrences);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint count(Variables&& variables, const IntVar& value, const IntVar& occurrences) {
    return count(detail::listOf<IntVar>(variables), value, occurrences);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint minimum(Variables&& variables, const IntVar& result) {
    return minimum(detail::listOf<IntVar>(variables), result);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint maximum(Variables&& variables, const IntVar& result) {
    return maximum(detail::listOf<IntVar>(variables), result);
}

template <detail::RangeOf<BoolVar> Variables = std::vector<BoolVar>>
Constraint oddParity(Variables&& variables) {
    return oddParity(detail::listOf<BoolVar>(variables));
}

template <detail::RangeOf<Value> Array = std::vector<Value>, detail::Number FirstIndex = Value>
Constraint element(Array&& array, const IntVar& index, const IntVar& result,
                   FirstIndex firstIndex = 0) {
    return element(detail::listOf<Value>(array), index, result, detail::exactly(firstIndex));
}

template <detail::RangeOf<IntVar> Array = std::vector<IntVar>, detail::Number FirstIndex = Value>
Constraint element(Array&& array, const IntVar& index, const IntVar& result,
                   FirstIndex firstIndex = 0) {
    return element(detail::listOf<IntVar>(array), index, result, detail::exactly(firstIndex));
}

template <detail::Number FirstRow = Value, detail::Number FirstColumn = Value>
Constraint matrixElement(const std::vector<std::vector<Value>>& matrix, const IntVar& row,
                         const IntVar& column, const IntVar& result, FirstRow firstRow,
                         FirstColumn firstColumn = 0) {
    return matrixElement(matrix, row, column, result, detail::exactly(firstRow),
                         detail::exactly(firstColumn));
}

template <detail::Number Offset = Value>
Constraint equal(const IntVar& x, const IntVar& y, Offset offset) {
    return equal(x, y, detail::exactly(offset));
}

template <detail::RangeOf<Value> Values = std::vector<Value>>
Constraint member(const IntVar& x, Values&& values) {
    const std::vector<Value> list = detail::listOf<Value>(values);
    return member(x, list);
}

template <detail::RangeOf<IntVar> Successors = std::vector<IntVar>,
          detail::Number FirstIndex = Value>
Constraint circuit(Successors&& successors, FirstIndex firstIndex = 0) {
    return circuit(detail::listOf<IntVar>(successors), detail::exactly(firstIndex));
}

template <detail::RangeOf<IntVar> Forward = std::vector<IntVar>,
          detail::RangeOf<IntVar> Backward = std::vector<IntVar>,
          detail::Number FirstForward = Value, detail::Number FirstBackward = Value>
Constraint inverse(Forward&& forward, Backward&& backward, FirstForward firstForward = 0,
                   FirstBackward firstBackward = 0) {
    return inverse(detail::listOf<IntVar>(forward), detail::listOf<IntVar>(backward),
                   detail::exactly(firstForward), detail::exactly(firstBackward));
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint regular(Variables&& variables, const Automaton& automaton) {
    return regular(detail::listOf<IntVar>(variables), automaton);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint table(Variables&& variables, const std::vector<std::vector<Value>>& rows) {
    return table(detail::listOf<IntVar>(variables), rows);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint forbiddenTable(Variables&& variables, const std::vector<std::vector<Value>>& rows) {
    return forbiddenTable(detail::listOf<IntVar>(variables), rows);
}

template <detail::RangeOf<IntVar> Starts = std::vector<IntVar>,
          detail::RangeOf<Value> Durations = std::vector<Value>>
Constraint noOverlap(Starts&& starts, Durations&& durations) {
    return noOverlap(detail::listOf<IntVar>(starts), detail::listOf<Value>(durations));
}

template <detail::RangeOf<IntVar> Starts = std::vector<IntVar>,
          detail::RangeOf<Value> Durations = std::vector<Value>,
          detail::RangeOf<Value> Demands = std::vector<Value>, detail::Number Capacity = Value>
Constraint cumulative(Starts&& starts, Durations&& durations, Demands&& demands,
                      Capacity capacity) {
    return cumulative(detail::listOf<IntVar>(starts), detail::listOf<Value>(durations),
                      detail::listOf<Value>(demands), detail::exactly(capacity));
}

template <detail::RangeOf<IntVar> Starts = std::vector<IntVar>,
          detail::RangeOf<IntVar> Durations = std::vector<IntVar>,
          detail::RangeOf<IntVar> Demands = std::vector<IntVar>>
Constraint cumulative(Starts&& starts, Durations&& durations, Demands&& demands,
                      const IntVar& capacity) {
    return cumulative(detail::listOf<IntVar>(starts), detail::listOf<IntVar>(durations),
                      detail::listOf<IntVar>(demands), capacity);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>,
          detail::RangeOf<Value> Values = std::vector<Value>,
          detail::RangeOf<IntVar> Counts = std::vector<IntVar>>
Constraint globalCardinality(Variables&& variables, Values&& values, Counts&& counts) {
    return globalCardinality(detail::listOf<IntVar>(variables), detail::listOf<Value>(values),
                             detail::listOf<IntVar>(counts));
}

template <detail::RangeOf<IntVar> Bins = std::vector<IntVar>,
          detail::RangeOf<Value> Sizes = std::vector<Value>,
          detail::RangeOf<IntVar> Loads = std::vector<IntVar>, detail::Number FirstIndex = Value>
Constraint binPacking(Bins&& bins, Sizes&& sizes, Loads&& loads, FirstIndex firstIndex = 0) {
    return binPacking(detail::listOf<IntVar>(bins), detail::listOf<Value>(sizes),
                      detail::listOf<IntVar>(loads), detail::exactly(firstIndex));
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
Constraint nValues(Variables&& variables, const IntVar& distinct) {
    return nValues(detail::listOf<IntVar>(variables), distinct);
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>,
          detail::RangeOf<Value> Exempt = std::vector<Value>>
Constraint allDifferentExcept(Variables&& variables, Exempt&& exempt) {
    return allDifferentExcept(detail::listOf<IntVar>(variables), detail::listOf<Value>(exempt));
}

template <detail::RangeOf<IntVar> First = std::vector<IntVar>,
          detail::RangeOf<IntVar> Second = std::vector<IntVar>>
Constraint lexLess(First&& first, Second&& second) {
    return lexLess(detail::listOf<IntVar>(first), detail::listOf<IntVar>(second));
}

template <detail::RangeOf<IntVar> First = std::vector<IntVar>,
          detail::RangeOf<IntVar> Second = std::vector<IntVar>>
Constraint lexLessEqual(First&& first, Second&& second) {
    return lexLessEqual(detail::listOf<IntVar>(first), detail::listOf<IntVar>(second));
}

template <detail::RangeOf<IntVar> Variables = std::vector<IntVar>,
          detail::RangeOf<Value> Values = std::vector<Value>>
Constraint valuePrecede(Variables&& variables, Values&& values) {
    return valuePrecede(detail::listOf<IntVar>(variables), detail::listOf<Value>(values));
}

template <detail::RangeOf<IntVar> Successors = std::vector<IntVar>,
          detail::Number FirstIndex = Value>
Constraint subcircuit(Successors&& successors, FirstIndex firstIndex = 0) {
    return subcircuit(detail::listOf<IntVar>(successors), detail::exactly(firstIndex));
}

template <detail::RangeOf<IntVar> X = std::vector<IntVar>,
          detail::RangeOf<IntVar> Y = std::vector<IntVar>,
          detail::RangeOf<IntVar> Widths = std::vector<IntVar>,
          detail::RangeOf<IntVar> Heights = std::vector<IntVar>>
Constraint diffn(X&& x, Y&& y, Widths&& widths, Heights&& heights) {
    return diffn(detail::listOf<IntVar>(x), detail::listOf<IntVar>(y),
                 detail::listOf<IntVar>(widths), detail::listOf<IntVar>(heights));
}

} // namespace frond
