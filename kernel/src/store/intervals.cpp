#include "store/intervals.hpp"

#include <algorithm>

namespace frond::detail {

IntervalSet unite(std::vector<Interval> intervals) {
    std::erase_if(intervals, [](Interval each) { return each.min > each.max; });
    std::sort(intervals.begin(), intervals.end(),
              [](Interval a, Interval b) { return a.min < b.min; });
    IntervalSet set;
    for (const Interval next : intervals) {
        if (!set.empty() && (next.min <= set.back().max || next.min - 1 == set.back().max))
            set.back().max = std::max(set.back().max, next.max);
        else
            set.push_back(next);
    }
    return set;
}

IntervalSet setOfValues(const std::vector<Value>& values) {
    std::vector<Interval> intervals;
    intervals.reserve(values.size());
    for (const Value value : values)
        intervals.push_back({value, value});
    return unite(std::move(intervals));
}

IntervalSet subtract(const IntervalSet& set, const IntervalSet& removed) {
    IntervalSet rest;
    auto cut = removed.begin();
    for (Interval piece : set) {
        while (cut != removed.end() && cut->max < piece.min)
            ++cut;
        for (; cut != removed.end() && cut->max < piece.max; ++cut) {
            if (cut->min > piece.min)
                rest.push_back({piece.min, cut->min - 1});
            piece.min = cut->max + 1;
        }
        if (cut == removed.end() || cut->min > piece.max)
            rest.push_back(piece);
        else if (cut->min > piece.min)
            rest.push_back({piece.min, cut->min - 1});
    }
    return rest;
}

IntervalSet intersect(const IntervalSet& a, const IntervalSet& b) {
    return subtract(a, subtract(a, b));
}

Value countValues(const IntervalSet& set) {
    Value count = 0;
    for (const Interval piece : set)
        count += piece.max - piece.min + 1;
    return count;
}

} // namespace frond::detail
