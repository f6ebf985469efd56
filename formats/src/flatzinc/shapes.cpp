#include "flatzinc/shapes.hpp"

#include <tuple>

namespace frond::detail::flatzinc::shape {
namespace {

void requireSameLength(const Call& c, std::size_t i, std::size_t j, const char* oneForEach) {
    if (c.length(i) != c.length(j))
        throw Error(std::string("there must be ") + oneForEach);
}

std::size_t rowCount(std::size_t cells, std::size_t width) {
    if (width == 0 || cells % width != 0)
        throw Error(std::to_string(cells) + " entries do not make rows of " +
                    std::to_string(width));
    return cells / width;
}

void requireStates(const Summary& given, Value first, Value last) {
    if (given.min < first || given.max > last)
        throw Error("the automaton has no state " +
                    std::to_string(given.min < first ? given.min : given.max));
}

} // namespace

void sum(const Call& c) {
    requireSameLength(c, 0, 1, "one coefficient for each variable");
}

void addends(const Call& c) {
    std::ignore = c.term(0) + c.term(1); // Two constants may overflow.
}

void table(const Call& c) {
    rowCount(c.length(1), c.length(0));
}

void matrix(const Call& c) {
    if (c.constant(3) < 0)
        throw Error("a matrix cannot have " + std::to_string(c.constant(3)) + " columns");
    rowCount(c.length(2), static_cast<std::size_t>(c.constant(3)));
}

void automaton(const Call& c) {
    if (!c[1].summary().isIncreasing)
        throw Error("the symbols must be in increasing order");
    const auto states = static_cast<Value>(rowCount(c.length(2), c.length(1)));
    requireStates(c[2].summary(), 0, states);
    requireStates(c[3].summary(), 1, states);
    requireStates(c[4].summary(), 1, states);
}

void tasks(const Call& c) {
    requireSameLength(c, 0, 1, "one duration for each start");
}

void optionalTasks(const Call& c) {
    tasks(c);
    requireSameLength(c, 0, 2, "one Boolean for each start");
}

void loads(const Call& c) {
    requireSameLength(c, 0, 1, "one duration for each start");
    requireSameLength(c, 0, 2, "one demand for each start");
}

void rectangles(const Call& c) {
    for (std::size_t i = 1; i < 4; ++i)
        requireSameLength(c, 0, i, "two coordinates, a width and a height for each rectangle");
}

void items(const Call& c) {
    requireSameLength(c, 0, 1, "one size for each item");
    if (const Summary sizes = c[1].summary(); sizes.min < 0 || sizes.max > maxValue)
        throw Error("the size of an item must be within 0..2^60");
}

void counts(const Call& c) {
    requireSameLength(c, 1, 2, "one count for each value");
}

} // namespace frond::detail::flatzinc::shape
