#include "explain_command.hpp"

#include "common/console.hpp"
#include "common/interrupts.hpp"
#include "common/json.hpp"
#include "common/objective.hpp"
#include "common/output_file.hpp"
#include "common/progress.hpp"
#include "model_files.hpp"
#include "shell/expression_reader.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/repairs.hpp>
#include <frond/solve.hpp>
#include <frond/why.hpp>

#include <iostream>
#include <sstream>

namespace frond::cli {
namespace {

using Seconds = std::chrono::duration<double>;

/// One time limit and one Ctrl-C for all the stages of a run.
class Budget {
public:
    explicit Budget(std::optional<Seconds> limit) : limit_(limit) {}

    [[nodiscard]] std::optional<Seconds> left() const {
        const Seconds spent = std::chrono::steady_clock::now() - start_;
        return limit_ ? std::optional(std::max(Seconds(0), *limit_ - spent)) : std::nullopt;
    }
    [[nodiscard]] const std::stop_token& stopToken() const { return stopToken_; }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::optional<Seconds> limit_;
    std::stop_token stopToken_ = stopOnInterrupt();
};

/// What is asked about.
struct Subject : MiniZincProblem {
    std::vector<ConstraintId> picks{};
};

WhyOptions whyOptions(const Subject& loaded, const Budget& budget) {
    return {.effort = Effort::Minimal,
            .timeLimit = budget.left(),
            .stopToken = budget.stopToken(),
            .steps = true,
            .preferred = loaded.picks};
}

Constraint constraintIn(const std::string& text, const Vocabulary& vocabulary) {
    ExpressionReader reader(text, vocabulary);
    Constraint constraint = reader.constraint();
    reader.expectEnd();
    return constraint;
}

void postPicks(Subject& loaded, const std::vector<std::string>& picks) {
    // Declarations that contradict each other leave no variable, and no pick could matter.
    if (picks.empty() || (loaded.variables.empty() && whyInfeasible(loaded.model).holds()))
        return;
    const Vocabulary vocabulary(loaded.variables, loaded.constants);
    try {
        for (const std::string& text : picks)
            loaded.picks.push_back(loaded.model.post(
                constraintIn(text, vocabulary), "pick" + std::to_string(loaded.picks.size() + 1)));
    } catch (const Error& error) {
        throw Error(std::string("--pick: ") + error.what());
    }
}

struct Finding {
    Json status = toJson(Status::Unknown);
    Explanation explanation{};
    /// A line that comes before the explanation.
    std::string preface{};
    Json objective{};
    bool isUnbounded = false;
    /// What a repair must make possible, beyond a solution, and the same in words.
    Constraint wish = allOf({});
    std::string wishText{};
    std::optional<Repairs> repairs{};
};

Finding explainClaim(Subject& loaded, const std::string& text, const Budget& budget) {
    // Where the declarations contradict each other, the compiler leaves no variable to speak of.
    if (loaded.variables.empty())
        if (const Explanation conflict = whyInfeasible(loaded.model, whyOptions(loaded, budget));
            conflict.holds())
            return {"holds", conflict, text + " holds, like anything else:"};
    const Vocabulary vocabulary(loaded.variables, loaded.constants);
    try {
        const Constraint claim = constraintIn(text, vocabulary);
        const Explanation explanation = why(loaded.model, claim, whyOptions(loaded, budget));
        std::ostringstream verdict;
        verdict << explanation.verdict();
        return {.status = verdict.str(),
                .explanation = explanation,
                .wish = !claim,
                .wishText = "For a solution in which " + text + " is false"};
    } catch (const Error& error) {
        throw Error(std::string("--why: ") + error.what());
    }
}

/// `solvable` is the finding that there is a solution.
Finding explainOptimum(Subject& loaded, Finding solvable, const Budget& budget) {
    Model& model = loaded.model;
    const Result best = solve(model, {.timeLimit = budget.left(), .stopToken = budget.stopToken()});
    solvable.isUnbounded = isUnbounded(loaded, best);
    if (solvable.isUnbounded)
        solvable.preface = "The objective is unbounded.";
    if (!best.objective() || solvable.isUnbounded)
        return solvable;
    const Value value = *best.objective();
    const Objective& objective = *model.objective();
    const Json shown = unscaled(value, loaded.objectiveScale);
    const bool isOptimal = best.status() == Status::Optimal;
    return {.status = toJson(best.status()),
            .explanation = whyNotBetter(model, value, whyOptions(loaded, budget)),
            .preface = (isOptimal ? "The optimum is " : "The best objective found is ") +
                       shown.dump() + '.',
            .objective = shown,
            .wish =
                objective.maximize ? objective.expression > value : objective.expression < value,
            .wishText = "To do better than " + shown.dump()};
}

Finding explainModel(Subject& loaded, const Budget& budget) {
    const Explanation conflict = whyInfeasible(loaded.model, whyOptions(loaded, budget));
    if (conflict.verdict() != Verdict::Refuted)
        return {toJson(conflict.holds() ? Status::Infeasible : Status::Unknown), conflict};
    const Finding solvable{toJson(Status::Feasible), conflict};
    return loaded.model.objective() ? explainOptimum(loaded, solvable, budget) : solvable;
}

/// Nothing if it was stopped while the model was being compiled.
std::optional<Finding> findAnswer(const ExplainOptions& options) {
    const Budget budget(options.timeLimit);
    std::optional<MiniZincProblem> problem =
        loadModelFiles(options.files, {.timeLimit = budget.left(),
                                       .stopToken = budget.stopToken(),
                                       .encoding = options.encoding});
    if (!problem)
        return {};
    Subject loaded{std::move(*problem)};
    postPicks(loaded, options.picks);
    Progress progress;
    progress.report("looking for a minimal explanation (Ctrl-C stops here)");
    Finding answer =
        options.why ? explainClaim(loaded, *options.why, budget) : explainModel(loaded, budget);
    if (options.repairs) {
        progress.report("looking for repairs (Ctrl-C stops here)");
        answer.repairs = repairs(loaded.model, answer.wish,
                                 {.limit = *options.repairs,
                                  .timeLimit = budget.left(),
                                  .stopToken = budget.stopToken(),
                                  .preferred = loaded.picks,
                                  .movesLimits = true});
    }
    return answer;
}

void printForProgram(const Finding& answer) {
    Json json = Json::parse(toJson(answer.explanation));
    json["status"] = answer.status;
    json["objective"] = answer.objective;
    json["unbounded"] = answer.isUnbounded;
    if (answer.repairs)
        json.update(Json::parse(toJson(*answer.repairs)));
    printJson(json);
}

void printForPerson(const Finding& answer) {
    if (!answer.preface.empty())
        std::cout << answer.preface << '\n';
    std::cout << answer.explanation;
    if (answer.repairs)
        std::cout << '\n'
                  << answer.wishText << (answer.wishText.empty() ? "" : ":\n") << *answer.repairs;
}

} // namespace

void runExplain(const ExplainOptions& options) {
    const std::optional<OutputFile> page = outputFile(options.html, options.files);
    const std::optional<OutputFile> graph = outputFile(options.dot, options.files, page);
    const std::optional<Finding> found = findAnswer(options);
    const Finding answer = found.value_or(
        Finding{.preface = "Stopped while the model was being compiled.",
                .repairs = options.repairs ? std::optional(Repairs()) : std::nullopt});
    if (options.json)
        printForProgram(answer);
    else
        printForPerson(answer);
    std::cout.flush();
    if (!found && (page || graph))
        printNote("frond", "there is no explanation, so no file was written");
    if (found && page)
        page->write(toHtml(answer.explanation, {.title = options.files.front()}));
    if (found && graph)
        graph->write(toDot(answer.explanation));
}

} // namespace frond::cli
