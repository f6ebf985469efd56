#include "common/search_flags.hpp"

#include <charconv>
#include <cmath>

namespace frond::cli {
namespace {

constexpr std::pair<std::string_view, Strategy> strategies[] = {
    {"learning", Strategy::Learning},
    {"backtracking", Strategy::Backtracking},
    {"cbj", Strategy::Cbj},
    {"dbt", Strategy::Dbt},
    {"mac-dbt", Strategy::MacDbt},
    {"path-repair", Strategy::PathRepair},
    {"local-changes", Strategy::LocalChanges},
    {"heuristic-repair", Strategy::HeuristicRepair},
    {"relax", Strategy::Relax},
    {"branch-and-bound", Strategy::BranchAndBound},
    {"egr", Strategy::Egr},
    {"min-conflicts", Strategy::MinConflicts},
    {"decomposition", Strategy::Decomposition},
};

template <class Number>
bool readAll(std::string_view text, Number& number) {
    const char* last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, number);
    return error == std::errc{} && end == last;
}

[[noreturn]] void refuse(std::string_view text, const std::string& expected) {
    throw Error("expected " + expected + ", found '" + std::string(text) + "'");
}

double readDecimal(std::string_view text, const char* expected) {
    double number = 0;
    if (!readAll(text, number) || !std::isfinite(number) || number < 0)
        refuse(text, expected);
    return number;
}

} // namespace

std::string strategyNames() {
    std::string names;
    for (const auto& [name, strategy] : strategies)
        names.append(names.empty() ? "" : "|").append(name);
    return names;
}

Strategy parseStrategy(std::string_view text) {
    for (const auto& [name, strategy] : strategies)
        if (name == text)
            return strategy;
    refuse(text, strategyNames());
}

std::chrono::duration<double> parseSeconds(std::string_view text) {
    return std::chrono::duration<double>(
        readDecimal(text, "a number of seconds, such as 20 or 0.5"));
}

double parseDecimal(std::string_view text) {
    return readDecimal(text, "a number of 0 or more, such as 3 or 0.25");
}

std::uint64_t parseWhole(std::string_view text, std::uint64_t min, std::uint64_t max) {
    std::uint64_t number = 0;
    if (!readAll(text, number) || number < min || number > max)
        refuse(text, "a whole number from " + std::to_string(min) + " to " + std::to_string(max));
    return number;
}

} // namespace frond::cli
