#include "schedules/contributors.hpp"

#include "schedules/reorderer.hpp"
#include "schedules/scheduler.hpp"
#include "schedules/survey.hpp"
#include "schedules/sweeper.hpp"

namespace frond::detail {

void enlistSchedulers(const Arena& arena, const Facts& wishes, Work firstAfter, Contributors& all) {
    // The kernel decides every start of a neighbourhood, and filters all resources each time.
    constexpr std::size_t mostToReorder = 5'000;
    std::size_t activities = 0;
    for (const SurveyedResource& resource : surveyResources(arena.engine()))
        activities += resource.activities.size();
    if (activities == 0)
        return;
    all.insert(all.begin(), makeScheduler(activities, arena.isAssistant() ? Facts{} : wishes));
    if (arena.objective() && activities <= mostToReorder)
        all.push_back(makeReorderer());
    // Most shops of this size are soon proved by nogoods, which also serve later searches.
    constexpr std::size_t mostToSweep = 400;
    if (arena.objective() && activities <= mostToSweep)
        all.push_back(makeSweeper(arena, 2 * std::min<Work>(firstAfter, maxValue)));
}

} // namespace frond::detail
