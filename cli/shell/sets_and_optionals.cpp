// Reads what is said of set variables and optional ones. A model has them in pieces: a Boolean
// `(Ann in team)` for each member, and `occurs(job)` with `deopt(job)`.

#include "shell/expression_reader.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>

namespace frond::cli {

std::optional<Constraint> ExpressionReader::membership(const LinearExpr& member) {
    const std::string_view start = rest();
    const bool isNegated = accept("not");
    if (const std::string_view name = accept("in") ? peekName() : "";
        const std::vector<Vocabulary::Member>* const members = vocabulary_.set(name)) {
        rest_.remove_prefix(name.size());
        std::vector<Constraint> cases;
        for (const auto& [value, isIn, spelling] : *members) {
            if (!member.terms().empty())
                cases.push_back(member == value && isIn == 1);
            else if (member.constant() == value)
                return isIn == (isNegated ? 0 : 1);
        }
        return isNegated ? !anyOf(cases) : anyOf(cases);
    }
    rest_ = start;
    return std::nullopt;
}

LinearExpr ExpressionReader::cardinality() {
    const std::string word = name();
    const std::vector<Vocabulary::Member>* const members = vocabulary_.set(word);
    if (!members)
        throw Error("there is no set variable " + excerpt(word));
    LinearExpr count;
    for (const Vocabulary::Member& each : *members)
        count += each.isIn;
    return count;
}

std::optional<IntVar> ExpressionReader::presenceOf(const Operand& operand) const {
    const auto* const sum = std::get_if<LinearExpr>(&operand);
    if (!sum || !lastOptional_ || sum->terms().size() != 1 || sum->constant() != 0 ||
        sum->terms()[0].coefficient != 1 ||
        !sum->terms()[0].variable.sameAs(lastOptional_->content))
        return std::nullopt;
    return lastOptional_->presence;
}

std::optional<Constraint> ExpressionReader::absence(const IntVar& presence) {
    const std::string_view start = rest();
    if (accept("is")) {
        const bool isAbsent = accept("absent");
        if (!isAbsent)
            expect("present");
        return presence == (isAbsent ? 0 : 1);
    }
    const bool isEqual = acceptAny({"==", "="});
    if ((isEqual || accept("!=")) && accept("<>"))
        return presence == (isEqual ? 0 : 1);
    rest_ = start;
    return std::nullopt;
}

// As in MiniZinc, an absent value equals only another, and meets any other comparison.
Constraint withAbsence(const Constraint& comparison, Comparing how,
                       const std::optional<IntVar>& left, const std::optional<IntVar>& right) {
    if (!left && !right)
        return comparison;
    if (left && right && how != Comparing::Order)
        return how == Comparing::Equal ? *left == *right && (*left == 0 || comparison)
                                       : *left != *right || (*left == 1 && comparison);
    const Constraint isAbsent =
        left && right ? *left == 0 || *right == 0 : Constraint((left ? *left : *right) == 0);
    return how == Comparing::Equal ? (left ? *left : *right) == 1 && comparison
                                   : isAbsent || comparison;
}

} // namespace frond::cli
