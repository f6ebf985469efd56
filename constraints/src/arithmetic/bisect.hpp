#pragma once

#include <frond/value.hpp>

namespace frond::detail {

/// The least of `min..max` that passes a test which `max` passes, as does all above a value that
/// passes. The two ends, which are the usual answers, are tried first.
template <class Test>
Value leastPassing(Value min, Value max, Test passes) {
    if (min == max || passes(min))
        return min;
    if (++min == max || !passes(max - 1))
        return max;
    while (min < max) {
        const Value middle = min + (max - min) / 2;
        if (passes(middle))
            max = middle;
        else
            min = middle + 1;
    }
    return min;
}

} // namespace frond::detail
