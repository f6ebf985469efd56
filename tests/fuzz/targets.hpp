#pragma once

// Each target takes any bytes, and fails an assertion, throws or crashes only at a fault of ours.
// It returns whether the bytes made sense, so that a seed which has gone stale is noticed.

#include <string_view>

namespace frond::test {

bool fuzzShop(std::string_view bytes);
bool fuzzProblem(std::string_view bytes);
bool fuzzPlan(std::string_view bytes);
bool fuzzFlatZinc(std::string_view bytes);
bool fuzzWcsp(std::string_view bytes);
bool fuzzDimacs(std::string_view bytes);
bool fuzzShell(std::string_view bytes);
bool fuzzApi(std::string_view bytes);

struct FuzzTarget {
    /// Also that of its folder of seeds and of its dictionary.
    std::string_view name;
    bool (*run)(std::string_view bytes);
};

inline constexpr FuzzTarget fuzzTargets[] = {
    {"shop", fuzzShop}, {"problem", fuzzProblem}, {"plan", fuzzPlan},   {"flatzinc", fuzzFlatZinc},
    {"wcsp", fuzzWcsp}, {"dimacs", fuzzDimacs},   {"shell", fuzzShell}, {"api", fuzzApi}};

} // namespace frond::test
