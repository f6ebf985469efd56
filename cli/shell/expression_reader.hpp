#pragma once

#include "shell/vocabulary.hpp"

#include <variant>

namespace frond::cli {

/// The user's text for a message: in quotes, and cut short if long.
std::string excerpt(std::string_view text);

enum class Comparing { Equal, NotEqual, Order };
/// A comparison whose sides may be optional variables, given as the Booleans of their presence.
Constraint withAbsence(const Constraint& comparison, Comparing how,
                       const std::optional<IntVar>& left, const std::optional<IntVar>& right);

/// Reads names, numbers, sums and constraints from one typed line, from left to right. Whatever
/// does not fit throws `Error`, which says what was expected there.
class ExpressionReader {
public:
    /// Both must outlive the reader.
    ExpressionReader(std::string_view text, const Vocabulary& vocabulary)
        : rest_(text), vocabulary_(vocabulary) {}

    /// What has not been read, without the spaces around it.
    [[nodiscard]] std::string_view rest();
    [[nodiscard]] bool atEnd() { return rest().empty(); }
    /// Moves past this word or symbol, if it is next.
    bool accept(std::string_view token);
    void expect(std::string_view token);
    void expectEnd();
    /// Returns `rest()` and moves to the end.
    std::string_view takeRest();
    /// Moves past all up to the next space, or past a text in quotes, and returns it.
    std::string_view takeWord();

    /// A word, with its indices and fields if it has any, as in `job[Saw].start`.
    std::string name();
    /// Reads `label:` or `"any text":`, if that is next.
    std::optional<std::string> label();
    /// A number such as `12` or `12.0`, if one is next.
    std::optional<Value> number();
    /// `1..5` or `{1, 3, 7..9}`
    std::vector<Interval> set();
    LinearExpr sum();
    Constraint constraint();
    /// A variable, or all entries of an array.
    std::vector<NamedVariable> variables();

private:
    /// What stands in parentheses is not known until they close.
    using Operand = std::variant<LinearExpr, Constraint>;

    Operand equivalence();
    Operand implication();
    Operand disjunction();
    Operand conjunction();
    Operand negation();
    Operand comparison();
    Operand terms();
    Operand factors();
    Operand atom();
    std::optional<Operand> call();
    Operand run(Operand (ExpressionReader::*part)(),
                std::initializer_list<std::string_view> joiners,
                Constraint (*join)(std::vector<Constraint>));
    Operand nested(Operand (ExpressionReader::*rule)());

    /// These two read on from their subject, as in `not in team` and `is absent`, if that is next.
    std::optional<Constraint> membership(const LinearExpr& member);
    std::optional<Constraint> absence(const IntVar& presence);
    LinearExpr cardinality();
    /// If the operand that was just read is an optional variable.
    [[nodiscard]] std::optional<IntVar> presenceOf(const Operand& operand) const;

    Value constant();
    std::vector<NamedVariable> wholeVariables();
    std::vector<IntVar> variableList();
    std::vector<Value> constantList();
    bool acceptAny(std::initializer_list<std::string_view> tokens);
    std::string_view peekName();
    [[nodiscard]] Error unknown(std::string_view name) const;
    [[noreturn]] void fail(const std::string& expected);

    std::string_view rest_;
    const Vocabulary& vocabulary_;
    std::optional<Vocabulary::Optional> lastOptional_;
    int depth_ = 0;
    std::size_t arrayEntries_ = 0;
};

} // namespace frond::cli
