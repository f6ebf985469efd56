#include "planning/diagnosis.hpp"

#include "problem/words.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/repairs.hpp>
#include <frond/why.hpp>

#include <algorithm>

namespace frond::scheduling::detail {
namespace {

constexpr Value outOfTheQuestion = 1'000;

/// How drastic it is to give a rule up. Nobody can do a job's steps in another order.
Value priceOf(PlanRule::Kind kind) {
    switch (kind) {
    case PlanRule::Kind::Deadline:
    case PlanRule::Kind::Finish:
        return 4;
    case PlanRule::Kind::Release:
        return 5;
    case PlanRule::Kind::Down:
    case PlanRule::Kind::Setups:
        return 6;
    case PlanRule::Kind::Exclusive:
    case PlanRule::Kind::Capacity:
        return 7;
    default:
        return outOfTheQuestion;
    }
}

/// Puts one repair into words, with the model as that repair leaves it.
class Remedy {
public:
    Remedy(Formulation& formulation, const Constraint& wish, Budget& budget, const Result& solution)
        : formulation_(formulation), model_(formulation.model()), budget_(budget), given_{wish},
          schedule_(formulation.schedule(solution)) {}

    std::string inPlaceOf(const PlanRule& rule) {
        const Problem& problem = formulation_.shop().problem;
        switch (rule.kind) {
        case PlanRule::Kind::Deadline:
            return "let " + problem.jobs[rule.index].name + " end at " + earliestEnd(rule.index);
        case PlanRule::Kind::Finish:
            return "let all be done by " + earliestFinish();
        case PlanRule::Kind::Release:
            return "release " + problem.jobs[rule.index].name + " at " + latestStart(rule.index) +
                   " in place of " + std::to_string(problem.jobs[rule.index].release);
        case PlanRule::Kind::Down:
            return "keep " + problem.machines[rule.index].name + " running " +
                   periodInWords(rule.period);
        case PlanRule::Kind::Setups:
            return "do without the setups on " + problem.machines[rule.index].name;
        case PlanRule::Kind::Exclusive:
            return "get more machines like " + problem.machines[rule.index].name;
        default:
            return "get more of " + problem.resources[rule.index].name;
        }
    }

private:
    using Bound = std::function<Constraint(const LinearExpr&)>;

    std::string earliestEnd(std::size_t job) {
        return push(1, endOfJob(formulation_.shop(), schedule_, job),
                    [&](const LinearExpr& time) { return formulation_.endsBy(job, time); });
    }

    std::string earliestFinish() {
        return push(1, scoreOf(formulation_.shop(), schedule_).makespan,
                    [&](const LinearExpr& time) { return formulation_.makespan() <= time; });
    }

    std::string latestStart(std::size_t job) {
        const Shop& shop = formulation_.shop();
        Value start = shop.horizon;
        for (const std::size_t task : shop.tasksOfJob[job])
            if (!shop.tasks[task].started)
                start = std::min(start, schedule_[task].start);
        return push(-1, start,
                    [&](const LinearExpr& time) { return formulation_.startsFrom(job, time); });
    }

    /// Minimises `sign * time`, for which `known` will do, and holds the later parts to the result.
    std::string push(Value sign, Value known, const Bound& bound) {
        const IntVar time =
            sign > 0 ? model_.intVar(0, known) : model_.intVar(known, formulation_.shop().horizon);
        model_.minimize(sign * time);
        SolveOptions options{.conflictLimit = 20'000, .assuming = given_};
        options.assuming.push_back(bound(time));
        if (const Result best = budget_.solve(model_, 0.25, options); best.hasSolution()) {
            known = best.value(time);
            schedule_ = formulation_.schedule(best);
        }
        model_.clearObjective();
        given_.push_back(bound(known));
        return std::to_string(known);
    }

    Formulation& formulation_;
    Model& model_;
    Budget& budget_;
    std::vector<Constraint> given_;
    /// It meets all that is given.
    Schedule schedule_;
};

} // namespace

void addCauses(Diagnosis& diagnosis, Model& model, const std::optional<Constraint>& claim,
               const Budget& budget) {
    const WhyOptions options{Effort::Minimal, budget.time(0.5), budget.stopToken()};
    const Explanation proof = claim ? why(model, *claim, options) : whyInfeasible(model, options);
    for (const ConstraintId& id : proof.constraints())
        diagnosis.causes.push_back(model.label(id));
    diagnosis.isMinimal = proof.isMinimal();
}

std::vector<std::string> remediesFor(Formulation& formulation, const Constraint& wish,
                                     Budget& budget) {
    Model& model = formulation.model();
    std::map<ConstraintId, PlanRule> rules;
    for (const PlanRule& rule : formulation.rules())
        if (model.isPosted(rule.id))
            rules.emplace(rule.id, rule);
    const auto price = [&](const ConstraintId& id) {
        return rules.contains(id) ? priceOf(rules.at(id).kind) : outOfTheQuestion;
    };
    const Repairs found = repairs(model, wish, {4, budget.time(0.6), budget.stopToken(), price});

    std::vector<std::string> remedies;
    for (const Repair& repair : found.found) {
        const std::vector<ConstraintId>& dropped = repair.constraints;
        if (dropped.empty() || std::any_of(dropped.begin(), dropped.end(), [&](const auto& id) {
                return price(id) == outOfTheQuestion;
            }))
            continue;
        for (const ConstraintId& id : dropped)
            if (model.isPosted(id))
                model.retract(id);
        Remedy remedy(formulation, wish, budget, repair.solution);
        std::string text;
        for (const ConstraintId& id : dropped)
            text += (text.empty() ? "" : ", and ") + remedy.inPlaceOf(rules.at(id));
        remedies.push_back(std::move(text));
        for (const auto& entry : rules)
            if (!model.isPosted(entry.first))
                model.reinstate(entry.first);
    }
    return remedies;
}

Diagnosis diagnoseConflict(Formulation& formulation, Budget& budget) {
    Diagnosis diagnosis{"No plan keeps all the rules."};
    addCauses(diagnosis, formulation.model(), {}, budget);
    diagnosis.remedies = remediesFor(formulation, allOf({}), budget);
    return diagnosis;
}

} // namespace frond::scheduling::detail
