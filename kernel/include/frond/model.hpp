#pragma once

#include <frond/constraint.hpp>
#include <frond/error.hpp>
#include <frond/linear_expr.hpp>
#include <frond/variable.hpp>

#include <chrono>
#include <initializer_list>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace spdlog {
class logger;
}

namespace frond {

namespace detail {
struct ModelState;
}

/// What `Model::minimize` or `Model::maximize` has set.
struct Objective {
    LinearExpr expression;
    bool maximize = false;
};

/// For `Model::propagate`.
struct PropagateOptions {
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
};

/// How a propagation ended.
enum class Propagation { Fixpoint, Contradiction, Stopped };

/// Variables, the constraints posted on them, and the reason for every value that is gone.
///
///     Model m;
///     IntVar x = m.intVar(0, 9, "x"), y = m.intVar(0, 9, "y");
///     m.post(x >= y + 3, "gap");
///     ConstraintId late = m.post(y >= 4, "late");
///     m.propagate();   // x is 7..9
///     m.retract(late);
///     m.propagate();   // x is 3..9
///
/// A contradiction is an ordinary state: one can post, retract and ask in it. Misuse throws
/// `Error` and changes nothing; changing the model from inside a callback or a propagator is
/// misuse. One thread at a time may use a model and its handles. Two models share nothing.
class Model {
public:
    Model();
    /// Handles follow the model to its new owner. A callback may move, replace or destroy the model
    /// that called it: the call goes on with the model that it began on.
    Model(Model&& other) noexcept;
    Model& operator=(Model&& other) noexcept;
    ~Model();

    /// Declares a variable, at any time. The declared domain is fixed. Throws `Error` if it is
    /// empty or reaches beyond `maxValue`. Names serve only answers, and need not differ.
    IntVar intVar(Value min, Value max, std::string name = {});
    template <detail::Number Min = Value, detail::Number Max = Value>
    IntVar intVar(Min min, Max max, std::string name = {}) {
        return intVar(detail::exactly(min), detail::exactly(max), std::move(name));
    }
    /// The values may repeat and come in any order.
    IntVar intVar(const std::vector<Value>& values, std::string name = {});
    IntVar intVar(std::initializer_list<Value> values, std::string name = {});
    template <detail::RangeOf<Value> Values>
    IntVar intVar(Values&& values, std::string name = {}) {
        const std::vector<Value> list = detail::listOf<Value>(values);
        return intVar(list, std::move(name));
    }
    /// The union of the intervals, which may come in any order.
    IntVar intVarIn(const std::vector<Interval>& intervals, std::string name = {});
    /// A variable over 0 and 1.
    BoolVar boolVar(std::string name = {});
    /// A variable over 0, 1, 2, ..., one value for each of the names.
    IntVar enumVar(const std::vector<std::string>& valueNames, std::string name = {});
    /// From now on, answers call these values of the variables by name: `shift != Night`.
    void nameValues(const std::vector<IntVar>& variables,
                    const std::map<Value, std::string>& names);
    template <detail::RangeOf<IntVar> Variables>
    void nameValues(Variables&& variables, const std::map<Value, std::string>& names) {
        const std::vector<IntVar> list = detail::listOf<IntVar>(variables);
        nameValues(list, names);
    }

    /// Adds a constraint. It acts at the next propagation. Answers call it by its label.
    ConstraintId post(const Constraint& constraint, std::string label = {});
    /// Adds a constraint that counts as part of the domains: it cannot be retracted, and no
    /// explanation names it.
    ConstraintId postPermanent(const Constraint& constraint, std::string label = {});
    /// Adds an indirect constraint (Jussien 2001): it is retracted as soon as one of `premises` is,
    /// and can be reinstated only while all of them are posted. Throws `Error` if one is not
    /// posted.
    ConstraintId postIndirect(const Constraint& constraint,
                              const std::vector<ConstraintId>& premises, std::string label = {});

    /// Takes a posted constraint back and restores the values that depended on it. Those that
    /// other constraints rule out go again at the next propagation. Throws `Error` if it is
    /// retracted already. A permanent one cannot be retracted, reinstated or erased.
    void retract(const ConstraintId& id);
    /// Posts a retracted constraint again, under the same id and label. Throws `Error` if it is
    /// posted already.
    void reinstate(const ConstraintId& id);
    /// Retracts the constraint if it is posted, and frees it for good.
    void erase(const ConstraintId& id);

    /// Removes the values that the posted constraints rule out. False means a contradiction.
    bool propagate();
    /// The same within limits. If it is stopped, the next call goes on from there.
    Propagation propagate(const PropagateOptions& options);

    /// Sets the objective, in place of any other. Only a search reads it, and throws `Error` if
    /// the declared domains could take its terms beyond `maxValue`, or its value beyond 64 bits.
    void minimize(const LinearExpr& expression);
    void maximize(const LinearExpr& expression);
    void clearObjective();
    /// Empty if there is none.
    [[nodiscard]] const std::optional<Objective>& objective() const;

    /// In order of declaration.
    [[nodiscard]] std::vector<IntVar> variables() const;
    /// The hard ones that are posted now and can be retracted, in order of posting.
    [[nodiscard]] std::vector<ConstraintId> constraints() const;
    /// False while it is retracted.
    [[nodiscard]] bool isPosted(const ConstraintId& id) const;
    /// The label given at posting, which may be empty.
    [[nodiscard]] std::string label(const ConstraintId& id) const;
    /// The constraint behind a handle. Throws `Error` for a permanent one, whose text is not kept.
    [[nodiscard]] Constraint constraint(const ConstraintId& id) const;

    /// Writes a line for each removal and each restoration, at level `info`. Null turns it off.
    void traceTo(std::shared_ptr<spdlog::logger> logger);
    /// The same to a stream, which must outlive the trace.
    void traceTo(std::ostream& out);
    /// Verifies each explanation where it is made, slowly, and throws `std::logic_error` at a wrong
    /// one. It is on from the start in a build with `FROND_CHECKED`.
    void checkExplanations(bool on = true);

private:
    friend struct detail::Access;
    explicit Model(std::shared_ptr<detail::ModelState> state) : state_(std::move(state)) {}

    std::shared_ptr<detail::ModelState> state_;
};

} // namespace frond
