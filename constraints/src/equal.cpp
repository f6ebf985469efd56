// `equal`: two differences move the bounds, and a filter copies the holes.

#include "equal.hpp"

#include "linear/sum.hpp"
#include "membership.hpp"

#include <frond/equal.hpp>

#include <ostream>

namespace frond {

using namespace detail;

namespace {

bool copyHoles(Store& store, View from, View to, Value offset, Fact premise) {
    const Interval bounds{store.min(from), store.max(from)};
    const bool hasAll = bounds.min <= store.min(to) - offset &&
                        store.max(to) - offset <= bounds.max &&
                        store.size(from) == bounds.max - bounds.min + 1;
    if (hasAll || store.size(to) > longestListOfHoles)
        return true;
    for (Value value = store.min(to); value <= store.max(to); value = store.after(to, value))
        if (!store.contains(from, value - offset) &&
            !store.infer(notEqual(to, value), {premise, notEqual(from, value - offset)}))
            return false;
    return true;
}

class SameHoles final : public Copyable<SameHoles> {
public:
    SameHoles(View x, View y, Value offset) : x_(x), y_(y), offset_(offset) {}

    void subscribe(Subscriptions& subscriptions) const override {
        subscriptions.onDomain(x_);
        subscriptions.onDomain(y_);
    }
    bool propagate(Store& store) override {
        return shareHoles(store, x_, y_, offset_, Fact::always());
    }

private:
    View x_;
    View y_;
    Value offset_;
};

IntervalSet shifted(IntervalSet set, Value offset) {
    for (Interval& piece : set)
        piece = {piece.min + offset, piece.max + offset};
    return set;
}

class Equal final : public Definition {
public:
    Equal(IntVar x, IntVar y, Value offset) : x_(std::move(x)), y_(std::move(y)), offset_(offset) {}

    void enforce(Builder& builder, Fact guard) const override {
        const View x = builder.view(x_);
        const View y = builder.view(y_);
        addEqual(builder, difference(builder), guard);
        if (x == y || offset_ < -2 * maxValue || offset_ > 2 * maxValue)
            return;
        addMembership(builder, x.var(), shifted(builder.declaredMembers(y.var()), offset_), guard);
        addMembership(builder, y.var(), shifted(builder.declaredMembers(x.var()), -offset_), guard);
        builder.addFilter(std::make_unique<SameHoles>(x, y, offset_), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        addNotEqual(builder, difference(builder), guard);
    }
    void print(std::ostream& out) const override {
        out << x_.name() << " == " << LinearExpr(y_) + offset_;
    }

private:
    [[nodiscard]] Sum difference(const Builder& builder) const {
        return makeSum({{builder.view(x_), 1}, {builder.view(y_), -1}}, offset_, builder);
    }

    IntVar x_;
    IntVar y_;
    Value offset_;
};

} // namespace

bool detail::shareHoles(Store& store, View x, View y, Value offset, Fact premise) {
    if (!copyHoles(store, y, x, offset, premise))
        return false;
    // Unless it is too large, x is now a subset of y.
    return store.size(x) == store.size(y) || copyHoles(store, x, y, -offset, premise);
}

Constraint equal(const IntVar& x, const IntVar& y, Value offset) {
    return makeConstraint<Equal>(x, y, offset);
}

} // namespace frond
