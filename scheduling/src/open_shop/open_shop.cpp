#include <frond/open_shop.hpp>

#include "open_shop/as_problem.hpp"
#include "open_shop/size.hpp"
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
    return scheduling::detail::heaviestLoad(*this).first;
}

void detail::requireShopSize(std::size_t jobs, std::size_t machines) {
    if (jobs == 0 || machines == 0)
        throw Error("a shop needs at least one job and one machine");
    if (std::max(jobs, machines) > OpenShop::maxSide || jobs * machines > OpenShop::maxTasks)
        throw Error(std::to_string(jobs) + " jobs on " + std::to_string(machines) +
                    " machines are past the limit of " + std::to_string(OpenShop::maxSide) +
                    " of each and " + std::to_string(OpenShop::maxTasks) + " tasks");
}

} // namespace frond
