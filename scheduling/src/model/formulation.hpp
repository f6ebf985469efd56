#pragma once

#include "problem/shop.hpp"

#include <frond/plan_model.hpp>
#include <frond/solve.hpp>

namespace frond::scheduling::detail {

/// Setups take a constraint for each pair of a machine's tasks. This says whether there are few
/// enough for a `Formulation`.
bool fitsInAModel(const Shop& shop);

/// A shop as a model, by the solver's public API alone. Only the definitions of the lengths, the
/// demands and the makespan are permanent.
class Formulation {
public:
    /// No task ends after the shop's horizon. The makespan is declared to be at least `shortest`.
    /// Throws `Error` unless `fitsInAModel`.
    explicit Formulation(Shop shop, Value shortest = 0);

    [[nodiscard]] const Shop& shop() const { return shop_; }
    [[nodiscard]] Model& model() { return model_; }
    /// Without those that fix the past.
    [[nodiscard]] const std::vector<PlanRule>& rules() const { return rules_; }
    [[nodiscard]] const LinearExpr& objective() const { return objective_; }
    [[nodiscard]] const IntVar& makespan() const { return makespan_; }
    [[nodiscard]] const IntVar& start(std::size_t task) const { return tasks_[task].start; }
    [[nodiscard]] LinearExpr end(std::size_t task) const;
    [[nodiscard]] Constraint uses(std::size_t task, std::size_t way) const;
    [[nodiscard]] Constraint endsBy(std::size_t job, const LinearExpr& time) const;
    /// Leaves out the job's tasks that have started.
    [[nodiscard]] Constraint startsFrom(std::size_t job, const LinearExpr& time) const;

    /// Posts one more rule.
    ConstraintId post(PlanRule::Kind kind, std::size_t index, const Constraint& constraint,
                      const std::string& label);

    [[nodiscard]] Schedule schedule(const Result& solution) const;
    [[nodiscard]] std::vector<Assignment> hint(const Schedule& schedule) const;

private:
    struct Variables {
        IntVar start{};
        /// Only if its ways differ in that.
        std::optional<IntVar> length{};
        /// For each way, unless there is only one.
        std::vector<BoolVar> uses{};
    };
    /// A task in one of its ways.
    struct Use {
        std::size_t task;
        std::size_t way;
    };
    using Uses = std::vector<Use>;
    /// The starts and lengths of a machine's downtime.
    using Blocks = std::vector<std::pair<IntVar, Value>>;

    [[nodiscard]] const Way& wayOf(Use use) const { return shop_.tasks[use.task].ways[use.way]; }
    /// `constraint` holds if the task is done in this way.
    [[nodiscard]] Constraint given(Use use, const Constraint& constraint) const;
    IntVar constant(Value value);

    void declare(std::size_t task);
    void postPast();
    void postJob(std::size_t job);
    void postPrecedence(std::size_t index);
    ConstraintId postOneAtATime(PlanRule::Kind kind, std::size_t index, const std::string& who,
                                Uses uses, const Blocks& blocks = {});
    void postMachine(std::size_t machine, const Uses& uses);
    [[nodiscard]] std::vector<Constraint> setupsAmong(std::size_t machine, const Uses& uses) const;
    void postResource(std::size_t resource, const std::vector<std::pair<Use, Value>>& demands);

    Shop shop_;
    Model model_;
    IntVar makespan_;
    LinearExpr objective_;
    std::vector<Variables> tasks_;
    std::map<Value, IntVar> constants_;
    std::vector<PlanRule> rules_;
};

} // namespace frond::scheduling::detail
