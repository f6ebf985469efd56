#include <frond/gantt.hpp>

#include "charts/chart.hpp"
#include "quote.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <set>
#include <sstream>

namespace frond::scheduling {
namespace detail {
namespace {

class SvgChart {
public:
    SvgChart(const Plan& plan, const std::vector<std::size_t>& marked)
        : chart_(plan), plan_(plan), marked_(marked.begin(), marked.end()),
          rowHeight_(chart_.rows.size() > 30 ? 20 : 30),
          left_(2 * margin + widthOf(chart_.nameWidth())), bottom_(rowTop(chart_.rows.size())) {
        body_.imbue(std::locale::classic());
    }

    std::string draw() {
        text(left_, 2 * margin, "start", heading());
        drawAxis();
        for (std::size_t row = 0; row < chart_.rows.size(); ++row)
            drawRow(row);
        if (plan_.now > 0 && plan_.now <= plan_.makespan) {
            rule(plan_.now, "stroke='#0b57d0' stroke-width='1.5'");
            text(x(plan_.now), top - 4, "middle", "now");
        }
        const double height = drawLegend() + 2 * margin;
        const double width = left_ + axisLength + 2 * margin + endLabelWidth() / 2;

        std::ostringstream out;
        out.imbue(std::locale::classic());
        out << "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='" << width << "' height='"
            << height << "' viewBox='0 0 " << width << ' ' << height
            << "' font-family='sans-serif' font-size='12' fill='#222'>\n"
            << "<title>Gantt chart with makespan " << plan_.makespan << "</title>\n"
            << "<pattern id='frond-down' width='6' height='6' patternUnits='userSpaceOnUse' "
               "patternTransform='rotate(45)'><path d='M0 0H6V6H0z' fill='#eee'/>"
               "<path d='M3 0V6' stroke='#666' stroke-width='2'/></pattern>\n"
            << "<rect width='100%' height='100%' fill='white'/>\n"
            << body_.str() << "</svg>\n";
        return out.str();
    }

private:
    static constexpr double axisLength = 900;
    static constexpr double barInset = 3;
    static constexpr double letterWidth = 7.5;
    static constexpr double margin = 10;
    static constexpr double top = 42;
    static constexpr const char* downStyle = "fill='url(#frond-down)'";
    static constexpr const char* setupStyle = "fill='#555'";
    static constexpr const char* lateStyle = "fill='#d00000'";

    static double widthOf(std::size_t count) { return letterWidth * static_cast<double>(count); }
    [[nodiscard]] double rowTop(std::size_t row) const {
        return top + rowHeight_ * static_cast<double>(row);
    }
    [[nodiscard]] double baseline(std::size_t row) const {
        return rowTop(row) + rowHeight_ / 2 + 4;
    }
    [[nodiscard]] double x(Value time) const { return left_ + chart_.along(axisLength, time); }
    [[nodiscard]] double endLabelWidth() const {
        return widthOf(std::to_string(plan_.makespan).size());
    }

    /// Ten hues, first light and then deeper.
    static std::string fillOf(std::size_t job) {
        constexpr std::array colours{"#9ecae1", "#fdbe85", "#a1d99b", "#f4a6a6", "#c5b0d5",
                                     "#f3e27a", "#8dd3c7", "#f7c6e2", "#c9ae9b", "#d9d9d9",
                                     "#5b9bd5", "#f28e2b", "#59b359", "#e8746f", "#a480cf",
                                     "#c9b12e", "#35b0ab", "#e57fbf", "#ad8262", "#9aa0a6"};
        return "fill='" + std::string(colours[job % colours.size()]) + '\'';
    }

    [[nodiscard]] std::size_t lateJobs() const {
        return static_cast<std::size_t>(std::count_if(
            plan_.jobs.begin(), plan_.jobs.end(), [](const auto& j) { return j.lateBy() > 0; }));
    }

    [[nodiscard]] std::string heading() const {
        const std::size_t late = lateJobs();
        return "Makespan " + std::to_string(plan_.makespan) +
               (late == 0 ? ""
                          : ", " + std::to_string(late) + (late == 1 ? " job" : " jobs") + " late");
    }

    void text(double x, double y, const char* anchor, const std::string& content) {
        body_ << "<text x='" << x << "' y='" << y << "' text-anchor='" << anchor << "'>"
              << escapeMarkup(content) << "</text>\n";
    }

    void box(double x, double y, double width, double height, const std::string& style) {
        body_ << "<rect x='" << x << "' y='" << y << "' width='" << width << "' height='" << height
              << "' " << style << "/>\n";
    }

