#pragma once

#include <frond/variable.hpp>

#include <compare>
#include <cstdint>
#include <iosfwd>
#include <memory>

namespace frond {

namespace detail {
class Definition;
}

/// A statement about variables. It is an immutable value, cheap to copy, and does nothing until
/// it is posted. It can be posted any number of times, to its variables' model.
class Constraint {
public:
    /// The variable is true.
    Constraint(const BoolVar& variable);
    /// The condition holds.
    Constraint(const Condition& condition);

private:
    friend struct detail::Access;
    explicit Constraint(std::shared_ptr<const detail::Definition> definition)
        : definition_(std::move(definition)) {}

    std::shared_ptr<const detail::Definition> definition_;
};

/// Writes the constraint with its variables' names. Long lists are cut short.
std::ostream& operator<<(std::ostream& out, const Constraint& constraint);

/// A handle to one posting of a constraint. Handles of one model are ordered by time of posting.
/// After `Model::erase` the handle still compares, but a model refuses it.
class ConstraintId {
public:
    /// An empty handle, to be assigned later.
    ConstraintId() = default;

    friend bool operator==(const ConstraintId&, const ConstraintId&) = default;
    friend std::strong_ordering operator<=>(const ConstraintId&, const ConstraintId&) = default;

private:
    friend struct detail::Access;
    friend struct std::hash<ConstraintId>;

    std::shared_ptr<detail::Anchor> anchor_;
    std::uint32_t serial_ = 0;
    std::uint32_t slot_ = 0;
};

} // namespace frond

template <>
struct std::hash<frond::ConstraintId> {
    std::size_t operator()(const frond::ConstraintId& id) const noexcept { return id.serial_; }
};
