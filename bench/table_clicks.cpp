// Clicks through a product of 2,000 options with eight values each. Each is tied to an earlier one
// by a table, and one in four to two more by a table or a sum.

#include "cpu_time.hpp"
#include "timing.hpp"

#include <frond/frond.hpp>

#include <cstdio>
#include <random>

using namespace frond;
using namespace frond::bench;

namespace {

constexpr Value size = 8;

/// Each tuple with a chance of one in `odds`, and that of zeros, so that there is a solution.
std::vector<std::vector<Value>> randomRows(std::size_t arity, unsigned odds, std::mt19937& random) {
    std::vector<std::vector<Value>> rows;
    for (Value code = 0; code < Value{1} << (3 * arity); ++code)
        if (std::vector row{code % size, code / size % size, code / size / size};
            code == 0 || random() % odds == 0)
            rows.emplace_back(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(arity));
    return rows;
}

} // namespace

int main() {
    std::mt19937 random(7);
    Model model;
    std::vector<IntVar> x{model.intVar(0, size - 1)};
    while (x.size() < 2000) {
        const auto earlier = [&] { return x[random() % x.size()]; };
        const IntVar option = model.intVar(0, size - 1);
        model.post(table({earlier(), option}, randomRows(2, 2, random)));
        if (x.size() % 8 == 0)
            model.post(table({earlier(), earlier(), option}, randomRows(3, 2, random)));
        if (x.size() % 8 == 4)
            model.post(earlier() + earlier() + option <= 2 * size);
        x.push_back(option);
    }
    std::vector<ViableValues> answers;
    const auto ask = [&] { answers = viableValues(model, x); };
    const double first = cpuMillisecondsFor(ask);
    std::vector<ConstraintId> picks;
    std::vector<double> clicks;
    while (clicks.size() < 20) {
        if (const std::size_t i = random() % x.size(); !picks.empty() && random() % 4 == 0) {
            model.erase(picks.back());
            picks.pop_back();
        } else {
            picks.push_back(model.post(x[i] == answers[i].viable.back().max));
        }
        clicks.push_back(cpuMillisecondsFor(ask));
    }
    std::printf("first answer %.0f ms; click: median %.2f ms, worst %.2f ms\n", first,
                median(clicks), *std::max_element(clicks.begin(), clicks.end()));
}
