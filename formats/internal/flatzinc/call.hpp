#pragma once

#include "flatzinc/variables.hpp"

namespace frond::detail::flatzinc {

/// What a predicate or an annotation takes in one place.
struct Parameter {
    Type type = Type::Int;
    bool isArray = false;
    /// A constant will do as well. It becomes a fixed variable, so it must lie within `maxValue`.
    bool isVariable = false;
    /// Unless the argument has a variable, its constants stay constants, and may have 64 bits.
    bool keepsConstants = false;
};

namespace takes {

constexpr Parameter number{};
constexpr Parameter numbers{.isArray = true};
constexpr Parameter set{.type = Type::Set};
constexpr Parameter var{.isVariable = true};
constexpr Parameter vars{.isArray = true, .isVariable = true};
constexpr Parameter term{.isVariable = true, .keepsConstants = true};
constexpr Parameter terms{.isArray = true, .isVariable = true, .keepsConstants = true};
constexpr Parameter boolean{.type = Type::Bool, .isVariable = true};
constexpr Parameter booleans{.type = Type::Bool, .isArray = true, .isVariable = true};

} // namespace takes

/// Throws `Error` unless argument `i` fits. It reads no entry of an array.
void checkArgument(const Source& source, std::string_view name, std::span<const Expr> arguments,
                   std::size_t i, Parameter parameter);

/// The arguments of a constraint or an annotation, by position. Read only those that were checked.
class Call {
public:
    Call(const Source& source, Variables& variables, const ConstraintItem& item)
        : source_(source), variables_(variables), name_(item.name), arguments_(item.arguments),
          item_(&item) {}
    Call(const Source& source, Variables& variables, const Expr& annotation)
        : source_(source), variables_(variables), name_(annotation.text()),
          arguments_(annotation.entries()) {}

    void check(std::size_t i, Parameter parameter) const {
        checkArgument(source_, name_, arguments_, i, parameter);
    }

    [[nodiscard]] const Expr& operator[](std::size_t i) const { return arguments_[i]; }
    [[nodiscard]] std::size_t length(std::size_t i) const { return arguments_[i].entries().size(); }
    [[nodiscard]] bool isAnnotated(std::string_view annotation) const {
        return item_ && item_->annotation(annotation);
    }

    [[nodiscard]] Value constant(std::size_t i) const { return arguments_[i].number; }
    [[nodiscard]] std::vector<Value> constants(std::size_t i) const;
    /// It checks its argument itself, which may be a float or an integer.
    [[nodiscard]] double real(std::size_t i) const;
    [[nodiscard]] std::vector<Interval> set(std::size_t i) const {
        return arguments_[i].parts->intervals;
    }

    [[nodiscard]] IntVar variable(std::size_t i) const { return variables_[arguments_[i]]; }
    [[nodiscard]] std::vector<IntVar> variables(std::size_t i) const;
    /// An integer as a sum, in which a constant needs no variable.
    [[nodiscard]] LinearExpr term(std::size_t i) const;
    /// That a Boolean has the given value.
    [[nodiscard]] Constraint literal(std::size_t i, bool value = true) const;
    [[nodiscard]] std::vector<Constraint> literals(std::size_t i, bool value = true) const;

private:
    const Source& source_;
    Variables& variables_;
    std::string_view name_;
    std::span<const Expr> arguments_;
    const ConstraintItem* item_ = nullptr;
};

InputError wrongArity(const Source& source, Offset offset, std::string_view name,
                      std::size_t wanted, std::size_t given);

} // namespace frond::detail::flatzinc
