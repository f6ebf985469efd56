// Questions about a plan. Each is put to a model of the problem in which what has started is fixed.

#include "planning/diagnosis.hpp"
#include "problem/checks.hpp"
#include "problem/previous.hpp"
#include "problem/words.hpp"
#include "quote.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>

#include <algorithm>

namespace frond::scheduling {
namespace detail {
namespace {

Previous matchWhole(const Problem& problem, const Plan& plan) {
    requireValid(problem);
    requireValid(plan);
    Previous matched(problem, plan, plan.now);
    for (std::size_t task = 0; task < matched.shop.size(); ++task)
        if (matched.slots[task].way == nothing)
            throw Error("the plan was not made for this problem: it has no place for " +
                        quote(taskName(matched.shop.problem, task)));
    return matched;
}

/// The same shop, in which lateness costs nothing, since the questions forbid it.
Shop withoutLateness(Shop shop) {
    shop.problem.aim = Aim::Makespan;
    return shop;
}

class JobQuestion {
public:
    JobQuestion(const Previous& matched, std::size_t job, const PlanOptions& options)
        : shop_(matched.shop), schedule_(matched.slots), job_(job),
          name_(shop_.problem.jobs[job].name), due_(shop_.problem.jobs[job].due),
          end_(endOfJob(shop_, schedule_, job)), budget_(options) {}

    Diagnosis answer() {
        answer_.summary = name_ + " ends at " + std::to_string(end_);
        if (isLate())
            answer_.summary += ", " + std::to_string(end_ - *due_) + " after its due date";
        answer_.summary += '.';
        listWaits();
        if (end_ > 0 && fitsInAModel(shop_) && !budget_.isSpent())
            investigate();
        return std::move(answer_);
    }

private:
    [[nodiscard]] bool isLate() const { return due_ && end_ > *due_; }

    void listWaits() {
        const HoldUps holdUps(shop_, schedule_);
        for (const std::size_t task : inOrderOfTime(shop_, schedule_)) {
            const Slot& slot = schedule_[task];
            if (shop_.tasks[task].job != job_ || shop_.skips(task, slot))
                continue;
            const std::size_t machine = shop_.machineOf(task, slot);
            const std::string cause = holdUps.of(task);
            answer_.waits.push_back(
                taskName(shop_.problem, task) +
                (machine == nothing ? "" : " on " + shop_.problem.machines[machine].name) + ' ' +
                periodInWords({slot.start, slot.end}) + (cause.empty() ? "" : ": " + cause));
        }
    }

    void investigate() {
        Formulation formulation(withoutLateness(shop_));
        Model& model = formulation.model();
        for (const std::size_t task : shop_.optional) {
            const Constraint isLeftOut = formulation.uses(task, shop_.tasks[task].ways.size() - 1);
            const bool skips = shop_.skips(task, schedule_[task]);
            model.post(skips ? isLeftOut : !isLeftOut,
                       taskName(shop_.problem, task) + (skips ? " is left out" : " is done"));
        }
        const IntVar end = model.intVar(0, shop_.horizon, "end of " + name_);
        model.postPermanent(formulation.endsBy(job_, end));

        // What holds even if it goes first is the plainer answer, so that is tried before.
        Result earliest = soonest(formulation, end, 0.15);
        const std::optional<Value> alone = earliest.objective();
        const bool isOwnFault = earliest.bound() >= end_;
        if (!isOwnFault) {
            protectOthers(formulation);
            earliest = soonest(formulation, end, 0.4);
        }
        const Value bound = earliest.bound().value_or(0);
        const Value reached = std::min(end_, earliest.objective().value_or(end_));
        if (isOwnFault)
            answer_.summary += " It can end no earlier, even if it goes before all others.";
        else if (reached < end_)
            answer_.summary +=
                " It could end at " + std::to_string(reached) + " without " + harm() + '.';
        else if (bound >= end_)
            answer_.summary += " It can end no earlier without " + harm() + '.';
        else
            answer_.summary += " No way was found to end it earlier without " + harm() + '.';
        if (!isOwnFault && alone && *alone < reached)
            answer_.summary += " If it went first, it could end at " + std::to_string(*alone) + '.';
        if (!isOwnFault && bound > 0 && (reached < end_ || bound < end_))
            answer_.summary += " The causes rule out an end before " + std::to_string(bound) + '.';
        if (bound > 0)
            addCauses(answer_, model, end >= bound, budget_);
        addRemedies(formulation, end, reached);
    }

