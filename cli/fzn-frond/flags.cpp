#include "flags.hpp"

#include "common/flag_parsing.hpp"

namespace frond::cli {

std::optional<FlatZincFlags> parseFlatZincFlags(int argc, const char* const* argv) {
    FlatZincFlags flags;
    CLI::App app("Frond as a FlatZinc solver, for minizinc --solver frond", "fzn-frond");
    app.set_version_flag("--version", "fzn-frond " FROND_VERSION);
    app.add_option("MODEL", flags.model, "A FlatZinc file, or - for standard input")
        ->type_name("")
        ->required();
    app.add_flag("-a", flags.allSolutions,
                 "Print all solutions, or with an objective each better one");
    addValue(app, "-n", "N", "Without an objective, print up to N solutions (0: all)",
             [&](const std::string& text) { flags.solutionCount = parseWhole(text); });
    app.add_flag("-i", flags.intermediate, "With an objective, print each better solution");
    app.add_flag("-f", flags.freeSearch, "Let the search depart from the search annotations");
    app.add_flag("-s", flags.statistics, "Print statistics");
    app.add_flag("-v", flags.verbose, "Report progress on standard error");
    addValue(app, "-p", "N", "Search with N threads; runs then differ (default: 1)",
             [&](const std::string& text) {
                 flags.search.threads = std::clamp<std::uint64_t>(parseWhole(text), 1, maxThreads);
             });
    // MiniZinc passes on seeds of either sign.
    addValue(app, "-r", "N", "The same seed gives the same run (default: 0)",
             [&](const std::string& text) {
                 flags.search.seed =
                     text.starts_with('-') ? 0 - parseWhole(text.substr(1)) : parseWhole(text);
             });
    addValue(app, "-t", "MS", "Stop after this many milliseconds (0: never)",
             [&](const std::string& text) {
                 if (const auto milliseconds = static_cast<double>(parseWhole(text));
                     milliseconds > 0)
                     flags.search.timeLimit.emplace(milliseconds / 1000);
             });
    addStrategy(app, flags.search.strategy);
    addGap(app, flags.search.gapLimit);
    app.footer(R"(Examples:
  minizinc --solver frond model.mzn data.dzn
  fzn-frond -f -s -t 30000 model.fzn

The exit status is 0 for any answer, and 2 for bad usage, bad input or a failed write.)");
    if (!parseFlags(app, argc, argv))
        return {};
    return flags;
}

} // namespace frond::cli
