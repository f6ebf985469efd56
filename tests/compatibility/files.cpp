// The readers, MiniZinc, and open shops. Files are written to the working folder.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <fstream>
#include <sstream>

namespace files {

using namespace frond;
using namespace std::chrono_literals;
using Names = std::vector<std::string>;

std::string saved(const std::string& name, const char* text) {
    std::ofstream(name) << text;
    return name;
}

TEST_CASE("sources and their errors") {
    const Source source = readSource(saved("source.txt", "caf\xE9\r\n"));
    CHECK((source.name == "source.txt" && source.text == "café\n" && source.guessedEncoding));
    const SourceOptions options{.encoding = "CP1251", .maxBytes = 4};
    CHECK(decodeSource("memory", "\xE9", options).text == "й");
    CHECK_THROWS_AS(readSource("source.txt", options), InputError);
    static_assert(maxFlatZincBytes >= 200'000'000 && maxShopFileBytes >= 1 << 22);

    const InputError error("a.fzn", 2, "why", 3);
    CHECK((error.file() == "a.fzn" && error.line() == 2 && error.column() == 3));
    CHECK(error.cause() == "why");
    CHECK(static_cast<const Error&>(error).what() == std::string("a.fzn:2:3: why"));
    CHECK_FALSE(InputError("a.fzn", 0, "why").column());
}

TEST_CASE("FlatZinc") {
    const Source source = decodeSource("a.fzn", R"(var int: x;
array [1..1] of var int: a :: output_array([1..1]) = [x];
constraint int_le(x, 3);
solve :: strange maximize x;)");
    FlatZincProblem problem = readFlatZinc(source, {.seed = 5}).value();
    CHECK((problem.options.seed == 5 && problem.warnings.size() == 1));
    const FlatZincOutput& output = problem.outputs.at(0);
    CHECK((output.name == "a" && output.indexSets.at(0).max == 1 && !output.isBoolean));
    CHECK(output.variables.at(0).sameAs(problem.unbounded.at(0)));

    const Result result = solve(problem.model, problem.options);
    CHECK_FALSE(isUnbounded(problem, result));
    std::ostringstream out;
    writeFlatZincSolution(out, problem.outputs, result);
    CHECK(out.str() == "a = array1d(1..1, [3]);\n");
    CHECK_THROWS_AS(readFlatZinc(decodeSource("b.fzn", "nonsense")), InputError);
}

TEST_CASE("MiniZinc") {
    const Names paths{saved("model.mzn", "enum Colour = {Red, Green};\nint: n;\nvar Colour: c;\n"
                                         "var 1..9: x;\nconstraint :: \"cap\" x <= n;\n"
                                         "constraint c != Red;\nsolve maximize x;\n"
                                         "output [\"best \\(x)\"];\n"),
                      saved("data.dzn", "n = 4;\n")};
    const MiniZincResult found = solveMiniZinc(paths);
    CHECK((found.result.objective() == 4 && !found.isUnbounded));
    CHECK(found.output.starts_with("best 4"));
    Names warnings;
    const MiniZincSolveOptions options{
        .search = {.timeLimit = 100s},
        .solver = "org.frond.frond",
        .json = true,
        .onWarning = [&](const std::string& warning) { warnings.push_back(warning); }};
    CHECK(solveMiniZinc(paths, options).output.find("\"Green\"") != std::string::npos);
    CHECK(warnings.empty());

    MiniZincProblem problem = loadMiniZinc(paths, MiniZincOptions{.solver = "frond",
                                                                  .timeLimit = 100s,
                                                                  .stopToken = {},
                                                                  .encoding = "CP1251"})
                                  .value();
    const NamedVariable& colour = problem.variables.at(0);
    CHECK((colour.name == "c" && colour.valueNames->at(colour.variable.max()) == "Green"));
    const Citation cap = whyNotBetter(problem.model, 4, {Effort::Minimal}).citations().at(0);
    CHECK((cap.name == "cap" && cap.file == "model.mzn" && cap.line == 5));
    CHECK((problem.warnings.empty() && problem.unbounded.empty()));
    CHECK_FALSE(isUnbounded(problem, solve(problem.model)));
    CHECK(solveMiniZinc(paths, {.encoding = "CP1251"}).result.objective() == 4);
    CHECK_THROWS_AS(loadMiniZinc({"missing.mzn"}), InputError);
}

TEST_CASE("weighted problems") {
    WcspProblem problem = readWcsp(decodeSource("a.wcsp", "tiny 1 3 1 9\n3\n1 0 5 1\n2 4\n"));
    CHECK((problem.name == "tiny" && problem.upperBound == 9));
    CHECK(softConstraints(problem.model).size() == 1);
    CHECK(solveWcsp(problem).cost() == 4);
    CHECK(solveWcsp(problem, {.seed = 1}).value(problem.variables.at(0)) == 2);
}

TEST_CASE("shops") {
    const OpenShop shop({{3, 2}, {1, 0}, {2, 2}}, {"A", "B", "C"}, {"Saw", "Drill"});
    CHECK((shop.jobs() == 3 && shop.machines() == 2 && shop.times()[0][1] == 2));
    CHECK((shop.jobNames()[2] == "C" && shop.machineNames()[0] == "Saw" && shop.loadBound() == 6));
    CHECK(readOpenShops(decodeSource("a.csv", "Job,Saw,Drill\nA,3,2\nB,1,0\nC,2,2\n")) ==
          std::vector{shop});
    CHECK(OpenShop(shop.times()).machineNames() == Names{"M1", "M2"});
    static_assert(OpenShop::maxSide >= 2'000 && OpenShop::maxTasks >= 100'000 &&
                  OpenShop::maxTotalTime >= 1'000'000'000'000'000'000);
    CHECK(greedySchedule(shop).makespan >= 6);
    CHECK(greedySchedule(shop, {.seed = 1}).start.size() == 3);

    const ShopSchedule known{.start = {{0, 3}, {5, 0}, {6, 8}}, .makespan = 10};
    const ShopTask task{.job = 1, .machine = 0};
    CHECK(ganttText(shop, known).find("Drill") != std::string::npos);
    CHECK(ganttSvg(shop, known) != ganttSvg(shop, known, {task}));

    OpenShopModel open(shop, known);
    open.model().post(open.starts()[1][0] >= 7);
    const Result best = solve(open.model());
    CHECK((best.value(open.makespan()) == 8 && open.schedule(best).start[1][0] == 7));
    OpenShopModel tight(shop, known, 5);
    const Explanation conflict = whyInfeasible(tight.model(), {Effort::Minimal});
    CHECK(tight.tasksOf(conflict.constraints().back()).at(1) == task);
}

TEST_CASE("solving a shop") {
    const OpenShop shop = taillardShop(4, 1);
    const ShopResult best = solveOpenShop(shop);
    CHECK((best.status == Status::Optimal && best.schedule->makespan == 193));
    CHECK((best.lowerBound == 193 && best.greedyMakespan >= 193 && !best.tooLargeToSearch));
    CHECK((best.stats.time > 0s && best.blamed.empty() && !best.why));

    bool isMet = false;
    const ShopOptions options{.strategy = Strategy::Cbj,
                              .timeLimit = 100s,
                              .seed = 1,
                              .stopToken = {},
                              .deadline = 185,
                              .onSchedule = [&](const ShopSchedule&, Value) { isMet = true; },
                              .explains = true};
    const ShopResult late = solveOpenShop(shop, options);
    CHECK((late.status == Status::Infeasible && !isMet && late.blamed.size() >= 2));
    const ShopExplanation why = late.why.value();
    CHECK((why.deadline == 185 && why.explanation.isMinimal() && why.tasks.size() >= 4));
    CHECK(why.schedule.makespan >= 193);
}

} // namespace files
