#include "proofs/fact_names.hpp"

#include "propagation/filter.hpp"
#include "rounding.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

using Name = FactNames::Name;

/// Finds the hidden literals that may be read as the comparison that they switch on. That is so if
/// the alternative switches on one that excludes it, or if the literal has no other consequence.
class NameFinder final : private Outline {
public:
    NameFinder(const Engine& engine, const Wording& wording)
        : engine_(engine), store_(engine.store()), root_(store_, engine.rootEnd()),
          wording_(wording) {}

    std::unordered_map<std::uint32_t, Name> find() {
        readParts();
        std::unordered_map<std::uint32_t, Name> names;
        const auto namePair = [&](Fact a, Fact b, std::vector<Owner> owners, const Facts& given) {
            const Name* const first = onlyComparison(a);
            const Name* const second = onlyComparison(b);
            if (first == nullptr || second == nullptr || !exclude(*first, *second))
                return;
            owners.insert(owners.end(), {first->owners.front(), second->owners.front()});
            names.try_emplace(a.view().index(), Name{first->terms, first->limit, owners, given});
            names.try_emplace(b.view().index(), Name{second->terms, second->limit, owners, given});
        };
        for (const auto& [index, uses] : uses_)
            namePair(literalOf(View::fromIndex(index)), !literalOf(View::fromIndex(index)), {}, {});
        for (const Alternatives& clause : alternatives_)
            namePair(clause.first, clause.second, {clause.owner}, clause.given);
        for (const auto& [index, uses] : uses_)
            if (uses.comparisons.size() == 1 && !uses.hasOther && !names.contains(index ^ 1U) &&
                !switchesOn(index ^ 1U))
                names.try_emplace(index, uses.comparisons.front());
        return names;
    }

private:
    struct Uses {
        std::vector<Name> comparisons;
        bool hasOther = false;
    };
    struct Alternatives {
        Fact first;
        Fact second;
        Owner owner;
        Facts given;
    };

    [[nodiscard]] Fact literalOf(View x) const { return atLeast(x, store_.declaredMax(x)); }
    [[nodiscard]] bool isHiddenLiteral(Fact fact) const {
        return fact.isBound() && fact.var() != 0 && store_.isBinary(fact.view()) &&
               !wording_.isVisible(fact.var());
    }
    [[nodiscard]] bool switchesOn(std::uint32_t index) const {
        const auto found = uses_.find(index);
        return found != uses_.end() && !found->second.comparisons.empty();
    }
    [[nodiscard]] const Name* onlyComparison(Fact literal) const {
        const auto found = uses_.find(literal.view().index());
        return found != uses_.end() && found->second.comparisons.size() == 1
                   ? &found->second.comparisons.front()
                   : nullptr;
    }
    void noteOtherUse(Fact literal) {
        if (isHiddenLiteral(literal))
            uses_[literal.view().index()].hasOther = true;
    }

    void readParts() {
        engine_.outlineFilters(*this);
        engine_.differences().forEach([&](const Difference& difference, Owner owner) {
            begin(owner, difference.guard);
            sumAtMost(std::array{Term{1, difference.from}, Term{1, -difference.to}},
                      -Wide{difference.weight});
            noteOtherUse(literalOf(difference.from));
            noteOtherUse(literalOf(-difference.to));
        });
        std::vector<Owner> owners = engine_.postings().posted();
        owners.push_back(permanentOwner);
        for (const Owner owner : owners) {
            const Parts& parts = engine_.postings()[owner].parts;
            std::for_each(parts.filters.begin(), parts.filters.end(),
                          [&](FilterId id) { readFilter(id); });
            for (const NogoodId id : parts.clauses)
                readClause(engine_.nogoods()[id].facts, owner);
        }
    }

    void readFilter(FilterId id) {
        const Fact guard = engine_.guardOf(id);
        const std::size_t before = std::exchange(sumsSeen_, 0);
        guard_ = Fact::always();
        engine_.filter(id).outline(*this);
        if (std::exchange(sumsSeen_, before) == 0)
            noteOtherUse(guard);
        for (const VarId var : engine_.scopeOf(id))
            for (const View x : {View::of(var), -View::of(var)})
                if (var != guard.var())
                    noteOtherUse(literalOf(x));
    }

    void readClause(const Facts& facts, Owner owner) {
        Facts open;
        Facts given;
        for (const Fact fact : facts) {
            noteOtherUse(fact);
            if (isHiddenLiteral(fact) && switchesOn((-fact.view()).index()))
                open.push_back(!fact);
            else if (root_.isTrue(fact))
                given.push_back(fact);
            else
                open.insert(open.end(), 3, fact);
        }
        if (open.size() == 2)
            alternatives_.push_back({open[0], open[1], owner, std::move(given)});
    }

