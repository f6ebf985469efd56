// Clicks through a feature model: clicks FILE.dimacs COUNT. A click picks an open feature or takes
// a pick back, and asks for all viable values; then it asks why one feature closed. With CaDiCaL,
// each answer is compared with the backbone that it finds under the same picks.

#include "backbone.hpp"
#include "cpu_time.hpp"
#include "timing.hpp"

#include <frond/frond.hpp>

#include <cstdio>
#include <random>

using namespace frond;
using namespace frond::bench;

namespace {

/// 1 for a feature that is on in every solution, -1 for one that is off, and else 0.
std::vector<int> signsOf(const std::vector<ViableValues>& answers) {
    std::vector<int> signs;
    signs.reserve(answers.size());
    for (const ViableValues& answer : answers)
        signs.push_back(static_cast<int>(answer.viable.at(0).min + answer.viable.at(0).max - 1));
    return signs;
}

void print(const char* what, const std::vector<double>& times) {
    if (!times.empty())
        std::printf("%-14s median %9.2f ms, worst %9.2f ms\n", what, median(times),
                    *std::max_element(times.begin(), times.end()));
}

int clickThrough(const std::string& path, int count) {
    DimacsProblem problem = readDimacs(readSource(path));
    Model& model = problem.model;
    const std::vector<IntVar> features(problem.variables.begin(), problem.variables.end());
    const Backbone peer = cadicalBackbone(path);
    std::vector<int> signs;
    const auto ask = [&] { signs = signsOf(viableValues(model, features)); };
    std::printf("first answer %.0f ms\n", cpuMillisecondsFor(ask));

    std::mt19937 random(7);
    std::vector<ConstraintId> picks;
    std::vector<int> literals;
    std::vector<double> clicks;
    std::vector<double> whys;
    std::vector<double> backbones;
    for (int click = 0; click < count; ++click) {
        std::vector<int> open;
        for (int i = 0; i < std::ssize(signs); ++i)
            if (signs[i] == 0)
                open.push_back(i);
        std::shuffle(open.begin(), open.end(), random);
        clicks.push_back(cpuMillisecondsFor([&] {
            if (!picks.empty() && (open.empty() || random() % 4 == 0)) {
                const auto index = static_cast<std::ptrdiff_t>(random() % picks.size());
                model.erase(picks[index]);
                picks.erase(picks.begin() + index);
                literals.erase(literals.begin() + index);
            } else {
                picks.push_back(model.post(features[open.at(0)] == 1));
                literals.push_back(open[0] + 1);
            }
            ask();
        }));
        const auto closed =
            std::find_if(open.rbegin(), open.rend(), [&](int i) { return signs[i] != 0; });
        if (closed != open.rend())
            whys.push_back(cpuMillisecondsFor([&] {
                why(model, features[*closed] == (signs[*closed] + 1) / 2,
                    {.effort = Effort::Minimal});
            }));
        std::vector<int> expected = signs;
        if (peer)
            backbones.push_back(cpuMillisecondsFor([&] { expected = peer(literals); }));
        if (expected != signs)
            return std::printf("the answers differ at click %d\n", click + 1), 1;
    }
    print("click", clicks);
    print("minimal why", whys);
    print("CaDiCaL", backbones);
    return 0;
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3)
        return std::puts("usage: clicks FILE.dimacs COUNT"), 2;
    return clickThrough(argv[1], std::stoi(argv[2]));
}
