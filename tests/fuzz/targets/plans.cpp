// The fuzz targets of scheduling problems and of stored plans.

#include "fuzz/decode.hpp"
#include "fuzz/targets.hpp"

namespace frond::test {
namespace {

void drawAndStore(const scheduling::Plan& plan) {
    REQUIRE((scheduling::readPlan({"again", toJson(plan)}) == plan));
    REQUIRE_FALSE(toCsv(plan).empty());
    REQUIRE_FALSE(ganttText(plan).empty());
    REQUIRE_FALSE(ganttSvg(plan).empty());
}

} // namespace

bool fuzzProblem(std::string_view bytes) {
    return decodeAndUse(bytes, [](const Source& source) {
        const scheduling::Problem problem = scheduling::readProblem(source).problem;
        const scheduling::PlanOptions briefly{.timeLimit = std::chrono::milliseconds(20)};
        if (const std::optional<scheduling::Plan> plan = makePlan(problem, briefly).plan)
            drawAndStore(*plan);
    });
}

bool fuzzPlan(std::string_view bytes) {
    return decodeAndUse(bytes,
                        [](const Source& source) { drawAndStore(scheduling::readPlan(source)); });
}

} // namespace frond::test
