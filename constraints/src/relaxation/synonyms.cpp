#include "relaxation/synonyms.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace frond::detail {

namespace {

void append(Grounds& grounds, const Grounds& more) {
    grounds.insert(grounds.end(), more.begin(), more.end());
}

/// `a + b <= limit`, with the smaller view first.
struct Pair {
    View a;
    View b;
    Wide limit;
    const Grounds* grounds;

    [[nodiscard]] auto key() const { return std::tuple(a, b, limit); }
};

std::vector<Pair> pairsOf(const Statements& statements, const Domains& domains) {
    std::vector<Pair> pairs;
    const auto add = [&](View a, View b, Wide limit, const Grounds& grounds) {
        if (a.var() != b.var() && magnitude(limit) <= maxValue)
            pairs.push_back({std::min(a, b), std::max(a, b), limit, &grounds});
    };
    for (const auto& [terms, limit, grounds] : statements.differences)
        add(terms[0].view, terms[1].view, limit, grounds);
    for (const auto& [facts, grounds] : statements.clauses)
        if (facts.size() == 2 && facts[0].isBound() && facts[1].isBound() &&
            domains.isBinary(facts[0].view()) && domains.isBinary(facts[1].view()))
            add(facts[0].view(), facts[1].view(), Wide{facts[0].value()} + facts[1].value() - 1,
                grounds);
    std::sort(pairs.begin(), pairs.end(),
              [](const Pair& x, const Pair& y) { return x.key() < y.key(); });
    return pairs;
}

} // namespace

Synonyms::Synonyms(const Statements& statements, const Domains& domains,
                   std::optional<View> objective)
    : domains_(domains) {
    linkEquals(statements, objective);
    findMeanings(statements, objective && statements.hasFewSwitches());
}

void Synonyms::linkEquals(const Statements& statements, std::optional<View> objective) {
    const std::vector<Pair> pairs = pairsOf(statements, domains_);
    // For each variable, its equations: `var == view + offset`.
    std::map<VarId, std::vector<Link>> equations;
    for (const Pair& pair : pairs) {
        const auto mirror = std::tuple(-pair.a, -pair.b, -pair.limit);
        const auto found = std::partition_point(
            pairs.begin(), pairs.end(), [&](const Pair& other) { return other.key() < mirror; });
        if (pair.a.isNegated() || found == pairs.end() || found->key() != mirror)
            continue;
        Grounds grounds = *pair.grounds;
        append(grounds, *found->grounds);
        const auto limit = static_cast<Value>(pair.limit);
        equations[pair.a.var()].push_back({{-pair.b, limit}, grounds});
        equations[pair.b.var()].push_back(
            {{pair.b.isNegated() ? pair.a : -pair.a, pair.b.orient(limit)}, grounds});
    }

    // Breadth first. A far link would rest on too much, and its offset could overflow.
    constexpr int farthest = 6;
    std::vector<bool> isPlaced(domains_.varCount());
    const auto spreadFrom = [&](VarId first) {
        std::vector<std::pair<VarId, int>> queue{{first, 0}};
        isPlaced[first] = true;
        for (std::size_t next = 0; next < queue.size() && queue[next].second < farthest; ++next) {
            const auto [var, depth] = queue[next];
            for (const Link& equation : equations[var]) {
                const View other = equation.to.view;
                if (isPlaced[other.var()])
                    continue;
                isPlaced[other.var()] = true;
                links_[other.var()] = {{other.isNegated() ? -View::of(var) : View::of(var),
                                        -other.orient(equation.to.offset)},
                                       equation.grounds};
                queue.emplace_back(other.var(), depth + 1);
            }
        }
    };
    if (objective)
        spreadFrom(objective->var());
    for (const auto& [var, unused] : equations)
        if (!isPlaced[var])
            spreadFrom(var);
}

Quantity Synonyms::resolve(View x, Grounds& grounds) const {
    Value offset = 0;
    for (auto link = links_.find(x.var()); link != links_.end(); link = links_.find(x.var())) {
        offset += x.orient(link->second.to.offset);
        x = x.isNegated() ? -link->second.to.view : link->second.to.view;
        append(grounds, link->second.grounds);
    }
    return {x, offset};
}

