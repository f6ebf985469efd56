#pragma once

#include <frond/model.hpp>
#include <frond/plan.hpp>
#include <frond/result.hpp>

#include <memory>

namespace frond::scheduling {

namespace detail {
class Formulation;
}

/// A rule of a problem, as one labelled constraint.
struct PlanRule {
    /// Each says what `index` counts.
    enum class Kind {
        Modes,      ///< An operation takes one of its modes. Without, it needs no machine.
        Order,      ///< A precedence.
        Release,    ///< Of a job.
        Due,        ///< A job pays for its lateness. Only with `Aim::Lateness`.
        Deadline,   ///< Of a job.
        OneAtATime, ///< Of a job.
        Exclusive,  ///< A machine does one task at a time.
        Setups,     ///< Of a machine. They are retracted together with its `Exclusive`.
        Down,       ///< One period of a machine, which is retracted likewise.
        Capacity,   ///< Of a resource.
        Finish,     ///< The deadline of the whole problem.
    };

    Kind kind = Kind::Modes;
    std::size_t index = 0;
    /// For `Down`. Periods that meet count as one.
    Period period{};
    ConstraintId id{};
};

/// A problem as a `Model` that minimises its objective, to add to, retract from and question. The
/// domains leave room for the best plan under any of the rules, so they hide no cause.
class PlanModel {
public:
    /// `slack` is more room, for constraints of your own that may delay tasks by that much in all.
    explicit PlanModel(const Problem& problem, Value slack = 0);
    PlanModel(PlanModel&& other) noexcept;
    PlanModel& operator=(PlanModel&& other) noexcept;
    ~PlanModel();

    [[nodiscard]] Model& model();
    /// In order of posting. What restricts nothing, such as a release at 0, is not among them.
    [[nodiscard]] const std::vector<PlanRule>& rules() const;

    /// These throw `Error` for an index out of range.
    [[nodiscard]] IntVar start(std::size_t operation) const;
    [[nodiscard]] LinearExpr end(std::size_t operation) const;
    /// The operation is done in this mode.
    [[nodiscard]] Constraint uses(std::size_t operation, std::size_t mode) const;
    /// At least the end of every operation.
    [[nodiscard]] IntVar makespan() const;

    /// Throws `Error` unless `result` is a solution of this model.
    [[nodiscard]] Plan plan(const Result& result) const;

private:
    [[nodiscard]] detail::Formulation& formulation() const;

    std::unique_ptr<detail::Formulation> formulation_;
};

} // namespace frond::scheduling
