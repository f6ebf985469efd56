#pragma once

#include <frond/open_shop.hpp>

#include <optional>
#include <vector>

namespace frond::bench {

/// An open shop as a list of constraints: the deadline, and then one for each job and machine.
struct DeadlineShop {
    /// By task.
    std::vector<Value> times;
    /// The tasks of each job, and then of each machine.
    std::vector<std::vector<std::size_t>> resources;
    Value deadline = 0;
    /// No task needs to end later.
    Value horizon = 0;
};

/// The size of Z3's minimised unsatisfiable core, or nothing if `seconds` are not enough.
std::optional<std::size_t> z3CoreSize(const DeadlineShop& shop, double seconds);

} // namespace frond::bench