Fact Synonyms::resolve(Fact fact, Grounds& grounds) const {
    const auto [x, offset] = resolve(fact.isBound() ? fact.view() : View::of(fact.var()), grounds);
    const Value value = saturate(Wide{fact.value()} - offset);
    return domains_.normal(fact.isBound()   ? atLeast(x, value)
                           : fact.isEqual() ? equal(x, value)
                                            : notEqual(x, value));
}

std::vector<bool> Synonyms::findAmounts(const Statements& statements) const {
    constexpr Value widestNarrow = 8;
    std::vector<bool> isAmount(domains_.varCount());
    for (VarId var = 0; var < isAmount.size(); ++var)
        isAmount[var] = domains_.declaredMax(View::of(var)) - domains_.declaredMin(View::of(var)) >
                        widestNarrow;
    Grounds unused;
    for (const Statements::Distinct& distinct : statements.distincts)
        for (const View x : distinct.views) {
            isAmount[resolve(x, unused).view.var()] = false;
            unused.clear();
        }
    std::unordered_map<VarId, Fact> firstAsked;
    for (const Statements::Exclusion& clause : statements.clauses) {
        for (Fact fact : clause.facts) {
            fact = resolve(fact, unused);
            const Fact first = firstAsked.try_emplace(fact.var(), fact).first->second;
            if (!fact.isBound() || (fact != first && fact != !first))
                isAmount[fact.var()] = false;
        }
        unused.clear();
    }
    return isAmount;
}

// A literal that is equivalent to a fact means it. So does one that a fact implies, if nothing else
// can make it true and no sum wants it true: that is half reification.
void Synonyms::findMeanings(const Statements& statements, bool hasSwitchedRows) {
    std::map<std::pair<Fact, Fact>, Grounds> implications;
    std::vector<std::uint32_t> waysToRise(2 * domains_.varCount());
    const auto isLiteral = [&](Fact fact) {
        return fact.isBound() && fact.var() != 0 && domains_.isBinary(fact.view());
    };
    for (const Statements::Exclusion& clause : statements.clauses) {
        Grounds grounds = clause.grounds;
        Facts facts;
        for (const Fact fact : clause.facts)
            facts.push_back(resolve(fact, grounds));
        if (facts.size() == 2 && facts[0] == !facts[1])
            continue;
        for (std::size_t i = 0; i < facts.size(); ++i) {
            if (!isLiteral(facts[i]))
                continue;
            ++waysToRise[(-facts[i].view()).index()];
            if (facts.size() == 2 && !isLiteral(facts[1 - i]))
                implications.emplace(std::pair(!facts[i], facts[1 - i]), grounds);
        }
    }
    Grounds unused;
    for (const Statements::Inequality& sum : statements.sums) {
        for (const Term& term : sum.terms)
            ++waysToRise[(-resolve(term.view, unused).view).index()];
        unused.clear();
    }
    if (hasSwitchedRows) {
        const std::vector<bool> isAmount = findAmounts(statements);
        std::erase_if(implications,
                      [&](const auto& each) { return isAmount[each.first.second.var()]; });
    }

    for (const auto& [implication, grounds] : implications) {
        const auto [literal, fact] = implication;
        // Both literals of a Boolean must choose the same variable.
        const auto other = meanings_.find((-literal.view()).index());
        if (implications.contains({!literal, !fact}) &&
            (other == meanings_.end() || other->second.fact == !fact))
            meanings_.try_emplace(literal.view().index(), Meaning{fact, grounds});
    }
    for (const auto& [implication, grounds] : implications)
        if (waysToRise[implication.first.view().index()] == 1)
            meanings_.try_emplace(implication.first.view().index(),
                                  Meaning{implication.second, grounds});
}

std::optional<Fact> Synonyms::meaningOf(Fact literal, Grounds& grounds) const {
    const auto found = meanings_.find(literal.view().index());
    if (found == meanings_.end())
        return std::nullopt;
    append(grounds, found->second.grounds);
    return found->second.fact;
}

} // namespace frond::detail
