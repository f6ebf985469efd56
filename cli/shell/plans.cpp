// The commands for soft constraints, and for solving again after a change.

#include "common/interrupts.hpp"
#include "common/objective.hpp"
#include "common/search_flags.hpp"
#include "shell/commands.hpp"

#include <frond/why.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <ostream>

namespace frond::cli {
namespace {

constexpr std::pair<std::string_view, Criterion> criteria[] = {
    {"hierarchy", Criterion::Hierarchy},
    {"weighted-sum", Criterion::WeightedSum},
    {"max-min", Criterion::MaxMin},
    {"leximin", Criterion::Leximin},
};

/// Reads to the end of the line; what it does not name stays as in `importance`.
Importance readImportance(ExpressionReader& line, Importance importance) {
    while (!line.atEnd()) {
        if (line.accept("weight"))
            importance.weight = parseDecimal(line.takeWord());
        else if (line.accept("priority"))
            importance.priority = parseDecimal(line.takeWord());
        else if (line.accept("level"))
            importance.level = parseWhole(line.takeWord(), 0, std::numeric_limits<unsigned>::max());
        else
            throw Error("expected weight, level or priority, found '" + std::string(line.rest()) +
                        "'");
    }
    return importance;
}

void addSoft(Session& session, ExpressionReader& line) {
    const std::optional<std::string> given = line.label();
    const Constraint constraint = line.constraint();
    const Importance importance = readImportance(line, {});
    session.post(given, [&](const std::string& label) {
        ConstraintId id = postSoft(session.model(), constraint, importance, label);
        session.plan().importances[id] = importance;
        return id;
    });
}

ConstraintId softCalled(Session& session, std::string_view which) {
    for (const ConstraintId& id : session.constraints().called(which))
        if (session.plan().importances.contains(id))
            return id;
    throw Error("there is no soft constraint '" + std::string(which) + "'; constraints lists them");
}

void changeImportance(Session& session, ExpressionReader& line) {
    const ConstraintId id = softCalled(session, line.takeWord());
    if (line.atEnd())
        throw Error("expected a new weight, level or priority");
    const Importance before = session.plan().importances[id];
    const Importance after = readImportance(line, before);
    const auto set = [&session, id](const Importance& importance) {
        reweight(session.model(), id, importance);
        session.plan().importances[id] = importance;
    };
    session.change([&] { set(after); }, [set, before] { set(before); });
}

void chooseCriterion(Session& session, ExpressionReader& line) {
    const std::string_view text = line.takeRest();
    const auto* found = std::find_if(std::begin(criteria), std::end(criteria),
                                     [&](const auto& entry) { return entry.first == text; });
    if (found == std::end(criteria))
        throw Error("expected hierarchy|weighted-sum|max-min|leximin, found '" + std::string(text) +
                    "'");
    session.plan().criterion = found->second;
}

void chooseStrategy(Session& session, ExpressionReader& line) {
    session.plan().strategy = parseStrategy(line.takeRest());
}

SolveOptions optionsOf(Session& session) {
    return {.strategy = session.plan().strategy,
            .timeLimit = session.timeLimit(),
            .stopToken = stopOnInterrupt(),
            .criterion = session.plan().criterion};
}

/// With all the digits that a cost can have.
std::string decimal(double number) {
    std::array<char, 64> text{};
    return {text.data(),
            std::to_chars(text.begin(), text.end(), number, std::chars_format::fixed).ptr};
}

void printCost(Session& session, const Result& result) {
    const std::map<unsigned, double> levels = result.costByLevel();
    if (result.degree() && !levels.empty())
        session.out() << ", to the degree " << decimal(*result.degree());
    else if (levels.size() > 1 && session.plan().criterion == Criterion::Hierarchy)
        for (const auto& [level, cost] : levels)
            session.out() << ", cost " << decimal(cost) << " at level " << level;
    else if (!levels.empty())
        session.out() << ", at the cost " << decimal(result.cost());
}

void printChanges(Session& session, const Result& result) {
    std::string names;
    for (const auto& [each, index] : session.vocabulary().among(result.changed()))
        names.append(names.empty() ? "" : ", ").append(each->name);
    session.out() << "changed: " << (names.empty() ? "nothing" : names) << '\n';
}

void report(Session& session, const Result& result) {
    const bool hasNoOptimum = isUnbounded(session.problem(), result);
    session.out() << (hasNoOptimum ? Status::Feasible : result.status());
    printCost(session, result);
    if (hasNoOptimum)
        session.out() << ", and the objective is unbounded";
    else if (result.objective())
        session.out() << ", with the objective "
                      << unscaled(*result.objective(), session.objectiveScale());
    session.out() << (result.status() == Status::Infeasible ? "; conflict says why\n" : "\n");
    if (!result.hasSolution())
        return;
    session.printSolution(result);
    if (session.plan().solution.hasSolution())
        printChanges(session, result);
    for (const ConstraintId& id : result.givenUp())
        session.out() << "given up: " << cite(session.model(), id) << '\n';
    session.plan().solution = result;
}

const Result& lastSolution(Session& session) {
    if (!session.plan().solution.hasSolution())
        throw Error("there is no solution yet; solve finds one");
    return session.plan().solution;
}

void findSolution(Session& session, ExpressionReader& line) {
    line.expectEnd();
    report(session, solve(session.model(), optionsOf(session)));
}

void findClosest(Session& session, ExpressionReader& line) {
    line.expectEnd();
    // The variables that a compiler made up are not the user's to keep.
    std::vector<ChangeWeight> weights;
    for (const IntVar& variable : session.model().variables())
        weights.push_back({variable, 0});
    for (const NamedVariable& each : session.vocabulary().variables())
        weights.push_back({each.variable, 1});
    report(session,
           solveClosest(session.model(), lastSolution(session), optionsOf(session), weights));
}

void explainGivenUp(Session& session, ExpressionReader& line) {
    const Result& solution = lastSolution(session);
    std::vector<ConstraintId> ids = solution.givenUp();
    const std::vector<ConstraintId> posted = softConstraints(session.model());
    std::erase_if(ids, [&](const ConstraintId& id) {
        return !std::binary_search(posted.begin(), posted.end(), id);
    });
    if (!line.atEnd())
        ids = {softCalled(session, line.takeRest())};
    if (ids.empty())
        session.out() << "nothing is given up\n";
    for (const ConstraintId& id : ids) {
        const Explanation explanation =
            whyGivenUp(session.model(), solution, id,
                       {Effort::Minimal, session.timeLimit(), stopOnInterrupt()});
        if (explanation.verdict() == Verdict::Refuted)
            session.out() << cite(session.model(), id) << " can be met too\n";
        else
            session.out() << explanation;
    }
}

} // namespace

std::vector<ShellCommand> planCommands() {
    return {
        {"soft", "[LABEL:] CONSTRAINT [HOW]", "Add a wish, as in: soft x <= 3 weight 2", addSoft},
        {"reweight", "WHICH HOW", "Change how much a wish matters", changeImportance},
        {"criterion", "NAME", "hierarchy, weighted-sum, max-min or leximin", chooseCriterion},
        {"strategy", "NAME", "How to solve, as in: strategy local-changes", chooseStrategy},
        {"solve", "", "Find a solution, or the best one, starting from the last", findSolution},
        {"closest", "", "Find the solution that changes least in the last one", findClosest},
        {"given-up", "[WHICH]", "What the wishes that were given up conflict with", explainGivenUp},
    };
}

} // namespace frond::cli
