// The connectives. They add no filter: each child is built under a guard, and clauses tie the
// guards together.

#include "model/builder.hpp"

#include <frond/logic.hpp>

#include <algorithm>
#include <ostream>

namespace frond {

using namespace detail;

namespace {

bool isCondition(const Constraint& constraint) {
    return definitionOf(constraint).asCondition().has_value();
}

/// A child, or its negation.
struct Signed {
    const Constraint* constraint;
    bool holds;
};

/// If `guard` is true, one of the options holds.
void requireAny(Builder& builder, const std::vector<Signed>& options, Fact guard) {
    Facts clause;
    std::vector<Signed> compound;
    if (guard != Fact::always())
        clause.push_back(!guard);
    for (const Signed option : options) {
        if (isCondition(*option.constraint))
            clause.push_back(builder.sufficient(*option.constraint, option.holds));
        else
            compound.push_back(option);
    }
    // With two alternatives, one that is false is guard enough for the other.
    const bool isPair = clause.size() + compound.size() <= 2 && !compound.empty();
    for (std::size_t i = isPair ? 1 : 0; i < compound.size(); ++i)
        clause.push_back(builder.sufficient(*compound[i].constraint, compound[i].holds));
    if (isPair)
        builder.require(*compound[0].constraint, compound[0].holds,
                        clause.empty() ? Fact::always() : !clause[0]);
    else
        builder.addClause(std::move(clause));
}

class Connective : public Definition {
public:
    explicit Connective(std::vector<Constraint> children)
        : children_(std::move(children)), depth_(depthAbove(children_)) {}

    [[nodiscard]] int depth() const override { return depth_; }
    [[nodiscard]] const std::vector<Constraint>& children() const { return children_; }

protected:
    void printChildren(std::ostream& out, const char* separator) const {
        constexpr std::size_t childrenShown = 12;
        for (std::size_t i = 0; i < children_.size() && i < childrenShown; ++i) {
            const bool isNested = definitionOf(children_[i]).depth() > 0;
            out << (i > 0 ? separator : "") << (isNested ? "(" : "") << children_[i]
                << (isNested ? ")" : "");
        }
        if (children_.size() > childrenShown)
            out << separator << "...";
    }

private:
    std::vector<Constraint> children_;
    int depth_;
};

class Not final : public Connective {
public:
    using Connective::Connective;

    void enforce(Builder& builder, Fact guard) const override {
        builder.require(children()[0], false, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        builder.require(children()[0], true, guard);
    }
    void print(std::ostream& out) const override { out << "!(" << children()[0] << ')'; }
    [[nodiscard]] std::optional<Condition> asCondition() const override {
        const std::optional<Condition> inner = definitionOf(children()[0]).asCondition();
        return inner ? std::optional(negation(*inner)) : std::nullopt;
    }
};

/// `&&` if `isAll`, else `||`. Each is the other with all signs flipped.
template <bool isAll>
class Junction final : public Connective {
public:
    using Connective::Connective;

    void enforce(Builder& builder, Fact guard) const override { add(builder, true, guard); }
    void refute(Builder& builder, Fact guard) const override { add(builder, false, guard); }
    void print(std::ostream& out) const override {
        if (children().empty())
            out << (isAll ? "true" : "false");
        printChildren(out, isAll ? " && " : " || ");
    }

    /// Parts that all have the same limit, as the tasks under one deadline do, move together.
    [[nodiscard]] std::vector<Limit> limits() const override {
        std::vector<Limit> parts;
        for (const Constraint& child : children()) {
            const std::vector<Limit> own = definitionOf(child).limits();
            if (!isAll || own.size() != 1 ||
                (!parts.empty() &&
                 (own[0].written != parts[0].written || own[0].direction != parts[0].direction)))
                return {};
            parts.push_back(own[0]);
        }
        if (parts.empty())
            return {};
        return {{parts[0].written, parts[0].direction, [parts](Builder& builder, View slack) {
                     for (const Limit& part : parts)
                         part.enforceLoosened(builder, slack);
                 }}};
    }

    static Constraint join(const Constraint& left, const Constraint& right) {
        std::vector<Constraint> parts;
        for (const Constraint* side : {&left, &right}) {
            if (const auto* run = dynamic_cast<const Junction*>(&definitionOf(*side)))
                parts.insert(parts.end(), run->children().begin(), run->children().end());
            else
                parts.push_back(*side);
        }
        return makeConstraint<Junction>(std::move(parts));
    }

private:
    void add(Builder& builder, bool holds, Fact guard) const {
        std::vector<Signed> options;
        for (const Constraint& child : children()) {
            if (holds == isAll)
                builder.require(child, holds, guard);
            else
                options.push_back({&child, holds});
        }
        if (holds != isAll)
            requireAny(builder, options, guard);
    }
};

class Implication final : public Connective {
public:
    using Connective::Connective;

    void enforce(Builder& builder, Fact guard) const override {
        requireAny(builder, {{&children().front(), false}, {&children().back(), true}}, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        builder.require(children()[0], true, guard);
        builder.require(children()[1], false, guard);
    }
    void print(std::ostream& out) const override { printChildren(out, " -> "); }
};

class Equivalence final : public Connective {
public:
    using Connective::Connective;

    void enforce(Builder& builder, Fact guard) const override { add(builder, true, guard); }
    void refute(Builder& builder, Fact guard) const override { add(builder, false, guard); }
    void print(std::ostream& out) const override { printChildren(out, " <-> "); }

private:
    void add(Builder& builder, bool agree, Fact guard) const {
        const std::size_t simpler = isCondition(children()[1]) ? 1 : 0;
        const Constraint& other = children()[1 - simpler];
        const Fact reified = builder.reify(children()[simpler]);
        const Fact otherHolds = agree ? reified : !reified;
        // Only a top-level one may build its child twice; further down, that would compound.
        if (guard == Fact::always()) {
            builder.require(other, true, otherHolds);
            builder.require(other, false, !otherHolds);
        } else {
            builder.addClause({!guard, !otherHolds, builder.reify(other)});
            builder.addClause({!guard, otherHolds, !builder.reify(other)});
        }
    }
};

} // namespace

Constraint operator&&(const Constraint& left, const Constraint& right) {
    return Junction<true>::join(left, right);
}

Constraint operator||(const Constraint& left, const Constraint& right) {
    return Junction<false>::join(left, right);
}

Constraint operator!(const Constraint& constraint) {
    return makeConstraint<Not>(std::vector{constraint});
}

Constraint allOf(std::vector<Constraint> parts) {
    return makeConstraint<Junction<true>>(std::move(parts));
}

Constraint anyOf(std::vector<Constraint> parts) {
    return makeConstraint<Junction<false>>(std::move(parts));
}

Constraint implies(const Constraint& premise, const Constraint& conclusion) {
    return makeConstraint<Implication>(std::vector{premise, conclusion});
}

Constraint iff(const Constraint& left, const Constraint& right) {
    return makeConstraint<Equivalence>(std::vector{left, right});
}

} // namespace frond
