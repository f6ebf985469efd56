// A box is cut up by signs. Within one piece an operation is a rule about magnitudes, which are not
// negative, so each rule is written for that case alone.

#include "arithmetic/operations.hpp"

#include "arithmetic/bisect.hpp"
#include "rounding.hpp"
#include "store/fact.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// Which of x, y and z are negated to give the magnitudes.
struct Signs {
    bool x;
    bool y;
    bool z;
};

/// Intersects, and tells whether anything is left.
bool clip(Interval& range, Value min, Value max) {
    range = {std::max(range.min, min), std::min(range.max, max)};
    return range.min <= range.max;
}

Value times(Value a, Value b) {
    return saturate(Wide{a} * b);
}

Value toThePower(Value base, Value exponent) {
    if (base <= 1)
        return exponent == 0 ? 1 : base;
    Value result = 1;
    for (; exponent > 0 && result <= maxValue; --exponent)
        result = times(result, base);
    return result;
}

bool narrowFactor(Interval& a, Interval b, Interval c) {
    if (times(a.min, b.max) < c.min)
        a.min = b.max == 0 ? maxValue + 1 : ceilDiv(c.min, b.max);
    if (times(a.max, b.min) > c.max)
        a.max = c.max / b.min;
    return a.min <= a.max;
}

bool narrowProduct(Interval& a, Interval& b, Interval& c) {
    return clip(c, times(a.min, b.min), times(a.max, b.max)) && narrowFactor(a, b, c) &&
           narrowFactor(b, a, c);
}

bool narrowQuotient(Interval& a, Interval& b, Interval& c) {
    return clip(b, 1, maxValue) && clip(c, a.min / b.max, a.max / b.min) &&
           clip(a, times(b.min, c.min), times(b.max, c.max + 1) - 1) &&
           clip(b, a.min / (c.max + 1) + 1, c.min == 0 ? maxValue : a.max / c.min);
}

/// Moves the bounds of `a` to the nearest values that leave one of `rests`.
bool alignDividend(Interval& a, Value divisor, Interval rests) {
    return clip(a, ceilDiv(a.min - rests.max, divisor) * divisor + rests.min,
                floorDiv(a.max - rests.min, divisor) * divisor + rests.max);
}

bool narrowRemainder(Interval& a, Interval& b, Interval& c) {
    if (!clip(c, 0, std::min(a.max, b.max - 1)) || !clip(b, c.min + 1, maxValue) ||
        !clip(a, c.min, maxValue) || (b.min == b.max && !alignDividend(a, b.min, c)))
        return false;
    const Value quotient = a.min / b.max;
    if (quotient != a.max / b.min)
        return true;
    return clip(c, a.min - quotient * b.max, a.max - quotient * b.min) &&
           clip(a, quotient * b.min + c.min, quotient * b.max + c.max) &&
           (quotient == 0 || clip(b, ceilDiv(a.min - c.max, quotient), (a.max - c.min) / quotient));
}

/// The least and the greatest power, or of `1 / a^b` if `isInverse`.
Interval powers(Interval a, Interval b, bool isInverse) {
    if (isInverse)
        return {a.max == 1 ? 1 : 0, a.min == 1 ? 1 : 0};
    return {toThePower(a.min, a.min == 0 ? b.max : b.min),
            toThePower(a.max, a.max == 0 ? b.min : b.max)};
}

/// Cuts from both ends of `range` as much as fails the test, which `range` itself passes.
template <class Test>
bool shave(Interval& range, Test mayHold) {
    const auto [min, max] = range;
    const auto holdsUpTo = [&, min = min](Value end) { return mayHold({min, end}); };
    const auto holdsDownTo = [&, max = max](Value negated) { return mayHold({-negated, max}); };
    return clip(range, leastPassing(min, max, holdsUpTo), -leastPassing(-max, -min, holdsDownTo));
}

bool narrowPower(Signs signs, Interval& a, Interval& b, Interval& c) {
    if ((signs.y && !clip(a, 1, maxValue)) || (signs.z && !(signs.x && clip(c, 1, maxValue))))
        return false;
    const auto mayHold = [&](Interval bases, Interval exponents) {
        Interval results = powers(bases, exponents, signs.y);
        return clip(results, c.min, c.max);
    };
    const Interval results = powers(a, b, signs.y);
    if (!clip(c, results.min, results.max) ||
        !shave(a, [&](Interval bases) { return mayHold(bases, b); }) || !mayHold(a, b) ||
        !shave(b, [&](Interval exponents) { return mayHold(a, exponents); }))
        return false;
    // With a negative base, the sign of the result is the parity of the exponent.
    const auto isOff = [&](Value exponent) { return (exponent % 2 == 1) != signs.z ? 1 : 0; };
    return !signs.x || c.min == 0 || clip(b, b.min + isOff(b.min), b.max - isOff(b.max));
}

bool narrowMagnitudes(Operation operation, Signs signs, Box& box) {
    auto& [a, b, c] = box;
    switch (operation) {
    case Operation::Product:
        return signs.z == (signs.x != signs.y) && narrowProduct(a, b, c);
    case Operation::Quotient:
        return signs.z == (signs.x != signs.y) && narrowQuotient(a, b, c);
    case Operation::Remainder:
        return signs.z == signs.x && narrowRemainder(a, b, c);
    default:
        return narrowPower(signs, a, b, c);
    }
}

Interval negatedIf(bool isNegated, Interval range) {
    return isNegated ? Interval{-range.max, -range.min} : range;
}

void widen(Interval& hull, Interval range) {
    hull = {std::min(hull.min, range.min), std::max(hull.max, range.max)};
}

/// An operand of 0 counts as positive. A result of 0 has both signs.
void addPiece(Operation operation, Signs signs, const Box& box, Box& hull) {
    Box piece{negatedIf(signs.x, box[0]), negatedIf(signs.y, box[1]), negatedIf(signs.z, box[2])};
    if (clip(piece[0], signs.x ? 1 : 0, maxValue) && clip(piece[1], signs.y ? 1 : 0, maxValue) &&
        clip(piece[2], 0, maxValue) && narrowMagnitudes(operation, signs, piece)) {
        widen(hull[0], negatedIf(signs.x, piece[0]));
        widen(hull[1], negatedIf(signs.y, piece[1]));
        widen(hull[2], negatedIf(signs.z, piece[2]));
    }
}

} // namespace

Box narrow(Operation operation, const Box& box) {
    constexpr Interval nothing{maxValue + 1, -maxValue - 1};
    Box hull{nothing, nothing, nothing};
    const unsigned pieces = box[0].min >= 0 && box[1].min >= 0 ? 1 : 8;
    for (unsigned bits = 0; bits < pieces; ++bits)
        addPiece(operation, {(bits & 1U) != 0, (bits & 2U) != 0, (bits & 4U) != 0}, box, hull);
    return hull;
}

} // namespace frond::detail
