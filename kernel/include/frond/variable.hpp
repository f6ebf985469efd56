#pragma once

#include <frond/arguments.hpp>
#include <frond/value.hpp>

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace frond {

namespace detail {
struct Access;
struct Anchor;
} // namespace detail

/// A handle to an integer variable. The queries read its domain as the last propagation or
/// retraction left it. Propagation stops at a contradiction before it empties a domain. They
/// throw `Error` if the handle is empty or its model is gone.
class IntVar {
public:
    /// An empty handle, to be assigned later.
    IntVar() = default;

    /// The least and the greatest value that is left.
    [[nodiscard]] Value min() const;
    [[nodiscard]] Value max() const;
    /// The number of values that are left.
    [[nodiscard]] std::int64_t size() const;
    [[nodiscard]] bool contains(Value value) const;
    template <detail::Number Sought = Value>
    [[nodiscard]] bool contains(Sought value) const {
        return contains(detail::exactly(value));
    }
    /// Whether one value is left.
    [[nodiscard]] bool isFixed() const;
    /// The one value left. Throws `Error` unless `isFixed()`.
    [[nodiscard]] Value value() const;
    /// The domain as increasing intervals with a gap between each two.
    [[nodiscard]] std::vector<Interval> domain() const;

    /// The name given at declaration, or else `_1`, `_2`, ... in order of declaration.
    [[nodiscard]] std::string name() const;
    /// What `Model::nameValues` calls the value, or else the number.
    [[nodiscard]] std::string valueName(Value value) const;
    /// Identity of handles; `x == y` makes a constraint.
    [[nodiscard]] bool sameAs(const IntVar& other) const {
        return anchor_ == other.anchor_ && index_ == other.index_;
    }

private:
    friend struct detail::Access;
    friend struct std::hash<IntVar>;
    friend struct std::less<IntVar>;

    std::shared_ptr<detail::Anchor> anchor_;
    std::uint32_t index_ = 0;
};

/// A variable over 0 (false) and 1 (true). It is an integer in a sum, and a constraint in logic.
class BoolVar : public IntVar {
public:
    BoolVar() = default;
    /// The same variable. Throws `Error` unless the declared domain lies within 0..1.
    explicit BoolVar(const IntVar& variable);
};

/// `==`, `!=`, `>=` and `<=`.
enum class Relation { Equal, NotEqual, AtLeast, AtMost };

/// A statement about one variable, such as `x >= 4`: a decision, or a premise of a pruning.
struct Condition {
    IntVar variable;
    Relation relation = Relation::Equal;
    Value value = 0;
};

/// Writes it with the variable's name.
std::ostream& operator<<(std::ostream& out, const Condition& condition);

} // namespace frond

// `==` and `<` on variables make constraints. With these, the standard maps and sets take variables
// as keys all the same, and order those of one model by declaration.

template <>
struct std::hash<frond::IntVar> {
    std::size_t operator()(const frond::IntVar& variable) const noexcept { return variable.index_; }
};
template <>
struct std::equal_to<frond::IntVar> {
    bool operator()(const frond::IntVar& a, const frond::IntVar& b) const noexcept {
        return a.sameAs(b);
    }
};
template <>
struct std::less<frond::IntVar> {
    bool operator()(const frond::IntVar& a, const frond::IntVar& b) const noexcept {
        return a.anchor_ != b.anchor_ ? a.anchor_ < b.anchor_ : a.index_ < b.index_;
    }
};
template <>
struct std::hash<frond::BoolVar> : std::hash<frond::IntVar> {};
template <>
struct std::equal_to<frond::BoolVar> : std::equal_to<frond::IntVar> {};
template <>
struct std::less<frond::BoolVar> : std::less<frond::IntVar> {};
