// The open-shop model. It uses nothing of the solver but its public API.

#include <frond/linear.hpp>
#include <frond/no_overlap.hpp>
#include <frond/open_shop_model.hpp>

#include "open_shop/resource.hpp"

#include <algorithm>

namespace frond {

OpenShopModel::OpenShopModel(const OpenShop& shop, const ShopSchedule& known,
                             std::optional<Value> deadline)
    : shop_(shop), starts_(shop.jobs()) {
    detail::requireFit(shop, known);
    detail::requireDeadline(deadline);

    // A domain must not do a constraint's work, or an explanation would leave that constraint out.
    // Only an earlier deadline can make the horizon bind, and then it implies the horizon. The load
    // bound binds only above the deadline, and then it is left for `noOverlap` to find.
    const Value horizon = known.makespan;
    const Value loadBound = shop.loadBound();
    makespan_ =
        model_.intVar(deadline && *deadline < loadBound ? 0 : loadBound, horizon, "makespan");
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop.machines(); ++machine) {
            const Value time = shop.times()[job][machine];
            const IntVar start =
                model_.intVar(0, time > 0 ? horizon - time : 0,
                              shop.jobNames()[job] + " on " + shop.machineNames()[machine]);
            if (time > 0)
                model_.postPermanent(start + time <= makespan_);
            starts_[job].push_back(start);
        }

    if (deadline)
        model_.post(makespan_ <= std::min(*deadline, maxValue), detail::deadlineLabel(*deadline));
    for (const detail::ShopResource& resource : detail::resourcesOf(shop)) {
        if (resource.tasks.size() < 2)
            continue;
        std::vector<IntVar> starts;
        std::vector<Value> times;
        for (const ShopTask task : resource.tasks) {
            starts.push_back(starts_[task.job][task.machine]);
            times.push_back(detail::timeOf(shop, task));
        }
        tasks_[model_.post(noOverlap(starts, times), detail::labelOf(resource))] = resource.tasks;
    }
    model_.minimize(makespan_);
}

std::vector<ShopTask> OpenShopModel::tasksOf(const ConstraintId& id) const {
    const auto found = tasks_.find(id);
    return found == tasks_.end() ? std::vector<ShopTask>{} : found->second;
}

ShopSchedule OpenShopModel::schedule(const Result& result) const {
    ShopSchedule schedule{std::vector<std::vector<Value>>(shop_.jobs())};
    for (std::size_t job = 0; job < shop_.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop_.machines(); ++machine) {
            const Value start = result.value(starts_[job][machine]);
            schedule.start[job].push_back(start);
            schedule.makespan = std::max(schedule.makespan, start + shop_.times()[job][machine]);
        }
    return schedule;
}

} // namespace frond
