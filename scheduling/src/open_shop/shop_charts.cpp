#include <frond/gantt.hpp>

#include "charts/chart.hpp"
#include "open_shop/as_problem.hpp"

#include <algorithm>
#include <set>

namespace frond {

using namespace scheduling::detail;

namespace {

scheduling::Plan planToDraw(const OpenShop& shop, const ShopSchedule& schedule) {
    scheduling::Plan plan = planOf(Shop(problemOf(shop)), scheduleOf(shop, schedule));
    plan.makespan = schedule.makespan;
    return plan;
}

} // namespace

std::string ganttText(const OpenShop& shop, const ShopSchedule& schedule) {
    const scheduling::Plan plan = planToDraw(shop, schedule);
    std::map<std::string_view, std::multimap<Value, std::string>> visits;
    for (const scheduling::PlannedTask& task : plan.tasks)
        visits[task.job].emplace(task.start, task.machine + ' ' + std::to_string(task.start) + '-' +
                                                 std::to_string(task.end));
    std::size_t width = 0;
    for (const scheduling::PlannedJob& job : plan.jobs)
        width = std::max(width, std::min(columns(job.name), longestName));

    std::string text = scheduling::ganttText(plan) + '\n';
    for (const scheduling::PlannedJob& job : plan.jobs) {
        std::string line;
        for (const auto& visit : visits[job.name])
            line += (line.empty() ? "" : ", ") + visit.second;
        text += padded(job.name, width) + "  " + (line.empty() ? "no tasks" : line) + '\n';
    }
    return text;
}

std::string ganttSvg(const OpenShop& shop, const ShopSchedule& schedule,
                     const std::vector<ShopTask>& marked) {
    std::set<std::pair<std::size_t, std::size_t>> wanted;
    for (const auto [job, machine] : marked)
        wanted.emplace(job, machine);
    const std::vector<ShopTask> tasks = tasksOf(shop);
    std::vector<std::size_t> indices;
    for (std::size_t task = 0; task < tasks.size(); ++task)
        if (wanted.contains({tasks[task].job, tasks[task].machine}))
            indices.push_back(task);
    return scheduling::ganttSvg(planToDraw(shop, schedule), indices);
}

} // namespace frond
