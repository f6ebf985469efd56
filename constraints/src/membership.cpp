#include "membership.hpp"

#include <frond/member.hpp>

#include <algorithm>
#include <ostream>

namespace frond {

namespace detail {

namespace {

class Membership final : public Copyable<Membership> {
public:
    Membership(View x, IntervalSet allowed, IntervalSet gaps, bool isGuarded)
        : x_(x), allowed_(std::move(allowed)), gaps_(std::move(gaps)), isGuarded_(isGuarded) {}

    void subscribe(Subscriptions& subscriptions) const override {
        // Without a guard it has work only when values come back, which any subscription reports.
        if (isGuarded_)
            subscriptions.onDomain(x_);
        else
            subscriptions.onFix(x_);
    }
    [[nodiscard]] Traits traits() const override {
        return {.cost = Cost::Constant, .idempotent = true};
    }

    bool propagate(Store& store) override {
        return std::all_of(gaps_.begin(), gaps_.end(),
                           [&](Interval gap) { return store.removeRange(x_, gap, {}); });
    }
    bool react(Store& /*store*/, std::span<const std::uint32_t> /*tags*/) override { return true; }

    bool probe(Store& store, Fact guard) override {
        const Interval bounds{store.min(x_), store.max(x_)};
        Fact above = Fact::always();
        Fact below = Fact::always();
        for (const Interval piece : allowed_) {
            if (piece.min <= bounds.max && piece.max >= bounds.min &&
                store.after(x_, piece.min - 1) <= piece.max)
                return true;
            if (piece.max < bounds.min)
                above = atLeast(x_, piece.max + 1);
            else if (piece.min > bounds.max && below == Fact::always())
                below = atMost(x_, piece.min - 1);
        }
        const IntervalSet holes = intersect(allowed_, {bounds});
        if (countValues(holes) > longestListOfHoles)
            return true;
        Facts reason{above, below};
        appendHoles(x_, holes, reason);
        return store.infer(!guard, reason);
    }

private:
    View x_;
    /// Only declared values.
    IntervalSet allowed_;
    IntervalSet gaps_;
    bool isGuarded_;
};

class Member final : public Definition {
public:
    Member(IntVar x, IntervalSet set) : x_(std::move(x)), set_(std::move(set)) {}

    void enforce(Builder& builder, Fact guard) const override {
        addMembership(builder, builder.view(x_).var(), set_, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        const VarId var = builder.view(x_).var();
        addMembership(builder, var, subtract(builder.declaredMembers(var), set_), guard);
    }
    void print(std::ostream& out) const override {
        constexpr std::size_t piecesShown = 12;
        IntervalSet shown = set_;
        shown.resize(std::min(set_.size(), piecesShown));
        const char* separator = "";
        out << x_.name() << " in {";
        for (const auto [min, max] : shown) {
            out << std::exchange(separator, ", ") << x_.valueName(min);
            if (min < max)
                out << (min + 1 == max ? ", " : "..") << x_.valueName(max);
        }
        out << (set_.size() > piecesShown ? ", ...}" : "}");
    }

private:
    IntVar x_;
    IntervalSet set_;
};

} // namespace

void appendHoles(View x, const IntervalSet& values, Facts& reason) {
    for (const Interval piece : values)
        for (Value value = piece.min; value <= piece.max; ++value)
            reason.push_back(notEqual(x, value));
}

void addMembership(Builder& builder, VarId var, const IntervalSet& set, Fact guard) {
    const View x = View::of(var);
    const IntervalSet declared = builder.declaredMembers(var);
    IntervalSet allowed = intersect(declared, set);
    if (allowed == declared)
        return;
    if (allowed.empty()) {
        builder.addClause({!guard});
        return;
    }
    IntervalSet gaps = subtract({{declared.front().min, declared.back().max}}, allowed);
    builder.addFilter(std::make_unique<Membership>(x, std::move(allowed), std::move(gaps),
                                                   builder.normal(guard) != Fact::always()),
                      guard);
}

} // namespace detail

Constraint member(const IntVar& x, const std::vector<Value>& values) {
    return detail::makeConstraint<detail::Member>(x, detail::setOfValues(values));
}

Constraint within(const IntVar& x, std::vector<Interval> intervals) {
    return detail::makeConstraint<detail::Member>(x, detail::unite(std::move(intervals)));
}

} // namespace frond
