// The search on violations under an objective.

#include "model/access.hpp"
#include "model/model_state.hpp"
#include "support/random.hpp"
#include "violations/aim.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

using namespace frond;
using namespace frond::test;

namespace {

/// A cell may have a height only if each lower one stands beside it. The ends of a row touch.
LinearExpr postTerraces(Model& model, std::size_t side) {
    std::vector<IntVar> heights;
    while (heights.size() < side * side)
        heights.push_back(model.intVar(1, 4));
    for (std::size_t cell = 0; cell < heights.size(); ++cell) {
        for (Value lower = 1; lower < 4; ++lower) {
            Constraint isAllowed = heights[cell] <= lower;
            for (const std::size_t step :
                 {std::size_t{1}, side, heights.size() - 1, heights.size() - side})
                isAllowed = isAllowed || heights[(cell + step) % heights.size()] == lower;
            model.post(isAllowed);
        }
    }
    return sum(heights);
}

} // namespace

TEST_CASE("the aim of a walk is the objective without its totals, whose bounds stay") {
    for (const Value sign : {1, -1}) {
        Model model;
        const IntVar a = model.intVar(0, 9);
        const IntVar b = model.intVar(0, 9);
        const IntVar c = model.intVar(0, 9);
        const IntVar part = model.intVar(3, 20);
        const IntVar penalty = model.intVar(0, 50);
        const IntVar total = model.intVar(-500, 500);
        model.post(part == 2 * a + b + 1);
        model.post(penalty >= a + c - 4);
        model.post(total == 3 * part - c + 5 * penalty + a);
        REQUIRE(model.propagate());

        const detail::ModelState& state = detail::Access::state(model);
        const detail::View objective = sign > 0 ? state.view(total) : -state.view(total);
        detail::Rows rows =
            readRows(state.engine, state.engine.rootEnd(), objective, detail::Detail::All);
        const auto columnOf = [&](const IntVar& x) { return rows.columnOf[state.view(x).var()]; };
        std::map<detail::ColumnId, Value> weights;
        for (const auto [column, weight] : extractAim(rows, objective, state.engine.store()))
            weights[column] = sign * weight;
        CHECK((weights ==
               std::map<detail::ColumnId, Value>{
                   {columnOf(a), 7}, {columnOf(b), 3}, {columnOf(c), -1}, {columnOf(penalty), 5}}));

        const auto ofPart = std::ranges::find_if(
            rows.rows, [](const detail::Row& row) { return row.entries.size() == 2; });
        REQUIRE(ofPart != rows.rows.end());
        CHECK((ofPart->upper.value().limit == 19));
        CHECK((ofPart->lower.value().limit == -2));
    }
}

TEST_CASE("repair improves on a solution faster than the complete search") {
    const auto bestWith = [](bool repair) {
        Model model;
        const LinearExpr total = postTerraces(model, 12);
        model.maximize(total);
        return solve(model, {.conflictLimit = 3'000,
                             .turns = {.neighbourhoods = false,
                                       .cores = false,
                                       .repair = repair,
                                       .firstAfter = 20'000},
                             .relaxationShare = 0})
            .value(total);
    };
    CHECK(bestWith(true) > bestWith(false) + 10);
}
