#pragma once

#include "shell/constraint_list.hpp"
#include "shell/vocabulary.hpp"

#include <frond/explanation.hpp>
#include <frond/soft.hpp>
#include <frond/solve.hpp>

#include <functional>
#include <iosfwd>

namespace frond::cli {

/// How the shell solves, and what it found last.
struct Plan {
    Strategy strategy = Strategy::Learning;
    Criterion criterion = Criterion::Hierarchy;
    std::map<ConstraintId, Importance> importances;
    Result solution;
};

enum class Propagation { Complete, Stopped, Contradiction };

/// What the commands of a shell share: the model, the names in it, and the changes to undo.
class Session {
public:
    using Action = std::function<void()>;
    using Poster = std::function<ConstraintId(const std::string& label)>;
    using TimeLimit = std::optional<std::chrono::duration<double>>;

    Session(MiniZincProblem loaded, TimeLimit timeLimit, std::ostream& out);

    [[nodiscard]] Model& model() { return problem_.model; }
    [[nodiscard]] const MiniZincProblem& problem() const { return problem_; }
    [[nodiscard]] Vocabulary& vocabulary() { return vocabulary_; }
    [[nodiscard]] const ConstraintList& constraints() const { return constraints_; }
    /// What the objective is multiplied by: only the file's own can have fractions.
    [[nodiscard]] Value objectiveScale() const;
    [[nodiscard]] Plan& plan() { return plan_; }
    [[nodiscard]] std::ostream& out() const { return out_; }
    /// For one command.
    [[nodiscard]] TimeLimit timeLimit() const { return timeLimit_; }

    /// Changes the model, keeps `revert` for `undo`, and says which values went or came back. If
    /// `apply` throws, it must have changed nothing.
    void change(const Action& apply, Action revert);
    /// The change that adds a constraint, under the given label or a new one.
    void post(const std::optional<std::string>& given, const Poster& poster,
              Role role = Role::Rule);
    /// Reverts the newest change that still stands. Throws `Error` if there is none.
    void undo();

    /// Propagates until the time limit or Ctrl-C. Prints the contradiction, or that it was stopped.
    Propagation propagate();
    void printStopped() const;
    void printSolution(const Result& solution) const;

    void end() { hasEnded_ = true; }
    [[nodiscard]] bool hasEnded() const { return hasEnded_; }

private:
    using Domains = std::vector<std::vector<Interval>>;

    [[nodiscard]] Domains domains() const;
    void applyAndReport(const Action& action);
    void reportDifferences(const Domains& before) const;

    MiniZincProblem problem_;
    Vocabulary vocabulary_;
    ConstraintList constraints_;
    Plan plan_;
    bool isFromFile_ = !problem_.variables.empty();
    std::optional<Objective> loadedObjective_ = problem_.model.objective();
    TimeLimit timeLimit_;
    std::ostream& out_;

    std::vector<Action> reverts_;
    /// While there is a contradiction, the domains from before it; those in it mean nothing.
    std::optional<Domains> beforeContradiction_;
    bool hasEnded_ = false;
};

} // namespace frond::cli
