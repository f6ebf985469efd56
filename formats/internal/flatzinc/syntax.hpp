// The items of a FlatZinc file, with every identifier resolved. Names are views of the source
// text, which must outlive them; all else is a value that can be kept.
#pragma once

#include <frond/source.hpp>
#include <frond/value.hpp>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace frond::detail::flatzinc {

/// A place in the source, in bytes from its start.
using Offset = std::uint32_t;

/// An error with the line and column of `offset`. It reads the text up to there.
InputError errorAt(const Source& source, Offset offset, std::string cause);

enum class Type : std::uint8_t { Int, Bool, Float, Set, String, Array, Annotation };

struct Expr;

/// What the entries of an array are like. Short items can name a long array again and again, and
/// this lets each use be checked without reading it.
struct Summary {
    static Summary of(std::span<const Expr> entries);

    [[nodiscard]] bool hasOnly(Type type) const { return (types & ~bitOf(type)) == 0; }
    static constexpr unsigned bitOf(Type type) { return 1U << static_cast<unsigned>(type); }

    unsigned types = 0;
    bool hasVariable = false;
    /// The rest speaks of the constants alone.
    bool isIncreasing = true;
    Value min = std::numeric_limits<Value>::max();
    Value max = std::numeric_limits<Value>::min();
    /// The sum of their magnitudes, or the largest `Value` if it is more.
    Value magnitude = 0;
};

/// A literal, a variable, an array or an annotation. Copies share their parts.
struct Expr {
    struct Parts {
        /// The name of an annotation, a float, or a string as written between its quotes.
        std::string_view text{};
        /// The entries of an array, or the arguments of an annotation.
        std::vector<Expr> entries{};
        /// A set as written: the intervals may be empty, overlap and come in any order.
        std::vector<Interval> intervals{};
        /// Of an array.
        Summary summary{};
    };

    Type type = Type::Int;
    bool isVariable = false;
    Offset offset = 0;
    /// An integer, 0 or 1 for a Boolean, or a variable's place in the order of declaration.
    Value number = 0;
    std::shared_ptr<const Parts> parts{};

    /// Each is empty for an expression of another type.
    [[nodiscard]] std::string_view text() const { return parts ? parts->text : ""; }
    [[nodiscard]] std::span<const Expr> entries() const {
        return parts ? std::span(parts->entries) : std::span<const Expr>();
    }
    [[nodiscard]] std::span<const Interval> intervals() const {
        return parts ? std::span(parts->intervals) : std::span<const Interval>();
    }
    /// The entries of an array; anything else alone.
    [[nodiscard]] std::span<const Expr> scalars() const {
        return type == Type::Array ? entries() : std::span(this, 1);
    }
    /// Of `scalars()`.
    [[nodiscard]] Summary summary() const {
        return type == Type::Array ? parts->summary : Summary::of(scalars());
    }
    [[nodiscard]] bool isAnnotation(std::string_view name) const {
        return type == Type::Annotation && text() == name;
    }
};

/// The characters of a string literal, without its escapes.
std::string unescaped(const Expr& string);

/// What every item has.
struct Annotated {
    /// The name that is declared, or the predicate that is called.
    std::string_view name{};
    Offset offset = 0;
    std::uint32_t line = 1;
    std::vector<Expr> annotations{};

    /// The first annotation of that name, or null.
    [[nodiscard]] const Expr* annotation(std::string_view wanted) const;
};

/// Declares a variable or an array of them. Parameters give no item: their uses are replaced.
struct VariableItem : Annotated {
    struct Sets {
        bool isArray = false;
        /// By set: those that it may hold.
        std::vector<std::vector<Value>> values{};
    };

    /// `Int` or `Bool`, except in an empty array.
    Type type = Type::Int;
    /// Empty for `var int` and `var bool`. Its values lie within `-maxValue..maxValue`.
    std::optional<std::vector<Interval>> domain{};
    /// What the name stands for: a variable, a constant, or an array of these.
    Expr value{};
    /// Whether `value` consists of new variables. If not, `domain` is a constraint on it.
    bool isNew = false;
    /// If it was declared as a set or an array of them. `value` is then an array of their Booleans.
    std::optional<Sets> sets{};

    /// As it was declared.
    [[nodiscard]] bool isArray() const { return sets ? sets->isArray : value.type == Type::Array; }
    [[nodiscard]] std::size_t length() const {
        return sets ? sets->values.size() : value.scalars().size();
    }
    /// Whether it makes new variables of the type `var int`.
    [[nodiscard]] bool isUnbounded() const { return isNew && type == Type::Int && !domain; }
};

struct ConstraintItem : Annotated {
    std::vector<Expr> arguments{};
};

/// Its name is `satisfy`, `minimize` or `maximize`.
struct SolveItem : Annotated {
    std::optional<Expr> objective{};
};

using Item = std::variant<VariableItem, ConstraintItem, SolveItem>;

/// Runs `action`, and gives the place of `item` to any `Error` that has none.
template <class Action>
auto blaming(const Source& source, const Annotated& item, const Action& action) {
    try {
        return action();
    } catch (const InputError&) {
        throw;
    } catch (const Error& error) {
        throw errorAt(source, item.offset, std::string(item.name) + ": " + error.what());
    }
}

} // namespace frond::detail::flatzinc
