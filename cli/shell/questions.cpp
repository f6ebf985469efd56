// The commands that leave the model as it is. Ctrl-C stops any that searches.

#include "common/interrupts.hpp"
#include "shell/commands.hpp"

#include <frond/repairs.hpp>
#include <frond/what_if.hpp>
#include <frond/why.hpp>

#include <algorithm>
#include <ostream>

namespace frond::cli {
namespace {

/// Those that the line names, or else all.
std::vector<NamedVariable> chosenVariables(Session& session, ExpressionReader& line) {
    if (line.atEnd())
        return session.vocabulary().variables();
    std::vector<NamedVariable> chosen;
    for (; !line.atEnd(); line.accept(","))
        for (NamedVariable& each : line.variables())
            chosen.push_back(std::move(each));
    return chosen;
}

std::size_t countOr(std::size_t fallback, ExpressionReader& line) {
    const std::optional<Value> count = line.number();
    if (count && *count < 1)
        throw Error("expected a count of 1 or more, found " + std::to_string(*count));
    return count ? static_cast<std::size_t>(*count) : fallback;
}

std::vector<ConstraintId> postedPicks(Session& session) {
    std::vector<ConstraintId> picks = session.constraints().picks();
    std::erase_if(picks, [&](const ConstraintId& id) { return !session.model().isPosted(id); });
    return picks;
}

WhyOptions minimalWithSteps(Session& session) {
    return {.effort = Effort::Minimal,
            .timeLimit = session.timeLimit(),
            .stopToken = stopOnInterrupt(),
            .steps = true,
            .preferred = postedPicks(session)};
}

/// The shell knows better than the model which variables the user still has.
void print(Session& session, const Explanation& explanation, std::string_view ifRefuted) {
    if (const std::optional<Result> solution = explanation.solution()) {
        session.out() << ifRefuted << '\n';
        session.printSolution(*solution);
    } else {
        session.out() << explanation;
    }
}

void show(Session& session, ExpressionReader& line) {
    const std::vector<NamedVariable> chosen = chosenVariables(session, line);
    if (session.propagate() == Propagation::Contradiction)
        return;
    for (const NamedVariable& each : chosen)
        session.out() << "  " << each.name << ": " << spell(each, each.variable.domain()) << '\n';
}

void listConstraints(Session& session, ExpressionReader& line) {
    line.expectEnd();
    for (std::size_t number = 1; const ConstraintId& id : session.constraints().all())
        session.out() << "  #" << number++ << ' ' << cite(session.model(), id)
                      << (session.model().isPosted(id) ? "\n" : "  (retracted)\n");
}

void askWhy(Session& session, ExpressionReader& line) {
    const std::string text(line.rest());
    const Constraint claim = line.constraint();
    line.expectEnd();
    print(session, why(session.model(), claim, minimalWithSteps(session)),
          text + " is false in this solution");
}

void findConflicts(Session& session, ExpressionReader& line) {
    const std::size_t limit = countOr(1, line);
    line.expectEnd();
    if (limit == 1)
        print(session, whyInfeasible(session.model(), minimalWithSteps(session)),
              "there is no conflict, as this solution shows");
    else
        session.out() << conflicts(session.model(),
                                   {limit, session.timeLimit(), stopOnInterrupt()});
}

void findRepairs(Session& session, ExpressionReader& line) {
    RepairOptions options{.timeLimit = session.timeLimit(), .stopToken = stopOnInterrupt()};
    options.movesLimits = true;
    options.preferred = postedPicks(session);
    options.limit = countOr(options.limit, line);
    const std::optional<Constraint> wish =
        line.accept("for") ? std::optional(line.constraint()) : std::nullopt;
    line.expectEnd();
    session.out() << (wish ? repairs(session.model(), *wish, options)
                           : repairs(session.model(), options));
}

Impact impactOf(Session& session, ExpressionReader& line) {
    const std::vector<ConstraintId> called = session.constraints().called(line.rest());
    if (called.size() > 1)
        throw Error(std::to_string(called.size()) + " constraints are called that; give a number");
    const WhatIfOptions options{session.timeLimit(), stopOnInterrupt()};
    if (called.size() == 1)
        return whatIf(session.model(), called.front(), options);
    const Constraint constraint = line.constraint();
    line.expectEnd();
    return whatIf(session.model(), constraint, options);
}

void askWhatIf(Session& session, ExpressionReader& line) {
    const Impact impact = impactOf(session, line);
    if (impact.conflict)
        session.out() << *impact.conflict;
    else if (!impact.isExhaustive)
        session.printStopped();
    else if (impact.losses.empty())
        session.out() << "no value would go\n";
    std::vector<IntVar> losers;
    losers.reserve(impact.losses.size());
    for (const Loss& loss : impact.losses)
        losers.push_back(loss.variable);
    for (const auto& [each, index] : session.vocabulary().among(losers))
        session.out() << "  " << each->name << " would lose "
                      << spell(*each, impact.losses[index].values) << '\n';
}

void showViable(Session& session, ExpressionReader& line) {
    const std::vector<NamedVariable> chosen = chosenVariables(session, line);
    std::vector<IntVar> variables;
    variables.reserve(chosen.size());
    for (const NamedVariable& each : chosen)
        variables.push_back(each.variable);
    const std::vector<ViableValues> answers =
        viableValues(session.model(), variables, {session.timeLimit(), stopOnInterrupt()});
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        const auto& [viable, undecided] = answers[i];
        session.out() << "  " << chosen[i].name << ": "
                      << (viable.empty() ? "none" : spell(chosen[i], viable))
                      << (undecided.empty() ? "" : "; perhaps " + spell(chosen[i], undecided))
                      << '\n';
    }
}

} // namespace

std::vector<ShellCommand> questionCommands() {
    return {
        {"show", "[NAME...]", "The values that propagation leaves", show},
        {"viable", "[NAME...]", "The values that are part of some solution", showViable},
        {"constraints", "", "List the constraints", listConstraints},
        {"why", "CONSTRAINT", "Why it must hold, as in: why x != 5", askWhy},
        {"conflict", "[N]", "Why there is no solution, or N different reasons", findConflicts},
        {"repairs", "[N] [for CONSTRAINT]",
         "What to retract for a solution; picks, if there are any", findRepairs},
        {"what-if", "WHICH | CONSTRAINT", "The values that would go if it were posted", askWhatIf},
    };
}

} // namespace frond::cli
