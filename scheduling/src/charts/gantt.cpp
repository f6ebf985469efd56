// Gantt charts, in text and in SVG. Both have a row for each machine, and time runs to the right.

#include <frond/gantt.hpp>

#include "open_shop/resource.hpp"
#include "quote.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <locale>
#include <set>
#include <sstream>

namespace frond {
namespace {

using detail::escapeMarkup;
using detail::startOf;
using detail::timeOf;

constexpr std::size_t longestName = 24;

std::size_t characters(std::string_view text) {
    return static_cast<std::size_t>(
        std::count_if(text.begin(), text.end(), detail::startsCharacter));
}

/// At most `most` characters, which is 2 or more.
std::string shortened(const std::string& text, std::size_t most) {
    if (characters(text) <= most)
        return text;
    std::size_t end = 0;
    for (std::size_t seen = 0; (seen += detail::startsCharacter(text[end])) < most;)
        ++end;
    return text.substr(0, end) + "\u2026";
}

std::size_t nameWidth(const std::vector<std::string>& names) {
    std::size_t width = 0;
    for (const std::string& name : names)
        width = std::max(width, characters(name));
    return std::min(width, longestName);
}

std::string padded(const std::string& text, std::size_t width) {
    return text + std::string(width - std::min(width, characters(text)), ' ');
}

/// Where `time` falls on an axis of the given length.
double along(double length, Value time, const ShopSchedule& schedule) {
    return length * static_cast<double>(time) /
           static_cast<double>(std::max<Value>(schedule.makespan, 1));
}

std::string span(const OpenShop& shop, const ShopSchedule& schedule, ShopTask task) {
    const Value start = startOf(schedule, task);
    return std::to_string(start) + '-' + std::to_string(start + timeOf(shop, task));
}

/// `[12===]`, or as much of it as fits without cutting the number.
std::string textBar(std::size_t job, std::size_t width) {
    const std::string number = std::to_string(job + 1);
    std::string bar(width, '=');
    const std::string head = width > number.size() ? '[' + number : "[";
    bar.replace(0, head.size(), head, 0, width);
    if (width > number.size() + 1)
        bar.back() = ']';
    return bar;
}

std::string textRow(const OpenShop& shop, const ShopSchedule& schedule,
                    const std::vector<ShopTask>& tasks, std::size_t width) {
    const auto column = [&](Value time) {
        return static_cast<std::size_t>(
            std::lround(along(static_cast<double>(width), time, schedule)));
    };
    std::string row(width, '.');
    for (const ShopTask task : tasks) {
        const std::size_t from = column(startOf(schedule, task));
        const std::size_t length = column(startOf(schedule, task) + timeOf(shop, task)) - from;
        row.replace(from, length, textBar(task.job, length));
    }
    return row;
}

std::string itinerary(const OpenShop& shop, const ShopSchedule& schedule,
                      std::vector<ShopTask> tasks) {
    std::sort(tasks.begin(), tasks.end(),
              [&](ShopTask a, ShopTask b) { return startOf(schedule, a) < startOf(schedule, b); });
    std::string text;
    for (const ShopTask task : tasks)
        text += (text.empty() ? "" : ", ") + shop.machineNames()[task.machine] + ' ' +
                span(shop, schedule, task);
    return text.empty() ? "no tasks" : text;
}

class SvgChart {
public:
    SvgChart(const OpenShop& shop, const ShopSchedule& schedule,
             const std::vector<ShopTask>& marked)
        : shop_(shop), schedule_(schedule),
          left_(2 * margin + letterWidth * static_cast<double>(nameWidth(shop.machineNames()))),
          bottom_(rowTop(shop.machines())) {
        for (const ShopTask task : marked)
            marked_.emplace(task.job, task.machine);
        out_.imbue(std::locale::classic());
    }

    std::string draw() {
        const double width = left_ + axisLength + 2 * margin + endLabelWidth() / 2;
        const double height = bottom_ + rowHeight;
        out_ << "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='" << width
             << "' height='" << height << "' viewBox='0 0 " << width << ' ' << height
             << "' font-family='sans-serif' font-size='12' fill='#222'>\n"
             << "<title>Gantt chart with makespan " << schedule_.makespan << "</title>\n"
             << "<rect width='100%' height='100%' fill='white'/>\n";
        text(left_, top - margin, "start", "Makespan " + std::to_string(schedule_.makespan));
        drawAxis();
        for (std::size_t machine = 0; machine < shop_.machines(); ++machine) {
            text(left_ - margin, rowTop(machine) + baseline, "end",
                 shortened(shop_.machineNames()[machine], longestName));
            for (std::size_t job = 0; job < shop_.jobs(); ++job)
                if (timeOf(shop_, {job, machine}) > 0)
                    drawTask({job, machine});
        }
        out_ << "</svg>\n";
        return out_.str();
    }

private:
    static constexpr double axisLength = 900;
    static constexpr double rowHeight = 30;
    static constexpr double barInset = 3;
    static constexpr double baseline = 19;
    static constexpr double letterWidth = 8;
    static constexpr double margin = 10;
    static constexpr double top = 32;

