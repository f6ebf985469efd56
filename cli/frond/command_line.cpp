// The flags of every command. CLI11 is slow to compile, so no other file of the program includes
// it: each command has a plain struct of options that is filled here.

#include "command_line.hpp"

#include "common/flag_parsing.hpp"
#include "explain_command.hpp"
#include "open_shop_command.hpp"
#include "schedule/schedule_command.hpp"
#include "shell_command.hpp"
#include "solve_command.hpp"

#include <algorithm>
#include <array>
#include <memory>

namespace frond::cli {
namespace {

/// Adds a subcommand that, once parsed, leaves a call of `run` in `chosen`.
template <class Options>
std::pair<CLI::App&, Options&> addCommand(CLI::App& app, Command& chosen, const std::string& name,
                                          const std::string& description,
                                          void (*run)(const Options&)) {
    const auto options = std::make_shared<Options>();
    CLI::App* command = app.add_subcommand(name, description);
    command->callback([&chosen, options, run] { chosen = [options, run] { run(*options); }; });
    return {*command, *options};
}

void addLimits(CLI::App& command, SearchFlags& flags) {
    addValue(command, "--time-limit", "SECONDS", "Stop then, with the best answer so far",
             [&](const std::string& text) { flags.timeLimit = parseSeconds(text); });
    addValue(command, "--seed", "N", "The same seed gives the same run (default: 0)",
             [&](const std::string& text) { flags.seed = parseWhole(text); });
    addValue(command, "--threads", "N", "Search with N threads; runs then differ (default: 1)",
             [&](const std::string& text) { flags.threads = parseWhole(text, 1, maxThreads); });
}

void addSearchFlags(CLI::App& command, SearchFlags& flags) {
    addStrategy(command, flags.strategy);
    addLimits(command, flags);
}

/// As `addValue`, for a flag that may be given many times.
void addValues(CLI::App& command, const std::string& flag, const std::string& valueName,
               const std::string& description,
               const std::function<void(const std::string&)>& take) {
    addValue(command, flag, valueName, description, take);
    command.get_option(flag)->take_all()->trigger_on_parse();
}

void addEncoding(CLI::App& command, std::string& encoding) {
    addValue(command, "--encoding", "NAME", "The code page of files not in Unicode, such as CP1251",
             [&](const std::string& text) { encoding = text; });
}

void addOpenShop(CLI::App& app, Command& chosen) {
    const auto added = addCommand(app, chosen, "openshop",
                                  "Find a shortest schedule of an open shop", runOpenShop);
    CLI::App& command = added.first;
    OpenShopOptions& options = added.second;
    command.add_option("SHOP", options.shop, "A file, - for standard input, or taillard:10x10-1")
        ->type_name("")
        ->required();
    addSearchFlags(command, options.search);
    addValue(command, "--deadline", "T", "All must be done by T; if it cannot be, say why",
             [&](const std::string& text) {
                 options.deadline = static_cast<Value>(parseWhole(text, 0, INT64_MAX));
             });
    addValue(command, "--instance", "N", "Which shop of a file with several (default: 1)",
             [&](const std::string& text) { options.instance = parseWhole(text, 1); });
    addEncoding(command, options.encoding);
    addValue(command, "--gantt", "FILE.svg", "Also draw the schedule in this file",
             [&](const std::string& text) { options.gantt = text; });
    addValue(command, "--html", "FILE", "Also write a page on why it cannot be done sooner",
             [&](const std::string& text) { options.html = text; });
    command.add_flag("--json", options.json, "Print the answer as one JSON object");
    command.footer(R"(A shop file has a row of times for each job, with a column for each machine:
  Job,Saw,Drill,Paint
  Frame,34,2,54
  Door,15,89,70

Examples:
  frond openshop taillard:10x10-1
  frond openshop week12.csv --time-limit 60 --gantt week12.svg
  frond openshop week12.csv --deadline 180 --html why.html
  frond openshop tai4_4.txt --instance 2 --strategy mac-dbt --json)");
}

void addSchedule(CLI::App& app, Command& chosen) {
    const auto added = addCommand(app, chosen, "schedule",
                                  "Plan a shop or a project, or repair its plan", runSchedule);
    CLI::App& command = added.first;
    ScheduleOptions& options = added.second;
    command
        .add_option("FILE", options.file, "A sheet, a published instance, or - for standard input")
        ->type_name("")
        ->required();
    addValue(command, "--format", "NAME", "sheet|jobshop|flexible|psplib|patterson",
             [&](const std::string& text) { options.form = parseForm(text); });
    addEncoding(command, options.encoding);
    addValue(command, "--objective", "NAME",
             "makespan|lateness (default: lateness, if jobs are due)",
             [&](const std::string& text) { options.aim = parseAim(text); });
    command.add_flag("--meet-due", options.meetsDueDates,
                     "No job may be late; if one must, say why");
    addValue(command, "--deadline", "T", "All must be done by T; if it cannot be, say why",
             [&](const std::string& text) { options.deadline = parseTime(text); });
    addValues(command, "--down", "MACHINE:FROM..TO", "The machine is down then; may be repeated",
              [&](const std::string& text) { options.down.push_back(parseDowntime(text)); });
    addValues(command, "--capacity", "RESOURCE:N", "How much there is of it; may be repeated",
              [&](const std::string& text) { options.capacities.push_back(parseCapacity(text)); });
    addValue(command, "--why", "JOB",
             "Say why it is late, or can end no earlier, and what would help",
             [&](const std::string& text) { options.why = text; });
    addValue(command, "--from", "PLAN.json", "Repair this plan, and move as few tasks as can be",
             [&](const std::string& text) { options.from = text; });
    addValue(command, "--now", "T", "What that plan starts before T has started, and stays",
             [&](const std::string& text) { options.now = parseTime(text); });
    addValue(command, "--max-loss", "N|N%", "How much objective fewer moves may cost (default: 0)",
             [&](const std::string& text) { options.loss = parseLoss(text); });
    addLimits(command, options.search);
    addValue(command, "--save", "PLAN.json", "Also store the plan, to be repaired later",
             [&](const std::string& text) { options.save = text; });
    addValue(command, "--csv", "FILE", "Also write the plan for a spreadsheet",
             [&](const std::string& text) { options.csv = text; });
    addValue(command, "--gantt", "FILE.svg", "Also draw the plan in this file",
             [&](const std::string& text) { options.gantt = text; });
    command.add_flag("--json", options.json, "Print the answer as one JSON object");
    command.footer(
        R"(A sheet has a row for each step of a job, and more rows for a choice of machines:
  Job,Step,Machine,Time,Release,Due
  Frame,1,Saw,34,0,200
  Frame,1,Laser,20,0,200
  Frame,2,Drill,12,0,200
Other columns: Deadline, Weight, Delay, After, Setup, Family, Needs, Skip cost.
Without --time-limit it stops after 30 seconds, and a repair after 5.

Examples:
  frond schedule orders.csv --save plan.json --gantt plan.svg
  frond schedule orders.csv --why Frame
  frond schedule orders.csv --from plan.json --now 40 --down Saw:40..90 --max-loss 5%
  frond schedule j301_1.sm --time-limit 10 --json)");
}

void addSolve(CLI::App& app, Command& chosen) {
    const auto added = addCommand(app, chosen, "solve",
                                  "Solve a MiniZinc, FlatZinc, DIMACS or weighted model", runSolve);
    CLI::App& command = added.first;
    SolveCommandOptions& options = added.second;
    command
        .add_option(
            "MODEL", options.model,
            "A .mzn, .fzn, .cnf, .dimacs or .wcsp file, or - for FlatZinc on standard input")
        ->type_name("")
        ->required();
    command.add_option("DATA", options.data, "Data files of a MiniZinc model")->type_name("");
    addSearchFlags(command, options.search);
    addGap(command, options.search.gapLimit);
    addValue(command, "--sufficient-cost", "COST",
             "For .wcsp: stop at a solution that costs no more",
             [&](const std::string& text) { options.sufficientCost = parseDecimal(text); });
    addEncoding(command, options.encoding);
    command.add_flag("--json", options.json, "Print the answer as one JSON object");
    command.footer(R"(Examples:
  frond solve roster.mzn march.dzn --time-limit 60
  frond solve frequencies.wcsp --strategy egr --time-limit 60
  frond solve model.fzn --json)");
}

void addExplain(CLI::App& app, Command& chosen) {
    const auto added =
        addCommand(app, chosen, "explain", "Say which constraints of a MiniZinc model are to blame",
                   runExplain);
    CLI::App& command = added.first;
    ExplainOptions& options = added.second;
    command
        .add_option("FILES", options.files,
                    "A .mzn model and its data, or one .fzn, .cnf or .dimacs file")
        ->type_name("")
        ->required();
    addValues(command, "--pick", "CONSTRAINT",
              "Add a choice, which answers and repairs prefer; may be repeated",
              [&](const std::string& text) { options.picks.push_back(text); });
    addValue(command, "--why", "CLAIM", "Say why this holds in every solution",
             [&](const std::string& text) { options.why = text; });
    addValue(command, "--repairs", "N", "Also list up to N sets of constraints to drop",
             [&](const std::string& text) { options.repairs = parseWhole(text, 1); });
    addValue(command, "--time-limit", "SECONDS", "Stop then; the answer may not be minimal",
             [&](const std::string& text) { options.timeLimit = parseSeconds(text); });
    addEncoding(command, options.encoding);
    addValue(command, "--html", "FILE", "Also write the explanation as a page",
             [&](const std::string& text) { options.html = text; });
    addValue(command, "--dot", "FILE", "Also write the reasoning as a graph for Graphviz",
             [&](const std::string& text) { options.dot = text; });
    command.add_flag("--json", options.json, "Print the answer as one JSON object");
    command.footer(R"(Without --why it says why there is no solution; or else why the optimum cannot
be beaten; or else that a solution exists.

Examples:
  frond explain roster.mzn week12.dzn --repairs 3
  frond explain timetable.mzn --why 'slot[Lunch] != 2' --html why.html
  frond explain car.cnf --pick 'Tow bar' --why 'not Sports package' --repairs 3)");
}

void addShell(CLI::App& app, Command& chosen) {
    const auto added =
        addCommand(app, chosen, "shell", "Change a model and question it, line by line", runShell);
    CLI::App& command = added.first;
    ShellOptions& options = added.second;
    command
        .add_option(
            "FILES", options.files,
            "A model to start from (.mzn and data, .fzn, .cnf or .dimacs); any other is a script")
        ->type_name("");
    addValue(command, "--time-limit", "SECONDS", "For each command",
             [&](const std::string& text) { options.timeLimit = parseSeconds(text); });
    addEncoding(command, options.encoding);
    command.add_flag("--echo", options.echo, "Print each line of a script before its answer");
    command.footer(R"(Without a script it reads standard input. Its command help lists the others.

Examples:
  frond shell
  frond shell timetable.mzn
  frond shell timetable.mzn questions.txt --echo)");
}

} // namespace

Command parseCommandLine(int argc, const char* const* argv) {
    CLI::App app("Frond: a constraint solver that can say why", "frond");
    app.set_version_flag("--version", "frond " FROND_VERSION);
    app.require_subcommand(0, 1);

    Command chosen;
    // Declaring every command's flags takes longer than solving a small problem.
    const std::string_view first = argc > 1 ? argv[1] : "";
    const std::array commands{std::pair("schedule", &addSchedule),
                              std::pair("openshop", &addOpenShop), std::pair("solve", &addSolve),
                              std::pair("explain", &addExplain), std::pair("shell", &addShell)};
    const bool isNamed =
        std::ranges::any_of(commands, [&](const auto& command) { return command.first == first; });
    for (const auto& [name, add] : commands)
        if (!isNamed || name == first)
            add(app, chosen);
    app.footer(R"(Examples:
  frond schedule orders.csv
  frond openshop taillard:10x10-1
  frond solve roster.mzn march.dzn
  frond explain timetable.mzn --repairs 3
  frond shell
  frond openshop --help

The exit status is 0 for any answer, and 2 for bad usage, bad input or a failed write.)");

    if (!parseFlags(app, argc, argv))
        return [] {};
    if (!chosen)
        throw Error("a command is needed\n" + app.help());
    return chosen;
}

} // namespace frond::cli
