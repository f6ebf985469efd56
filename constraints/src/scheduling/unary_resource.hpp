#pragma once

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// Tasks of fixed, positive length that run one at a time.
struct UnaryResource {
    std::vector<View> starts;
    std::vector<Value> lengths;
    /// Entry `j * size + i` is a bound that, if true, puts task i before task j.
    Facts precedes;

    [[nodiscard]] Fact order(std::size_t first, std::size_t second) const {
        return precedes[second * starts.size() + first];
    }
};

/// Reasons about sets of tasks, beside the differences that order each pair.
///
/// Rules: a task starts after the summed length of any set of its known predecessors, counted from
/// their earliest start (energy precedence, Laborie 2003), and likewise before its successors. No
/// set of tasks is longer than the window that it must fit in (overload checking), and a task that
/// would make it so ends after the window (edge finding, Carlier and Pinson 1989).
/// Explanation: the orders or the window of that set, with one common start, as weak as can be.
/// Cost: linear in the tasks for each task and each deadline that a change touches.
std::unique_ptr<Filter> makeUnaryResource(UnaryResource resource);

} // namespace frond::detail
