#pragma once

#include "source/edits.hpp"
#include "source/types.hpp"

#include <set>

namespace frond::detail::minizinc {

/// Tokens of one of a model's files.
struct Stretch {
    std::size_t file = 0;
    Span span;
};

/// A top-level declaration of a variable or a parameter.
struct Declared {
    std::string name;
    Stretch item;
    Span type;
    Shape shape;
    /// From the declaration, or from an assignment in a model file.
    std::optional<Stretch> value{};
};

/// What the items of a model's files are. Like `Tokens` it judges nothing.
class Outline {
public:
    /// Null stands for a data file. The sources must outlive it.
    explicit Outline(const std::vector<const Source*>& models);
    Outline(const Outline&) = delete;
    Outline& operator=(const Outline&) = delete;

    [[nodiscard]] const Tokens& tokens(std::size_t file) const { return tokens_.at(file); }
    [[nodiscard]] const Tokens& tokens(Stretch at) const { return tokens(at.file); }
    [[nodiscard]] Range range(Stretch at) const { return rangeOf(tokens(at), at.span); }
    [[nodiscard]] std::string spell(Stretch at) const { return tokens(at).spell(at.span); }

    [[nodiscard]] const std::vector<Stretch>& constraints() const { return constraints_; }
    [[nodiscard]] const std::vector<Stretch>& functions() const { return functions_; }
    [[nodiscard]] const std::vector<std::string>& enumerations() const { return enumerations_; }
    /// The declarations that have a variable in them.
    [[nodiscard]] const std::vector<Declared>& variables() const { return variables_; }
    /// These give null for any other name.
    [[nodiscard]] const Declared* variable(std::string_view name) const;
    [[nodiscard]] const Shape* parameter(std::string_view name) const;
    [[nodiscard]] bool isFunction(std::string_view name) const { return bodies_.contains(name); }
    [[nodiscard]] const std::optional<Stretch>& solveItem() const { return solveItem_; }
    /// From `minimize` or `maximize` on.
    [[nodiscard]] std::optional<Stretch> objective() const;
    /// Also in a `let`.
    [[nodiscard]] bool declaresFloatVariable() const;

    /// Whether some variable is declared as `any`, and has no shape until `learnShapes`.
    [[nodiscard]] bool needsShapes() const;
    void learnShapes(const std::map<std::string, Shape>& reported);

    /// The `variables` that it names, itself or through the functions that it calls.
    [[nodiscard]] std::set<std::size_t> mentionedBy(Stretch at) const;

private:
    void classify(Stretch item, std::vector<Declared>& declared, std::vector<Stretch>& assignments);
    void addFunction(Stretch item);
    [[nodiscard]] bool mayBeVariable(const Declared& any) const;
    void addVariable(Declared declared);

    std::map<std::size_t, Tokens> tokens_;
    Aliases aliases_;
    std::vector<Stretch> constraints_;
    std::vector<Stretch> functions_;
    std::multimap<std::string_view, Stretch> bodies_;
    std::vector<std::string> enumerations_;
    std::vector<Declared> variables_;
    std::map<std::string, std::size_t, std::less<>> variableNamed_;
    std::map<std::string, Shape, std::less<>> parameters_;
    std::optional<Stretch> solveItem_;
};

} // namespace frond::detail::minizinc
