#pragma once

#include "problem/shop.hpp"

namespace frond::scheduling::detail {

/// The order in which a `Timetable` places the tasks that have not started, and their ways. Each
/// task stays after all that precedes it, so every sequence gives a schedule.
class Sequence {
public:
    Sequence(const Shop& shop, const Schedule& schedule);

    [[nodiscard]] const std::vector<std::size_t>& order() const { return order_; }
    [[nodiscard]] std::size_t position(std::size_t task) const { return positions_[task]; }
    [[nodiscard]] std::size_t way(std::size_t task) const { return ways_[task]; }
    [[nodiscard]] std::size_t machine(std::size_t task) const { return machines_[task]; }
    /// The next task on its machine in the direction of `step`, which is 1 or -1; or `nothing`.
    [[nodiscard]] std::size_t neighbour(std::size_t task, int step) const;

    void setWay(std::size_t task, std::size_t way);
    /// Takes `task` to the other side of `other`, and with it what must stay on that side of it.
    /// No other two tasks of a machine change places. Returns false, and changes nothing, if that
    /// cannot be.
    bool pass(std::size_t task, std::size_t other);

    /// Positions from `changedFrom` up to `changedTo` may differ since the last `keep` or `undo`.
    [[nodiscard]] std::size_t changedFrom() const { return from_; }
    [[nodiscard]] std::size_t changedTo() const { return to_; }
    void keep();
    void undo();

private:
    void assign(std::size_t task, std::size_t way);
    void touch(std::size_t first, std::size_t last);

    const Shop* shop_;
    std::vector<std::size_t> order_;
    std::vector<std::size_t> positions_;
    std::vector<std::size_t> ways_;
    std::vector<std::size_t> machines_;

    std::vector<std::size_t> keptOrder_;
    std::vector<std::size_t> keptWays_;
    std::size_t from_ = nothing;
    std::size_t to_ = 0;

    /// What `pass` takes along bears the stamp of the call.
    std::uint64_t stamp_ = 0;
    std::vector<std::uint64_t> taskStamps_;
    std::vector<std::uint64_t> machineStamps_;
    std::vector<std::size_t> taken_;
};

} // namespace frond::scheduling::detail
