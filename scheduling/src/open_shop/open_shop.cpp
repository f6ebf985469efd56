#include <frond/open_shop.hpp>

#include "open_shop/resource.hpp"
#include "quote.hpp"

#include <algorithm>

namespace frond {
namespace {

void completeNames(std::vector<std::string>& names, std::size_t count, char initial) {
    if (names.size() > count)
        throw Error("the shop has more names than jobs or machines");
    names.resize(count);
    for (std::size_t i = 0; i < count; ++i)
        names[i] = names[i].empty() ? initial + std::to_string(i + 1) : detail::printable(names[i]);
}

} // namespace

OpenShop::OpenShop(std::vector<std::vector<Value>> times, std::vector<std::string> jobNames,
                   std::vector<std::string> machineNames)
    : times_(std::move(times)), jobNames_(std::move(jobNames)),
      machineNames_(std::move(machineNames)) {
    const std::size_t width = times_.empty() ? 0 : times_.front().size();
    detail::requireShopSize(times_.size(), width);
    Value total = 0;
    for (const auto& row : times_) {
        if (row.size() != width)
            throw Error("every job needs one time for each machine");
        for (const Value time : row) {
            if (time < 0)
                throw Error("a time cannot be negative");
            if (time > maxTotalTime - total)
                throw Error("the times add up to more than 10^18; use a larger unit");
            total += time;
        }
    }
    completeNames(jobNames_, times_.size(), 'J');
    completeNames(machineNames_, width, 'M');
}

Value OpenShop::loadBound() const {
    return detail::busiest(detail::resourcesOf(*this)).load;
}

namespace detail {

std::vector<ShopResource> resourcesOf(const OpenShop& shop) {
    std::vector<ShopResource> resources;
    for (const std::string& name : shop.jobNames())
        resources.push_back({"job " + name, {}});
    for (const std::string& name : shop.machineNames())
        resources.push_back({"machine " + name, {}});
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop.machines(); ++machine)
            if (const Value time = shop.times()[job][machine]; time > 0)
                for (const std::size_t index : {job, shop.jobs() + machine}) {
                    resources[index].tasks.push_back({job, machine});
                    resources[index].load += time;
                }
    return resources;
}

const ShopResource& busiest(const std::vector<ShopResource>& resources) {
    return *std::max_element(resources.begin(), resources.end(),
                             [](const auto& a, const auto& b) { return a.load < b.load; });
}

std::string labelOf(const ShopResource& resource) {
    return resource.name + ": one task at a time, " + std::to_string(resource.load) + " in all";
}

std::string deadlineLabel(Value deadline) {
    return "deadline: all done by " + std::to_string(deadline);
}

void requireShopSize(std::size_t jobs, std::size_t machines) {
    if (jobs == 0 || machines == 0)
        throw Error("a shop needs at least one job and one machine");
    if (std::max(jobs, machines) > OpenShop::maxSide || jobs * machines > OpenShop::maxTasks)
        throw Error(std::to_string(jobs) + " jobs on " + std::to_string(machines) +
                    " machines are past the limit of " + std::to_string(OpenShop::maxSide) +
                    " of each and " + std::to_string(OpenShop::maxTasks) + " tasks");
}

void requireFit(const OpenShop& shop, const ShopSchedule& schedule) {
    bool fits = schedule.start.size() == shop.jobs() && schedule.makespan >= 0;
    for (std::size_t job = 0; fits && job < shop.jobs(); ++job) {
        const auto& starts = schedule.start[job];
        fits = starts.size() == shop.machines();
        for (std::size_t machine = 0; fits && machine < shop.machines(); ++machine)
            fits = starts[machine] >= 0 &&
                   starts[machine] <= schedule.makespan - shop.times()[job][machine];
    }
    if (!fits)
        throw Error("the schedule must place every task of the shop between 0 and its makespan");
}

void requireDeadline(std::optional<Value> deadline) {
    if (deadline && *deadline < 0)
        throw Error("a deadline cannot be negative");
}

} // namespace detail
} // namespace frond
