#pragma once

#include "store/fact.hpp"

#include <algorithm>
#include <vector>

namespace frond::detail {

/// A scheduling problem as plain data, for heuristics. All sums of its times lie within 2^60.
struct Workload {
    struct Use {
        std::uint32_t resource;
        Value amount;
    };
    /// One way to do an operation. It uses a resource at most once, and within the capacity.
    struct Mode {
        Value length = 0;
        std::vector<Use> uses{};
    };
    /// At least `lag` passes between the end of one operation and the start of the other.
    struct Link {
        std::uint32_t operation;
        Value lag;
    };
    struct Operation {
        std::vector<Mode> modes;
        Value release = 0;
        /// The latest end.
        Value deadline = maxValue;
        std::vector<Link> before{};
        std::vector<Link> after{};
        /// Links that hold only if the other follows it on a machine; by operation.
        std::vector<Link> setups{};

        [[nodiscard]] Value shortest() const {
            return std::ranges::min_element(modes, {}, &Mode::length)->length;
        }
        [[nodiscard]] Value setupFor(std::uint32_t next) const {
            const auto setup = std::ranges::lower_bound(setups, next, {}, &Link::operation);
            return setup != setups.end() && setup->operation == next ? setup->lag : 0;
        }
        [[nodiscard]] bool isPinned() const {
            return modes.size() == 1 && release + modes[0].length == deadline;
        }
    };
    /// A term of the cost, such as the makespan or one job's lateness. Its level is the latest that
    /// any of its links reaches, and at least `floor`.
    struct Charge {
        Value weight = 1;
        Value floor = 0;
        std::vector<Link> links{};
    };

    /// Each comes after those that it is linked after.
    std::vector<Operation> operations;
    std::vector<Value> capacities;
    std::vector<Charge> charges;

    /// Whether each mode has at most one resource, and has it to itself.
    [[nodiscard]] bool isShop() const;
    /// For each operation, how far the chains that follow its end lift some charge; or
    /// `unreached`.
    [[nodiscard]] std::vector<Value> tails() const;
    static constexpr Value unreached = -2 * maxValue;
};

/// Meeting the deadlines comes first.
struct Merit {
    Value overrun = 0;
    Wide cost = 0;

    friend auto operator<=>(const Merit&, const Merit&) = default;
};

/// A start and a mode for each operation.
struct Roster {
    std::vector<Value> starts;
    std::vector<std::uint32_t> modes;
    Merit merit{};

    [[nodiscard]] Value end(const Workload& workload, std::size_t operation) const {
        return starts[operation] + workload.operations[operation].modes[modes[operation]].length;
    }
    [[nodiscard]] Value level(const Workload& workload, const Workload::Charge& charge) const;
    /// Sets `merit`.
    void judge(const Workload& workload);
};

} // namespace frond::detail