    /// A box in a row, `inset` from its upper edge and `height` high.
    void strip(std::size_t row, Period span, double inset, double height,
               const std::string& style) {
        if (span.from < span.to)
            box(x(span.from), rowTop(row) + inset, x(span.to) - x(span.from), height, style);
    }

    void rule(Value time, const char* style) {
        body_ << "<path d='M" << x(time) << ' ' << top << 'V' << bottom_ << "' " << style << "/>\n";
    }

    void drawAxis() {
        const Value step = chart_.tickStep(axisLength, endLabelWidth() + 4 * margin);
        for (Value tick = 0; tick <= plan_.makespan; tick += step) {
            rule(tick, "stroke='#ddd'");
            text(x(tick), bottom_ + 16, "middle", std::to_string(tick));
        }
        rule(plan_.makespan, "stroke='#222' stroke-dasharray='3'");
    }

    void drawRow(std::size_t row) {
        text(left_ - margin, baseline(row), "end", clipped(chart_.rows[row].name, longestName));
        for (const Chart::Bar& bar : chart_.rows[row].bars) {
            strip(row, bar.setup, rowHeight_ / 2 - 3, 6, setupStyle);
            drawBar(row, bar);
        }
        for (const Period& period : chart_.rows[row].down)
            strip(row, period, 1, rowHeight_ - 2, downStyle);
    }

    void drawBar(std::size_t row, const Chart::Bar& bar) {
        const PlannedTask& task = plan_.tasks[bar.task];
        const bool marked = marked_.contains(bar.task);
        body_ << (marked            ? "<g class='marked'>"
                  : marked_.empty() ? "<g>"
                                    : "<g opacity='0.35'>")
              << "<title>" << escapeMarkup(nameOf(task))
              << escapeMarkup(task.machine.empty() ? "" : " on " + task.machine) << ": "
              << task.start << '-' << task.end << "</title>";
        strip(row, bar.span, barInset, rowHeight_ - 2 * barInset,
              fillOf(bar.job) + (marked ? " stroke='#b00020' stroke-width='2'"
                                        : " stroke='#555' stroke-width='0.5'"));
        if (const std::optional<Value> due = plan_.jobs[bar.job].due)
            strip(row, {std::max(*due, task.start), task.end}, rowHeight_ - barInset - 4, 4,
                  lateStyle);
        // A breakdown may hide part of a task, so the name goes in the longer part that shows.
        Period shown = bar.span;
        for (const auto& [from, to] : chart_.rows[row].down)
            if (from < shown.to && shown.from < to)
                shown = from - shown.from > shown.to - to ? Period{shown.from, from}
                                                          : Period{to, std::max(to, shown.to)};
        const double length = x(shown.to) - x(shown.from);
        const auto room = static_cast<std::size_t>(length / letterWidth);
        if (row < chart_.machineRows && room >= std::min<std::size_t>(columns(task.job), 4))
            text(x(shown.from) + length / 2, baseline(row), "middle", clipped(task.job, room));
        body_ << "</g>\n";
    }

    /// Returns where it ends.
    double drawLegend() {
        constexpr std::size_t mostJobs = 200;
        constexpr double swatch = 12;
        double at = left_;
        double line = bottom_ + 4 * margin;
        const auto entry = [&](const std::string& style, const std::string& name) {
            const double width = swatch + widthOf(columns(name)) + 2 * margin;
            if (at + width > left_ + axisLength) {
                at = left_;
                line += 2 * margin;
            }
            box(at, line - margin, swatch, swatch, style + " stroke='#555' stroke-width='0.5'");
            text(at + swatch + 4, line, "start", name);
            at += width;
        };
        // Without machines, each row bears the name of its job.
        for (std::size_t job = 0;
             chart_.machineRows > 0 && job < std::min(plan_.jobs.size(), mostJobs); ++job) {
            const Value late = plan_.jobs[job].lateBy();
            entry(fillOf(job), clipped(plan_.jobs[job].name, longestName) +
                                   (late > 0 ? " (" + std::to_string(late) + " late)" : ""));
        }
        if (chart_.hasSetups)
            entry(setupStyle, "setup");
        if (chart_.hasDowntime)
            entry(downStyle, "down");
        if (lateJobs() > 0)
            entry(lateStyle, "past its due date");
        return line;
    }

    Chart chart_;
    const Plan& plan_;
    std::set<std::size_t> marked_;
    double rowHeight_;
    double left_;
    double bottom_;
    std::ostringstream body_;
};

} // namespace
} // namespace detail

std::string ganttSvg(const Plan& plan, const std::vector<std::size_t>& marked) {
    return detail::SvgChart(plan, marked).draw();
}

} // namespace frond::scheduling
