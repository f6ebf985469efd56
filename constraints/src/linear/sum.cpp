#include "linear/sum.hpp"

#include "linear/sum_at_most.hpp"
#include "linear/sum_last_term.hpp"
#include "rounding.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace frond::detail {

namespace {

/// Leaves room to add and subtract a few such numbers in 128 bits.
constexpr Wide largestSum = Wide{1} << 125;

Wide reach(const Term& term, const Builder& builder) {
    return Wide{term.coefficient} *
           std::max(-builder.declaredMin(term.view), builder.declaredMax(term.view));
}

/// Divides both sides by the coefficients' common factor, rounding the limit down. Returns
/// whether that was exact.
bool reduce(Sum& sum) {
    Value factor = 0;
    for (const Term& term : sum.terms)
        factor = std::gcd(factor, term.coefficient);
    if (factor <= 1)
        return true;
    for (Term& term : sum.terms)
        term.coefficient /= factor;
    const bool isExact = sum.limit % factor == 0;
    sum.limit = floorDiv<Wide>(sum.limit, factor);
    return isExact;
}

/// A sum of at most one term, reduced, compared with its limit.
Fact equalityOf(const Sum& sum) {
    return equal(sum.terms.empty() ? View() : sum.terms[0].view, saturate(sum.limit));
}

} // namespace

Sum Sum::negated() const {
    Sum opposite{terms, -limit};
    for (Term& term : opposite.terms)
        term.view = -term.view;
    return opposite;
}

Sum makeSum(const LinearExpr& left, const LinearExpr& right, Builder& builder) {
    WrittenTerms written;
    written.reserve(left.terms().size() + right.terms().size());
    for (const auto& [coefficient, variable] : left.terms())
        written.emplace_back(builder.view(variable), coefficient);
    for (const auto& [coefficient, variable] : right.terms())
        written.emplace_back(builder.view(variable), -Wide{coefficient});
    for (const auto& [side, sign] : {std::pair(&left, 1), std::pair(&right, -1)})
        for (const auto& [coefficient, constraints] : side->tallies())
            for (const Constraint& constraint : *constraints)
                written.emplace_back(builder.indicator(builder.reify(constraint)),
                                     sign * Wide{coefficient});
    return makeSum(std::move(written), Wide{right.constant()} - left.constant(), builder);
}

Sum makeSum(WrittenTerms written, Wide limit, const Builder& builder) {
    std::sort(written.begin(), written.end());
    Sum sum{{}, limit};
    Wide total = 0;
    for (auto next = written.begin(); next != written.end();) {
        const View x = next->first;
        Wide coefficient = 0;
        for (; next != written.end() && next->first == x; ++next)
            coefficient += next->second;
        if (magnitude(coefficient) > std::numeric_limits<Value>::max())
            throw Error("a coefficient of a sum does not fit in 64 bits");
        const Term term{Value(magnitude(coefficient)), coefficient < 0 ? -x : x};
        if ((total += reach(term, builder)) > largestSum)
            throw Error("the terms of a sum could exceed 2^125; narrow the domains");
        if (builder.declaredMin(x) == builder.declaredMax(x))
            sum.limit -= coefficient * builder.declaredMin(x);
        else if (coefficient != 0)
            sum.terms.push_back(term);
    }
    return sum;
}

void addAtMost(Builder& builder, Sum sum, Fact guard) {
    reduce(sum);
    const std::vector<Term>& terms = sum.terms;
    if (terms.size() <= 1) {
        const View x = terms.empty() ? View() : terms[0].view;
        builder.addClause({!guard, atMost(x, saturate(sum.limit))});
        return;
    }
    if (terms.size() == 2 && terms[0].coefficient == terms[1].coefficient) {
        builder.addDifference(terms[0].view, -terms[1].view, -sum.limit, guard);
        return;
    }
    Wide highest = 0;
    for (const Term& term : terms)
        highest += Wide{term.coefficient} * builder.declaredMax(term.view);
    if (highest <= sum.limit)
        return;
    // Booleans that only may not all be at their highest make a clause, which is far cheaper.
    const auto sufficesToLower = [&](const Term& term) {
        return builder.declaredMax(term.view) - builder.declaredMin(term.view) == 1 &&
               highest - term.coefficient <= sum.limit;
    };
    if (!std::ranges::all_of(terms, sufficesToLower))
        return addSumAtMost(builder, std::move(sum), guard);
    Facts clause{!guard};
    for (const Term& term : terms)
        clause.push_back(atMost(term.view, builder.declaredMax(term.view) - 1));
    builder.addClause(std::move(clause));
}

void addEqual(Builder& builder, Sum sum, Fact guard) {
    if (!reduce(sum)) {
        builder.addClause({!guard});
    } else if (sum.terms.size() <= 1) {
        builder.addClause({!guard, equalityOf(sum)});
    } else {
        if (guard != Fact::always() && sum.terms.size() == 2)
            builder.addFilter(makeSumReachable(sum), guard);
        addAtMost(builder, sum.negated(), guard);
        addAtMost(builder, std::move(sum), guard);
    }
}

void addNotEqual(Builder& builder, Sum sum, Fact guard) {
    if (!reduce(sum))
        return;
    if (sum.terms.size() <= 1)
        builder.addClause({!guard, !equalityOf(sum)});
    else
        builder.addFilter(makeSumNotEqual(std::move(sum)), guard);
}

} // namespace frond::detail
