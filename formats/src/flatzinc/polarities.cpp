// Why the outputs stay the same: among the Booleans that keep half a definition, every link leads
// from a helpful value to a helpful value. So in any solution they can be moved toward their
// helpful values until each equals its definition, and that breaks no constraint.

#include "flatzinc/polarities.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frond::detail::flatzinc {
namespace {

/// Returns whether that is news.
bool add(Polarity& known, Polarity more) {
    const auto sum =
        static_cast<Polarity>(static_cast<unsigned>(known) | static_cast<unsigned>(more));
    return std::exchange(known, sum) != sum;
}

Polarity negatedIf(bool isNegated, Polarity polarity) {
    if (!isNegated || polarity == Polarity::None || polarity == Polarity::Both)
        return polarity;
    return polarity == Polarity::True ? Polarity::False : Polarity::True;
}

bool isJunction(const ConstraintItem& item) {
    return (item.name == "array_bool_and" || item.name == "array_bool_or") &&
           item.arguments.size() == 2;
}

/// Whether its last argument is true exactly when the rest holds.
bool isReified(const ConstraintItem& item) {
    return item.name.ends_with("_reif") || isJunction(item);
}

} // namespace

void Polarities::note(const VariableItem& item) {
    if (item.isNew) {
        const bool isCompilers = item.type == Type::Bool && item.annotation("var_is_introduced");
        polarities_.resize(polarities_.size() + item.value.scalars().size(),
                           isCompilers ? Polarity::None : Polarity::Both);
        isDefined_.resize(polarities_.size());
    }
    const bool isArray = item.value.type == Type::Array;
    if (isArray || item.annotation("output_var"))
        use(item.value, Polarity::Both);
    if (isArray)
        namedArrays_.insert(item.value.parts);
}

void Polarities::note(const ConstraintItem& item) {
    const Expr truth{.type = Type::Bool, .number = 1};
    const std::span operands =
        std::span(item.arguments).first(item.arguments.size() - (isReified(item) ? 1 : 0));
    const Expr& result = isReified(item) ? item.arguments.back() : truth;
    if (result.isVariable) {
        // Two definitions of one Boolean say that they agree.
        if (const auto number = static_cast<std::size_t>(result.number); isDefined_[number])
            use(result, Polarity::Both);
        else
            isDefined_[number] = true;
    }
    if (isJunction(item) || item.name == "bool_clause" || item.name == "bool_clause_reif") {
        for (std::size_t i = 0; i < operands.size(); ++i)
            noteOperands(operands[i], i == 1, result);
    } else {
        for (const Expr& operand : operands)
            use(operand, Polarity::Both);
    }
}

void Polarities::note(const SolveItem& item) {
    if (item.objective)
        use(*item.objective, Polarity::Both);
    for (const Expr& annotation : item.annotations)
        use(annotation, Polarity::Both);

    std::ranges::sort(links_, {}, &Link::result);
    std::vector<std::uint32_t> all(polarities_.size());
    std::iota(all.begin(), all.end(), 0);
    spread(std::move(all));
    // One that nothing uses may still stand in a cycle of definitions that cannot hold.
    for (std::uint32_t number = 0; number < polarities_.size(); ++number) {
        if (polarities_[number] == Polarity::None) {
            polarities_[number] = Polarity::True;
            spread({number});
        }
    }
    links_ = {};
    namedArrays_ = {};
}

Polarity Polarities::of(const ConstraintItem& item) const {
    const Expr& result = item.arguments.back();
    const auto number = static_cast<std::size_t>(result.number);
    return isReified(item) && result.isVariable && number < polarities_.size() ? polarities_[number]
                                                                               : Polarity::Both;
}

std::span<const Expr> Polarities::unnamed(const Expr& expression) const {
    if (expression.isVariable)
        return {&expression, 1};
    if (expression.type != Type::Array)
        return expression.entries();
    constexpr unsigned nesting = Summary::bitOf(Type::Array) | Summary::bitOf(Type::Annotation);
    const Summary summary = expression.summary();
    if ((!summary.hasVariable && (summary.types & nesting) == 0) ||
        namedArrays_.contains(expression.parts))
        return {};
    return expression.entries();
}

void Polarities::use(const Expr& expression, Polarity polarity) {
    for (const Expr& each : unnamed(expression)) {
        if (each.isVariable)
            add(polarities_[static_cast<std::size_t>(each.number)], polarity);
        else if (each.parts)
            use(each, polarity);
    }
}

void Polarities::noteOperands(const Expr& operands, bool isNegated, const Expr& result) {
    if (!result.isVariable)
        return use(operands, negatedIf(isNegated == (result.number == 1), Polarity::True));
    for (const Expr& operand : unnamed(operands))
        if (operand.isVariable)
            links_.push_back({static_cast<std::uint32_t>(result.number),
                              static_cast<std::uint32_t>(operand.number), isNegated});
}

void Polarities::spread(std::vector<std::uint32_t> changed) {
    while (!changed.empty()) {
        const std::uint32_t result = changed.back();
        changed.pop_back();
        for (auto link = std::ranges::lower_bound(links_, result, {}, &Link::result);
             link != links_.end() && link->result == result; ++link)
            if (add(polarities_[link->operand], negatedIf(link->isNegated, polarities_[result])))
                changed.push_back(link->operand);
    }
}

} // namespace frond::detail::flatzinc
