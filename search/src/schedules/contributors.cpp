#include "schedules/contributors.hpp"

#include "schedules/reorderer.hpp"
#include "schedules/scheduler.hpp"
#include "schedules/survey.hpp"
#include "schedules/sweeper.hpp"

#include <set>

namespace frond::detail {

namespace {

/// How hard the model is for the complete search. A task counts for each resource that it may use,
/// but in a shop only once for all machines that it must use.
std::size_t sizeOf(const std::vector<SurveyedResource>& resources) {
    const auto isMachine = [](const SurveyedResource& resource) {
        return resource.capacity.view == View() && resource.capacity.offset == 1;
    };
    const bool isShop = std::ranges::all_of(resources, isMachine);
    std::set<VarId> certain;
    std::size_t size = 0;
    for (const SurveyedResource& resource : resources)
        for (const Activity& task : resource.activities)
            if (!isShop || task.isPresent != Fact::always() ||
                certain.insert(task.start.var()).second)
                ++size;
    return size;
}

} // namespace

void enlistSchedulers(const Arena& arena, const Facts& wishes, Work firstAfter, Contributors& all) {
    // The kernel decides every start of a neighbourhood, and filters all resources each time.
    constexpr std::size_t mostToReorder = 5'000;
    const std::vector<SurveyedResource> resources = surveyResources(arena.engine());
    std::size_t activities = 0;
    for (const SurveyedResource& resource : resources)
        activities += resource.activities.size();
    if (activities == 0)
        return;
    all.insert(all.begin(),
               makeScheduler(sizeOf(resources), arena.isAssistant() ? Facts{} : wishes));
    if (arena.objective() && activities <= mostToReorder)
        all.push_back(makeReorderer());
    // Most shops of this size are soon proved by nogoods, which also serve later searches.
    constexpr std::size_t mostToSweep = 400;
    if (arena.objective() && activities <= mostToSweep)
        all.push_back(makeSweeper(arena, 2 * std::min<Work>(firstAfter, maxValue)));
}

} // namespace frond::detail