    static double rowTop(std::size_t row) { return top + rowHeight * static_cast<double>(row); }
    [[nodiscard]] double x(Value time) const { return left_ + along(axisLength, time, schedule_); }
    [[nodiscard]] double endLabelWidth() const {
        return letterWidth * static_cast<double>(std::to_string(schedule_.makespan).size());
    }

    void text(double x, double y, const char* anchor, const std::string& content) {
        out_ << "<text x='" << x << "' y='" << y << "' text-anchor='" << anchor << "'>"
             << escapeMarkup(content) << "</text>\n";
    }

    /// 1, 2 or 5 times a power of ten, and far enough apart for the labels.
    [[nodiscard]] Value tickStep() const {
        for (Value power = 1;; power *= 10)
            for (const Value step : {power, 2 * power, 5 * power})
                if (x(step) - left_ >= endLabelWidth() + 4 * margin)
                    return step;
    }

    void drawAxis() {
        const Value step = tickStep();
        for (Value tick = 0; tick <= schedule_.makespan / step; ++tick) {
            const double at = x(tick * step);
            out_ << "<path d='M" << at << ' ' << top << 'V' << bottom_ << "' stroke='#ddd'/>\n";
            text(at, bottom_ + baseline, "middle", std::to_string(tick * step));
        }
        out_ << "<path d='M" << x(schedule_.makespan) << ' ' << top << 'V' << bottom_
             << "' stroke='#222' stroke-dasharray='3'/>\n";
    }

    void drawTask(ShopTask task) {
        constexpr std::array colours{"#9ecae1", "#fdbe85", "#a1d99b", "#f4a6a6", "#c5b0d5",
                                     "#f3e27a", "#8dd3c7", "#f7b6d2", "#c9ae9b", "#cfcfcf"};
        const bool marked = marked_.contains({task.job, task.machine});
        const std::string& job = shop_.jobNames()[task.job];
        const double from = x(startOf(schedule_, task));
        const double length = along(axisLength, timeOf(shop_, task), schedule_);
        out_ << (marked            ? "<g class='marked'>"
                 : marked_.empty() ? "<g>"
                                   : "<g opacity='0.35'>")
             << "<title>" << escapeMarkup(job) << " on "
             << escapeMarkup(shop_.machineNames()[task.machine]) << ": "
             << span(shop_, schedule_, task) << "</title><rect x='" << from << "' y='"
             << rowTop(task.machine) + barInset << "' width='" << length << "' height='"
             << rowHeight - 2 * barInset << "' fill='" << colours[task.job % colours.size()]
             << (marked ? "' stroke='#b00020' stroke-width='2'/>\n"
                        : "' stroke='#555' stroke-width='0.5'/>\n");
        const auto room = static_cast<std::size_t>(length / letterWidth);
        if (room >= std::min<std::size_t>(characters(job), 4))
            text(from + length / 2, rowTop(task.machine) + baseline, "middle",
                 shortened(job, room));
        out_ << "</g>\n";
    }

    const OpenShop& shop_;
    const ShopSchedule& schedule_;
    std::set<std::pair<std::size_t, std::size_t>> marked_;
    double left_;
    double bottom_;
    std::ostringstream out_;
};

} // namespace

std::string ganttText(const OpenShop& shop, const ShopSchedule& schedule) {
    detail::requireFit(shop, schedule);
    const std::vector<detail::ShopResource> resources = detail::resourcesOf(shop);
    const std::size_t left = nameWidth(shop.machineNames());
    const std::size_t width = 77 - left; // With the name and the frame, 80 columns.

    std::string text;
    for (std::size_t machine = 0; machine < shop.machines(); ++machine)
        text += padded(shortened(shop.machineNames()[machine], longestName), left) + " |" +
                textRow(shop, schedule, resources[shop.jobs() + machine].tasks, width) + "|\n";
    const std::string end = std::to_string(schedule.makespan);
    text += padded("", left + 1) + padded("0", width + 2 - end.size()) + end + "\n\n";

    const std::size_t digits = std::to_string(shop.jobs()).size();
    const std::size_t jobWidth = nameWidth(shop.jobNames());
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        text += padded(std::to_string(job + 1), digits + 1) +
                padded(shop.jobNames()[job], jobWidth) + "  " +
                itinerary(shop, schedule, resources[job].tasks) + '\n';
    return text;
}

std::string ganttSvg(const OpenShop& shop, const ShopSchedule& schedule,
                     const std::vector<ShopTask>& marked) {
    detail::requireFit(shop, schedule);
    return SvgChart(shop, schedule, marked).draw();
}

} // namespace frond
