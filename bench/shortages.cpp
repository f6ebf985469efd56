// Conflicts that clause learning alone takes very long over, asked through the API: counts that
// fall short, and bounds that creep. Each is explained minimally, with steps.

#include "cpu_time.hpp"
#include "memory.hpp"

#include <frond/frond.hpp>

#include <functional>
#include <iostream>

using namespace frond;

namespace {

using Grid = std::vector<std::vector<IntVar>>;

/// Shift 0 is a day off. Of the first `skilled` people, each day needs its share of what they give.
Grid postRoster(Model& model, int people, int days, int most, int skilled) {
    Grid shift(people);
    for (std::vector<IntVar>& row : shift) {
        std::vector<Constraint> works;
        for (int day = 0; day < days; ++day) {
            works.push_back(row.emplace_back(model.intVar(0, 2)) != 0);
            if (day > 0)
                model.post(implies(row[day - 1] == 2, row[day] != 1), "rest");
        }
        model.post(howMany(works) <= most, "contract");
    }
    for (int day = 0; day < days; ++day) {
        std::vector<Constraint> works;
        for (const std::vector<IntVar>& row : shift)
            works.push_back(row[day] != 0);
        model.post(howMany(works) >= people * most / days, "cover");
        works.erase(works.begin() + skilled, works.end());
        if (skilled > 0)
            model.post(howMany(works) >= skilled * most / days + (day == days / 2 ? 1 : 0),
                       "skill");
    }
    return shift;
}

void postWeekend(Model& model) {
    const Grid shift = postRoster(model, 100, 90, 54, 0);
    for (std::size_t person = 19; person < shift.size(); ++person)
        model.post(shift[person][5] == 0 || shift[person][6] == 0, "half a weekend");
}

void postRooms(Model& model) {
    std::vector<IntVar> slots;
    while (slots.size() < 13) {
        const IntVar slot = model.intVar(1, 12);
        for (const IntVar& other : slots)
            model.post(slot != other, "clash");
        slots.push_back(slot);
    }
}

void postBins(Model& model) {
    std::vector<IntVar> bins;
    std::vector<Value> weights;
    for (Value item = 0; item < 30; ++item) {
        bins.push_back(model.intVar(0, 9));
        weights.push_back(5 + item % 7);
    }
    for (Value bin = 0; bin < 10; ++bin) {
        LinearExpr load;
        for (std::size_t item = 0; item < bins.size(); ++item)
            load += weights[item] * howMany({bins[item] == bin});
        model.post(load <= 23, "capacity");
    }
}

void time(const std::string& name, const std::function<void(Model&)>& post) {
    Model model;
    std::optional<Explanation> answer;
    const double milliseconds = bench::cpuMillisecondsFor([&] {
        post(model);
        answer = whyInfeasible(
            model,
            {.effort = Effort::Minimal, .timeLimit = std::chrono::seconds(30), .steps = true});
    });
    std::cout << name << ": " << (answer.value().isMinimal() ? "minimal, " : "NOT minimal, ")
              << answer->constraints().size() << " constraints, " << answer->steps().size()
              << " steps, " << milliseconds << " ms, " << bench::peakMegabytes() << " MB so far\n"
              << std::flush;
}

void timeCreep(const std::string& name,
               const std::function<std::vector<Constraint>(IntVar, IntVar, IntVar)>& rules) {
    time(name, [&](Model& model) {
        const auto wide = [&] { return model.intVar(-1'000'000'000, 1'000'000'000); };
        for (const Constraint& rule : rules(wide(), wide(), wide()))
            model.post(rule);
    });
}

} // namespace

int main() try {
    using Rules = std::vector<Constraint>;
    timeCreep("two sums", [](auto a, auto b, auto c) {
        return Rules{a + b + c <= 100, a + b + c >= 101};
    });
    timeCreep("parity", [](auto a, auto b, auto c) { return Rules{c == 2 * a, c == 2 * b + 1}; });
    timeCreep("remainders", [](auto a, auto b, auto c) {
        return Rules{c == 6 * a + 1, c == 9 * b + 2};
    });
    timeCreep("a variable length", [](auto a, auto b, auto c) {
        return Rules{c >= 1, c <= 5, a + c <= b, b <= a};
    });
    timeCreep("bounds by constraint", [](auto a, auto b, auto c) {
        return Rules{a >= 0 && a <= 20 && b >= 0 && b <= 20, c >= 0 && c <= 20, a + b + c == 30,
                     2 * a + 2 * b + 2 * c <= 50};
    });
    time("rooms", postRooms);
    time("bins", postBins);
    time("10 by 14", [](Model& model) { postRoster(model, 10, 14, 7, 10); });
    time("100 by 90, one weekend", postWeekend);
    time("100 by 90, one skill", [](Model& model) { postRoster(model, 100, 90, 54, 10); });
    time("100 by 90, overall", [](Model& model) { postRoster(model, 100, 90, 54, 100); });
} catch (const std::exception& error) {
    std::cerr << "shortages: " << error.what() << '\n';
    return 2;
}
