#include "soft/memory.hpp"

#include "loop/result_access.hpp"

#include <algorithm>

namespace frond::detail {

Softs& softsOf(ModelState& state) {
    return state.soft->softs;
}

void LastGrades::remember(const ModelState& state, const Ranking& ranking, const Result& solution) {
    solution_ = Baseline(state, solution).facts();
    grades_.clear();
    for (const Soft* soft : ranking.softs())
        grades_.emplace_hint(grades_.end(), soft->id,
                             ResultAccess::values(solution)[soft->grade.var()]);
}

Facts LastGrades::toKeep(const Ranking& ranking, const Baseline& baseline) const {
    if (baseline.facts() != solution_)
        return {};
    std::vector<const Soft*> softs = ranking.softs();
    std::stable_sort(softs.begin(), softs.end(), [](const Soft* a, const Soft* b) {
        return std::tie(a->worth.level, b->worth.weight) <
               std::tie(b->worth.level, a->worth.weight);
    });
    Facts facts;
    for (const Soft* soft : softs)
        if (const auto last = grades_.find(soft->id); last != grades_.end())
            facts.push_back(atMost(soft->grade, last->second));
    return facts;
}

} // namespace frond::detail
