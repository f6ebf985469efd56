#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <type_traits>

using namespace frond;

TEST_CASE("a structured binding names the members that an answer was released with") {
    Step step{Step::Kind::Inference, "x >= 4", {1}, {2, 3}};
    auto& [kind, fact, constraints, premises] = step;
    CHECK(kind == Step::Kind::Inference);
    CHECK(constraints.size() == 1);
    CHECK(premises.size() == 2);
    fact = "x >= 5";
    CHECK(step.fact == "x >= 5");

    const auto [found, isExhaustive] = Repairs{{}, true};
    static_assert(std::is_same_v<decltype(found), const std::vector<Repair>>);
    CHECK(found.empty());
    CHECK(isExhaustive);

    const FlatZincProblem flat =
        readFlatZinc({"b.fzn", "var bool: b :: output_var; solve satisfy;"}).value();
    const auto& [name, indexSets, entries, isBoolean] = flat.outputs.at(0);
    CHECK(name == "b");
    CHECK(indexSets.empty());
    CHECK(entries.size() == 1);
    CHECK(isBoolean);

    auto [model, variables, unbounded, warnings] = MiniZincProblem{{}, {}, {}, {"a warning"}};
    const Model moved = std::move(model);
    CHECK(moved.variables().size() == variables.size() + unbounded.size());
    CHECK(warnings.size() == 1);

    const auto [result, isUnbounded, output] = MiniZincResult{{}, true, "x = 1;"};
    CHECK(!result.hasSolution());
    CHECK(isUnbounded);
    CHECK(output == "x = 1;");
}

TEST_CASE("a structured binding names the members that options were released with") {
    WhyOptions why;
    auto& [effort, whyTime, whyStop, steps] = why;
    CHECK(&effort == &why.effort);
    CHECK(&steps == &why.steps);

    RepairOptions repair;
    auto& [limit, repairTime, repairStop, cost] = repair;
    CHECK(&limit == &repair.limit);
    CHECK(&cost == &repair.cost);

    SolveOptions options;
    auto& [strategy, timeLimit, seed, stopToken, onSolution, solutionLimit, conflictLimit, threads,
           branching, freeSearch, selectConstraint, restarts, hint, symmetryBreaking, distinctOn,
           reuseSolution, preferStable, criterion, sufficientCost, comparator, chooseRegion,
           noise] = options;
    CHECK(&strategy == &options.strategy);
    CHECK(&threads == &options.threads);
    CHECK(&preferStable == &options.preferStable);
    CHECK(&noise == &options.noise);
}
