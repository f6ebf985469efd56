#include "schedules/contributors.hpp"

#include "schedules/reorderer.hpp"
#include "schedules/scheduler.hpp"
#include "schedules/survey.hpp"

namespace frond::detail {

void enlistSchedulers(const Arena& arena, const Facts& wishes, Contributors& all) {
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
}

} // namespace frond::detail
