#pragma once

#include "flatzinc/variables.hpp"

namespace frond::detail::flatzinc {

/// The arguments of a constraint or an annotation, read by position as the type that the callee
/// wants. An argument of another type throws `InputError`.
class Call {
public:
    Call(const Source& source, Variables& variables, const ConstraintItem& item)
        : source_(source), variables_(variables), name_(item.name), arguments_(item.arguments),
          item_(&item) {}
    Call(const Source& source, Variables& variables, const Expr& annotation)
        : source_(source), variables_(variables), name_(annotation.text()),
          arguments_(annotation.entries()) {}

    [[nodiscard]] const Expr& operator[](std::size_t i) const { return arguments_[i]; }
    [[nodiscard]] bool isAnnotated(std::string_view annotation) const {
        return item_ && item_->annotation(annotation);
    }

    [[nodiscard]] Value constant(std::size_t i, Type type = Type::Int) const;
    [[nodiscard]] std::vector<Value> constants(std::size_t i, Type type = Type::Int) const;
    [[nodiscard]] double real(std::size_t i) const;
    [[nodiscard]] std::vector<Interval> set(std::size_t i) const;

    /// These also take constants.
    [[nodiscard]] IntVar variable(std::size_t i, Type type = Type::Int) const;
    [[nodiscard]] std::vector<IntVar> variables(std::size_t i, Type type = Type::Int) const;
    /// An integer as a sum, in which a constant needs no variable.
    [[nodiscard]] LinearExpr term(std::size_t i) const;
    /// That a Boolean has the given value.
    [[nodiscard]] Constraint literal(std::size_t i, bool value = true) const;
    [[nodiscard]] std::vector<Constraint> literals(std::size_t i, bool value = true) const;

private:
    enum class Wanted { Constant, Variable };

    const Expr& scalar(std::size_t i, Type type, Wanted wanted) const;
    std::span<const Expr> array(std::size_t i, Type type, Wanted wanted) const;
    [[nodiscard]] Constraint literalOf(const Expr& boolean, bool value) const;
    [[noreturn]] void mismatch(std::size_t i, const std::string& wanted) const;

    const Source& source_;
    Variables& variables_;
    std::string_view name_;
    std::span<const Expr> arguments_;
    const ConstraintItem* item_ = nullptr;
};

InputError wrongArity(const Source& source, Offset offset, std::string_view name,
                      std::size_t wanted, std::size_t given);

} // namespace frond::detail::flatzinc
