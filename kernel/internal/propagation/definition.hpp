#pragma once

#include "store/fact.hpp"

#include <frond/constraint.hpp>

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace frond::detail {

class Builder;

/// A number in a constraint that, moved one way, loosens it.
struct Limit {
    Value written = 0;
    /// 1 if it loosens by rising, and else -1.
    Value direction = 1;
    /// Adds the parts of the constraint with the number moved by `slack`, which is not negative.
    std::function<void(Builder&, View slack)> enforceLoosened;
};

/// What stands behind a `Constraint`: the recipe that turns it into parts. It is immutable.
///
/// Every recipe works under a guard, which is `Fact::always()` for a plain post. That gives each
/// constraint half reification, and the connectives build the rest from it.
class Definition {
public:
    virtual ~Definition() = default;

    /// Adds parts that say: if `guard` is true, the constraint holds.
    virtual void enforce(Builder& builder, Fact guard) const = 0;
    /// Adds parts that say: if `guard` is true, the constraint does not hold. By default it throws
    /// `Error`.
    virtual void refute(Builder& builder, Fact guard) const;
    virtual void print(std::ostream& out) const = 0;

    /// The constraint, if all it does is to compare one variable with a value.
    [[nodiscard]] virtual std::optional<Condition> asCondition() const { return std::nullopt; }
    /// One for an inequality, and two for an equation. They are valid as long as it is.
    [[nodiscard]] virtual std::vector<Limit> limits() const { return {}; }
    /// How deeply connectives nest in it.
    [[nodiscard]] virtual int depth() const { return 0; }

    [[nodiscard]] std::string text() const;
};

/// The `depth` of a constraint with these children. Throws `Error` past 1,000.
int depthAbove(const std::vector<Constraint>& children);

/// The condition that holds exactly when this one does not.
Condition negation(const Condition& condition);

/// Write `[a, b, c]`, cut short if the list is long.
void printList(std::ostream& out, const std::vector<IntVar>& variables);
void printList(std::ostream& out, const std::vector<Value>& values);
std::ostream& printList(std::ostream& out, const std::vector<Constraint>& constraints);

} // namespace frond::detail