    void begin(Owner owner, Fact guard) override {
        owner_ = owner;
        guard_ = guard;
    }
    void sumAtMost(std::span<const Term> terms, Wide limit) override {
        constexpr std::size_t longest = 4;
        ++sumsSeen_;
        if (!isHiddenLiteral(guard_))
            return;
        if (terms.size() <= longest && std::all_of(terms.begin(), terms.end(), [&](Term term) {
                return wording_.isVisible(term.view.var());
            }))
            uses_[guard_.view().index()].comparisons.push_back(
                {{terms.begin(), terms.end()}, limit, {owner_}});
        else
            noteOtherUse(guard_);
    }

    /// Whether the two add up to what the declared domains rule out.
    [[nodiscard]] bool exclude(const Name& a, const Name& b) const {
        std::map<VarId, Wide> terms;
        for (const Name* name : {&a, &b})
            for (const auto& [coefficient, x] : name->terms)
                terms[x.var()] += x.orient(coefficient);
        Wide slack = a.limit + b.limit;
        for (const auto& [var, coefficient] : terms)
            if (!addProduct<Wide>(
                    slack, -magnitude(coefficient),
                    store_.declaredMin(coefficient < 0 ? -View::of(var) : View::of(var))))
                return false;
        return slack < 0;
    }

    const Engine& engine_;
    const Store& store_;
    Past root_;
    const Wording& wording_;
    /// By the `View::index` of a literal: what follows from it.
    std::map<std::uint32_t, Uses> uses_;
    std::vector<Alternatives> alternatives_;
    Owner owner_ = permanentOwner;
    Fact guard_;
    std::size_t sumsSeen_ = 0;
};

} // namespace

std::string spell(Wide number) {
    std::string digits;
    for (Wide rest = magnitude(number); rest > 0 || digits.empty(); rest /= 10)
        digits.insert(digits.begin(), static_cast<char>('0' + rest % 10));
    return number < 0 ? '-' + digits : digits;
}

const Name* FactNames::nameOf(Fact fact) {
    if (!fact.isBound() || fact.var() == 0 || isVisible(fact.var()) ||
        !engine_.store().isBinary(fact.view()))
        return nullptr;
    if (!names_)
        names_ = NameFinder(engine_, wording_).find();
    for (const View x : {fact.view(), -fact.view()})
        if (const auto found = names_->find(x.index()); found != names_->end())
            return &found->second;
    return nullptr;
}

std::string FactNames::text(Fact fact) {
    const Name* const name = nameOf(fact);
    return name != nullptr ? comparison(*name, names_.value().contains(fact.view().index()))
                           : textOfVisible(fact);
}

std::string FactNames::negatedText(Fact fact) {
    const Name* const name = nameOf(fact);
    return name != nullptr ? comparison(*name, !names_.value().contains(fact.view().index()))
                           : textOfVisible(!fact);
}

// A bound at an end of the declared domain reads better as a value; and names, such as those of
// shifts, often have no order that means anything.
std::string FactNames::textOfVisible(Fact fact) const {
    if (fact.isBound()) {
        const View x = fact.view();
        const Value lowest = engine_.store().declaredMin(x);
        if (fact.value() == engine_.store().declaredMax(x))
            fact = equal(x, fact.value());
        else if (engine_.variables().hasValueNames(x.var()) && fact.value() == lowest + 1)
            fact = notEqual(x, lowest);
    }
    return wording_.fact(fact);
}

std::string FactNames::textOfHole(VarId var, Interval values) const {
    return "not (" + wording_.name(var) + " in " + wording_.value(var, values.min) + ".." +
           wording_.value(var, values.max) + ')';
}

std::string FactNames::comparison(const Name& name, bool holds) const {
    std::array<std::string, 2> sides;
    const auto append = [&](bool isRight, const std::string& summand) {
        std::string& side = sides.at(isRight ? 1 : 0);
        side += (side.empty() ? "" : " + ") + summand;
    };
    for (const auto& [coefficient, x] : name.terms)
        append(x.isNegated(), (coefficient == 1 ? "" : std::to_string(coefficient) + " * ") +
                                  wording_.name(x.var()));
    if (name.limit != 0)
        append(name.limit > 0, spell(magnitude(name.limit)));
    for (std::string& side : sides)
        side = side.empty() ? "0" : side;
    return sides[0] + (holds ? " <= " : " > ") + sides[1];
}

} // namespace frond::detail
