#pragma once

#include "source/tokens.hpp"

#include <map>
#include <string>

namespace frond::detail::minizinc {

/// As much of a type as it takes to find the variables in a value of it.
struct Shape {
    enum class Kind { Int, Bool, Float, Array, Structure, Other };

    Kind kind = Kind::Other;
    /// It passes to the entries and fields.
    bool isVariable = false;
    bool isOptional = false;
    bool isSet = false;
    /// Of an integer, or of the members of a set. Empty for `int`.
    std::string domain{};
    /// Of an array, each as written.
    std::vector<std::string> indexSets{};
    /// The one of an array, or the fields of a tuple or record.
    std::vector<Shape> parts{};
    /// Of a field: its name or its number.
    std::string field{};

    /// Whether it has a variable of that kind, or of any.
    [[nodiscard]] bool hasVariable(std::optional<Kind> wanted = {}, bool inVariable = false) const;
    /// The entries of an array; anything else itself.
    [[nodiscard]] const Shape& entry() const { return kind == Kind::Array ? parts.front() : *this; }
};

struct Alias {
    const Tokens* tokens;
    Span type;
};
using Aliases = std::map<std::string_view, Alias>;

/// What it does not understand is `Other`.
Shape shapeOf(const Tokens& tokens, Span type, const Aliases& aliases);

/// From the output of `minizinc --model-types-only`, by name. That does not say what is a variable,
/// so all are.
std::map<std::string, Shape> shapesReported(const std::string& json);

/// Whether a token is a number with a point or an exponent.
bool isDecimal(std::string_view token);

} // namespace frond::detail::minizinc
