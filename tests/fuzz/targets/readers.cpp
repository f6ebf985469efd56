// The fuzz targets that read text. A reader may refuse it, at a line that exists. What it accepts
// is then used, within small limits.

#include "fuzz/decode.hpp"
#include "fuzz/targets.hpp"
#include "shell/commands.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace frond::test {
namespace {

constexpr std::chrono::milliseconds patience{20};

SolveOptions briefSearch() {
    return {.timeLimit = patience, .conflictLimit = 20};
}

std::string sizedForm(const OpenShop& shop) {
    std::string text = std::to_string(shop.jobs()) + ' ' + std::to_string(shop.machines());
    for (const std::vector<Value>& job : shop.times()) {
        text += '\n';
        for (const Value time : job)
            text += std::to_string(time) + ' ';
    }
    return text;
}

ShopSchedule oneTaskAtATime(const OpenShop& shop) {
    ShopSchedule schedule{shop.times(), 0};
    for (std::vector<Value>& job : schedule.start)
        for (Value& entry : job)
            entry = std::exchange(schedule.makespan, schedule.makespan + entry);
    return schedule;
}

/// Questions have a loader of their own, which takes only files.
MiniZincProblem loadForQuestions(const Source& flatZinc) {
    const std::filesystem::path path = std::filesystem::temp_directory_path() /
                                       ("frond-fuzz-" + std::to_string(getpid()) + ".fzn");
    const auto remove = [](const std::filesystem::path* file) { std::filesystem::remove(*file); };
    const std::unique_ptr<const std::filesystem::path, decltype(remove)> cleanUp(&path, remove);
    std::ofstream(path) << flatZinc.text;
    return loadMiniZinc({path}).value();
}

/// Faults are found before anything is posted, so one at the very end hides none of them.
std::optional<FlatZincProblem> readInOrderOfFaults(const Source& source) {
    try {
        return readFlatZinc(source, briefSearch());
    } catch (const InputError& fault) {
        const std::string items = source.text.substr(0, source.text.find("solve"));
        if (items.size() < source.text.size() &&
            std::cmp_less_equal(fault.line(), std::count(items.begin(), items.end(), '\n')))
            REQUIRE_THROWS_WITH(readFlatZinc({source.name, source.text + "\n?"}), fault.what());
        throw;
    }
}

} // namespace

bool fuzzShop(std::string_view bytes) {
    return decodeAndUse(bytes, [](const Source& source) {
        const std::vector<OpenShop> shops = readOpenShops(source);
        const OpenShop& shop = shops.at(0);
        const std::vector<OpenShop> again = readOpenShops({"again", sizedForm(shop)});
        REQUIRE((again.size() == 1 && again[0].times() == shop.times()));
        REQUIRE_FALSE(ganttText(shop, oneTaskAtATime(shop)).empty());
        REQUIRE_FALSE(ganttSvg(shop, oneTaskAtATime(shop)).empty());
    });
}

bool fuzzFlatZinc(std::string_view bytes) {
    return decodeAndUse(bytes, [](const Source& source) {
        std::optional<FlatZincProblem> problem = readInOrderOfFaults(source);
        if (!problem)
            return;
        const Result result = solve(problem->model, problem->options);
        if (std::ostringstream text; result.hasSolution())
            writeFlatZincSolution(text, problem->outputs, result);

        MiniZincProblem other = loadForQuestions(source);
        const Result second = solve(other.model, briefSearch());
        if (result.status() != Status::Unknown && second.status() != Status::Unknown)
            REQUIRE_EQ(result.hasSolution(), second.hasSolution());
        if (result.status() == Status::Optimal && second.status() == Status::Optimal)
            REQUIRE((result.objective() == second.objective()));
    });
}

bool fuzzWcsp(std::string_view bytes) {
    return decodeAndUse(bytes, [](const Source& source) {
        WcspProblem problem = readWcsp(source);
        if (const Result result = solveWcsp(problem, briefSearch()); result.hasSolution())
            REQUIRE_LT(static_cast<Value>(result.cost()), problem.upperBound);
    });
}

bool fuzzDimacs(std::string_view bytes) {
    return decodeAndUse(bytes, [](const Source& source) {
        DimacsProblem problem = readDimacs(source);
        if (solve(problem.model, briefSearch()).status() == Status::Infeasible)
            REQUIRE_FALSE(whyInfeasible(problem.model).constraints().empty());
    });
}

bool fuzzShell(std::string_view bytes) {
    bool hasFault = false;
    const bool isText = decodeAndUse(bytes, [&](const Source& source) {
        std::ostringstream out;
        cli::Session session({}, patience, out);
        const auto state = [&] {
            return std::pair(session.vocabulary().variables().size(),
                             session.model().constraints());
        };
        std::istringstream lines(source.text);
        for (std::string line; !session.hasEnded() && std::getline(lines, line);) {
            const auto before = state();
            try {
                cli::runCommand(session, line);
            } catch (const Error& error) {
                hasFault = true;
                INFO(line, ": ", std::string(error.what()));
                REQUIRE((state() == before));
            }
        }
    });
    return isText && !hasFault;
}

} // namespace frond::test