    Result soonest(Formulation& formulation, const IntVar& end, double share) {
        formulation.model().minimize(end);
        return budget_.solve(formulation.model(), share, {.hint = formulation.hint(schedule_)});
    }

    [[nodiscard]] std::string harm() const {
        return shop_.problem.aim == Aim::Makespan ? "a longer plan"
                                                  : "making another job late, or later";
    }

    void protectOthers(Formulation& formulation) const {
        const Problem& problem = shop_.problem;
        if (problem.aim == Aim::Makespan) {
            const Value makespan = scoreOf(shop_, schedule_).makespan;
            formulation.post(PlanRule::Kind::Finish, 0, formulation.makespan() <= makespan,
                             "all is done by " + std::to_string(makespan) + ", as planned");
            return;
        }
        for (std::size_t other = 0; other < problem.jobs.size(); ++other) {
            const Job& job = problem.jobs[other];
            if (other == job_ || !job.due)
                continue;
            const Value end = std::max(*job.due, endOfJob(shop_, schedule_, other));
            formulation.post(PlanRule::Kind::Deadline, other, formulation.endsBy(other, end),
                             "job " + job.name +
                                 (end > *job.due ? ": planned to end at " : ": due at ") +
                                 std::to_string(end));
        }
    }

    /// They aim at its due date, or if there is no way to that, at any gain.
    void addRemedies(Formulation& formulation, const IntVar& end, Value reached) {
        const bool isLateAtBest = due_ && reached > *due_;
        if (isLateAtBest)
            for (const std::string& remedy : remediesFor(formulation, end <= *due_, budget_))
                answer_.remedies.push_back(remedy + ": it is then on time");
        if (answer_.remedies.empty() && reached == end_)
            for (const std::string& remedy : remediesFor(formulation, end < reached, budget_))
                answer_.remedies.push_back(remedy + ": it can then end sooner");
        if (isLateAtBest)
            answer_.remedies.push_back("move its due date to " + std::to_string(reached));
    }

    const Shop& shop_;
    const Schedule& schedule_;
    std::size_t job_;
    const std::string& name_;
    std::optional<Value> due_;
    Value end_;
    Budget budget_;
    Diagnosis answer_;
};

} // namespace
} // namespace detail

Diagnosis whyNotEarlier(const Problem& problem, const Plan& plan, const std::string& job,
                        const PlanOptions& options) {
    const detail::Previous matched = detail::matchWhole(problem, plan);
    const std::vector<Job>& jobs = matched.shop.problem.jobs;
    for (std::size_t index = 0; index < jobs.size(); ++index)
        if (jobs[index].name == job)
            return detail::JobQuestion(matched, index, options).answer();
    throw Error("there is no job named " + detail::quote(job));
}

std::optional<Diagnosis> whyNotOnTime(const Problem& problem, const Plan& plan,
                                      const PlanOptions& options) {
    const detail::Previous matched = detail::matchWhole(problem, plan);
    detail::Budget budget(options);
    const auto isLate = [](const PlannedJob& job) { return job.lateBy() > 0; };
    if (std::none_of(plan.jobs.begin(), plan.jobs.end(), isLate) ||
        !detail::fitsInAModel(matched.shop) || budget.isSpent())
        return {};
    detail::Formulation formulation(detail::withoutLateness(matched.shop));
    const std::vector<Job>& jobs = matched.shop.problem.jobs;
    for (std::size_t job = 0; job < jobs.size(); ++job)
        if (const std::optional<Value> due = jobs[job].due)
            formulation.post(PlanRule::Kind::Deadline, job, formulation.endsBy(job, *due),
                             "job " + jobs[job].name + ": due at " + std::to_string(*due));
    formulation.model().clearObjective();
    if (budget.solve(formulation.model(), 0.5).status() != Status::Infeasible)
        return {};
    Diagnosis diagnosis = detail::diagnoseConflict(formulation, budget);
    diagnosis.summary = "No plan meets all the due dates.";
    return diagnosis;
}

} // namespace frond::scheduling
