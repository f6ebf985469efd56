// A Gantt chart in 80 columns. A bar is its job's letter, repeated, so it can be read however
// short.

#include <frond/gantt.hpp>

#include "charts/chart.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace frond::scheduling {
namespace detail {
namespace {

constexpr std::size_t pageWidth = 80;
constexpr std::string_view letters =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

class TextChart {
public:
    explicit TextChart(const Plan& plan)
        : chart_(plan), left_(chart_.nameWidth()), width_(pageWidth - left_ - 3),
          hasLetters_(chart_.machineRows > 0 && plan.jobs.size() <= letters.size()) {}

    [[nodiscard]] std::string draw() const {
        std::string text;
        for (const Chart::Row& row : chart_.rows)
            text += padded(clipped(row.name, longestName), left_) + " |" + cellsOf(row) + "|\n";
        return text + axis() + legend();
    }

private:
    [[nodiscard]] std::size_t column(Value time) const {
        return static_cast<std::size_t>(
            std::lround(chart_.along(static_cast<double>(width_), time)));
    }

    [[nodiscard]] char markOf(std::size_t job) const { return hasLetters_ ? letters[job] : '='; }

    [[nodiscard]] std::string cellsOf(const Chart::Row& row) const {
        std::string cells(width_, '.');
        const auto fill = [&](Period span, char mark) {
            std::fill(cells.data() + column(span.from), cells.data() + column(span.to), mark);
        };
        for (const Chart::Bar& bar : row.bars)
            fill(bar.setup, '~');
        for (const Chart::Bar& bar : row.bars)
            fill(bar.span, markOf(bar.job));
        for (const Period& period : row.down)
            fill(period, '#');

        // What is too short for a column takes one that can be spared, on either side.
        const auto squeezeIn = [&](Period span, char mark) {
            const std::size_t edge = column(span.from);
            if (edge < column(span.to))
                return;
            const auto repeats = [&](std::size_t at, std::size_t beside) {
                return at < width_ &&
                       (cells[at] == '.' || (beside < width_ && cells[beside] == cells[at]));
            };
            const bool followsGap =
                edge > 0 && cells[edge - 1] == '.' && (edge == width_ || cells[edge] != '.');
            if (!followsGap && repeats(edge, edge + 1))
                cells[edge] = mark;
            else if (followsGap || repeats(edge - 1, edge - 2))
                cells[edge - 1] = mark;
        };
        for (const Chart::Bar& bar : row.bars)
            squeezeIn(bar.span, markOf(bar.job));
        for (const Period& period : row.down)
            squeezeIn(period, '#');
        return cells;
    }

    [[nodiscard]] std::string axis() const {
        const std::string end = std::to_string(chart_.plan.makespan);
        const Value step =
            chart_.tickStep(static_cast<double>(width_), static_cast<double>(end.size() + 4));
        std::string rule = std::string(left_ + 1, ' ') + '+' + std::string(width_, '-') + '+';
        std::string labels = std::string(left_ + 1, ' ') + '0';
        for (Value tick = step; tick < chart_.plan.makespan; tick += step) {
            const std::string label = std::to_string(tick);
            const std::size_t at = left_ + 2 + column(tick);
            if (at + label.size() + end.size() >= pageWidth)
                break;
            rule[at] = '+';
            labels = padded(labels, at).append(label);
        }
        return rule + '\n' + padded(labels, pageWidth - end.size()) + end + '\n';
    }

    [[nodiscard]] std::string legend() const {
        std::vector<std::string> entries;
        for (std::size_t job = 0; hasLetters_ && job < chart_.plan.jobs.size(); ++job)
            entries.push_back(std::string{letters[job], ' '} +
                              clipped(chart_.plan.jobs[job].name, longestName));
        if (!hasLetters_)
            entries.emplace_back("= busy");
        if (chart_.hasSetups)
            entries.emplace_back("~ setup");
        if (chart_.hasDowntime)
            entries.emplace_back("# down");
        entries.emplace_back(". idle");
        std::string text;
        std::string line;
        for (const std::string& entry : entries) {
            if (columns(line) + 3 + columns(entry) > pageWidth)
                text += std::exchange(line, "") + '\n';
            line += (line.empty() ? "" : "   ") + entry;
        }
        return text + line + '\n';
    }

    Chart chart_;
    std::size_t left_;
    std::size_t width_;
    bool hasLetters_;
};

} // namespace
} // namespace detail

std::string ganttText(const Plan& plan) {
    return detail::TextChart(plan).draw();
}

} // namespace frond::scheduling
