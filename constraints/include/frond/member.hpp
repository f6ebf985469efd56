#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// `x` takes one of `values`, which may repeat and come in any order.
Constraint member(const IntVar& x, const std::vector<Value>& values);
/// `x` lies in one of `intervals`, which may overlap, be empty and come in any order.
Constraint within(const IntVar& x, std::vector<Interval> intervals);

} // namespace frond
