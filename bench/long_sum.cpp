// How the time of a search over one sum grows with its terms. It ends after 20 conflicts.

#include "cpu_time.hpp"

#include <frond/frond.hpp>

#include <functional>
#include <iostream>

using namespace frond;

namespace {

/// Posts something about the plain sum of the variables, and a weighted one.
using Shape = std::function<void(Model&, const LinearExpr&, const LinearExpr&, Value terms)>;

void time(const std::string& name, Value most, const Shape& shape) {
    std::cout << name << ':';
    for (const Value terms : {50'000, 100'000, 200'000}) {
        Model model;
        LinearExpr plain;
        LinearExpr weighted;
        for (Value term = 0; term < terms; ++term) {
            const IntVar x = model.intVar(0, most);
            plain += x;
            weighted += (1 + term * 7919 % 97) * x;
        }
        shape(model, plain, weighted, terms);
        Status status = Status::Unknown;
        const double milliseconds = bench::cpuMillisecondsFor(
            [&] { status = solve(model, {.conflictLimit = 20}).status(); });
        std::cout << "  " << terms << " terms, " << status << " in " << milliseconds << " ms"
                  << std::flush;
    }
    std::cout << '\n';
}

} // namespace

int main() try {
    time("at least", 1,
         [](Model& model, auto& plain, auto&, Value n) { model.post(plain >= n / 2); });
    time("exactly", 9,
         [](Model& model, auto& plain, auto&, Value n) { model.post(plain == 4 * n); });
    time("weighted, exactly", 9,
         [](Model& model, auto&, auto& weighted, Value n) { model.post(weighted == 200 * n + 1); });
    time("under a guard", 1, [](Model& model, auto& plain, auto&, Value n) {
        model.post(plain >= n / 2 || plain == 7);
    });
    time("minimised", 1, [](Model& model, auto& plain, auto&, Value n) {
        model.post(plain >= n / 2);
        model.minimize(plain);
    });
    time("maximised", 1,
         [](Model& model, auto&, auto& weighted, Value) { model.maximize(weighted); });
} catch (const std::exception& error) {
    std::cerr << "long_sum: " << error.what() << '\n';
    return 2;
}
