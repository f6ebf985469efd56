#pragma once

#include "problem/shop.hpp"

namespace frond::scheduling::detail {

/// What both kinds of Gantt chart show: a row for each machine, and for each job with tasks that
/// need none. Time runs to the right.
struct Chart {
    struct Bar {
        /// Indices into `Plan::tasks` and `Plan::jobs`.
        std::size_t task;
        std::size_t job;
        Period span;
        /// Just before it.
        Period setup;
    };
    struct Row {
        std::string name;
        /// In order of time, without overlap.
        std::vector<Bar> bars{};
        /// Cut off at the makespan.
        std::vector<Period> down{};
    };

    /// Throws `Error` for a plan that is not well formed.
    explicit Chart(const Plan& drawn);

    /// Where `time` falls on an axis of the given length.
    [[nodiscard]] double along(double length, Value time) const;
    /// 1, 2 or 5 times a power of ten, and at least `gap` on an axis of the given length.
    [[nodiscard]] Value tickStep(double length, double gap) const;
    /// In characters, at most `longestName`.
    [[nodiscard]] std::size_t nameWidth() const;

    const Plan& plan;
    std::vector<Row> rows;
    std::size_t machineRows;
    bool hasSetups = false;
    bool hasDowntime = false;
};

inline constexpr std::size_t longestName = 24;

/// How wide the text is in a terminal.
std::size_t columns(std::string_view text);
/// Filled up with spaces to `width` columns.
std::string padded(const std::string& text, std::size_t width);
/// Printable, and at most `most` columns, which is 2 or more.
std::string clipped(const std::string& text, std::size_t most);

} // namespace frond::scheduling::detail
