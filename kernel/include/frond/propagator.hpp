#pragma once

#include <frond/constraint.hpp>
#include <frond/variable.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace frond {

namespace detail {
class UserFilter;
}

/// Conditions that hold now and that, with the propagator's constraint, imply a pruning.
using Reason = std::vector<Condition>;

/// The lower bound of `x` as it is now; likewise its upper bound, a missing value, its one value.
Reason theInf(const IntVar& x);
Reason theSup(const IntVar& x);
Reason theHole(const IntVar& x, Value value);
template <detail::Number Sought = Value>
Reason theHole(const IntVar& x, Sought value) {
    return theHole(x, detail::exactly(value));
}
Reason theValue(const IntVar& x);
/// Both bounds and every hole. It takes time in proportion to the values missing in between.
Reason theDom(const IntVar& x);

/// Joins reasons: `becauseOf(theInf(x), theHole(y, 3))`. With none, the constraint alone suffices.
template <class... Reasons>
Reason becauseOf(const Reasons&... parts) {
    Reason all;
    (all.insert(all.end(), parts.begin(), parts.end()), ...);
    return all;
}

/// What a running propagator may do. A pruning returns false once there is a contradiction, and
/// later ones do nothing. It throws `Error` if a condition of its reason does not hold, or if it
/// prunes a variable that is not the propagator's. It is valid only during the call that gets it.
class Pruner {
public:
    /// Make `x >= min`, `x <= max`, `x != value` and `x == value` true.
    bool updateInf(const IntVar& x, Value min, const Reason& reason);
    bool updateSup(const IntVar& x, Value max, const Reason& reason);
    bool removeValue(const IntVar& x, Value value, const Reason& reason);
    bool instantiate(const IntVar& x, Value value, const Reason& reason);
    template <detail::Number Min = Value>
    bool updateInf(const IntVar& x, Min min, const Reason& reason) {
        return updateInf(x, detail::exactly(min), reason);
    }
    template <detail::Number Max = Value>
    bool updateSup(const IntVar& x, Max max, const Reason& reason) {
        return updateSup(x, detail::exactly(max), reason);
    }
    template <detail::Number Sought = Value>
    bool removeValue(const IntVar& x, Sought value, const Reason& reason) {
        return removeValue(x, detail::exactly(value), reason);
    }
    template <detail::Number Sought = Value>
    bool instantiate(const IntVar& x, Sought value, const Reason& reason) {
        return instantiate(x, detail::exactly(value), reason);
    }
    /// The constraint cannot hold together with `reason`.
    void fail(const Reason& reason);
    /// Asks for one call of `Propagator::propagate` after the events that are waiting. Inside
    /// `propagate` it does nothing: the prunings made there come back as events.
    void propagateLater();

private:
    friend class detail::UserFilter;
    explicit Pruner(detail::UserFilter& filter) : filter_(&filter) {}

    detail::UserFilter* filter_;
};

/// A user-written constraint. Only `propagate` is required.
///
/// The filtering must be monotone (smaller domains never prune less) and must fail when all its
/// variables are fixed and break the constraint. Nothing restores a propagator's own data: it
/// follows the events, or `propagate` recomputes it. The model owns it from `userConstraint` on,
/// and calls it from one thread at a time.
class Propagator {
public:
    /// It hears of these variables, and may prune no others.
    explicit Propagator(std::vector<IntVar> variables) : variables_(std::move(variables)) {}
    virtual ~Propagator() = default;

    [[nodiscard]] const std::vector<IntVar>& variables() const { return variables_; }

    /// Filters from the present domains alone. It is called in place of events after posting,
    /// reinstating or a contradiction, and when very many holes come or go at once.
    virtual void propagate(Pruner& pruner) = 0;

    /// The net changes of `variables()[index]` since the last call, the propagator's own included.
    /// A bound that moves is one event; only values between the bounds get an event each. By
    /// default each calls `Pruner::propagateLater`.
    virtual void awakeOnInf(Pruner& pruner, std::size_t index);
    virtual void awakeOnSup(Pruner& pruner, std::size_t index);
    virtual void awakeOnRemove(Pruner& pruner, std::size_t index, Value value);
    virtual void awakeOnRestoreInf(Pruner& pruner, std::size_t index);
    virtual void awakeOnRestoreSup(Pruner& pruner, std::size_t index);
    virtual void awakeOnRestoreValue(Pruner& pruner, std::size_t index, Value value);

    /// The plain definition, on one value for each variable. If it is overridden,
    /// `Model::checkExplanations` looks for values that disprove this propagator's reasons. The
    /// default is always true, and so disproves none.
    [[nodiscard]] virtual bool isViolatedBy(const std::vector<Value>& values) const;

private:
    std::vector<IntVar> variables_;
};

/// A constraint enforced by a propagator; each posting calls `make` for one of its own. It can be
/// part of `&&`, `||` and the conclusion of `implies`, but it has no negation. Answers show it
/// as `name`. The constraint keeps `make`, so capture by value. Posting throws `Error` if `make`
/// returns null.
Constraint userConstraint(std::string name, std::function<std::unique_ptr<Propagator>()> make);

} // namespace frond
