#include "model/builder.hpp"
#include "print_call.hpp"

#include <frond/ordering.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

/// Rule: while no earlier place can have `x < y`, a place has `x <= y`; and `x < y` if what follows
/// cannot make up for a tie (Frisch et al. 2002).
/// Consistency: domain, if no variable occurs twice.
/// Explanation: bounds that keep `x >= y` at the earlier places, and at the later ones for `<`.
/// Cost: linear in the places that are tied.
class LexOrder final : public Copyable<LexOrder> {
public:
    struct Place {
        View x;
        View y;
    };

    LexOrder(std::vector<Place> places, bool isStrict)
        : places_(std::move(places)), isStrict_(isStrict) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const auto& [x, y] : places_) {
            subscriptions.onMin(x);
            subscriptions.onMax(y);
        }
    }

    bool propagate(Store& store) override {
        reason_.clear();
        for (std::size_t i = 0; i < places_.size(); ++i) {
            const auto [x, y] = places_[i];
            if (!keepApart(store, places_[i], 0))
                return false;
            if (store.min(x) < store.max(y))
                return !tieLoses(store, i + 1) || keepApart(store, places_[i], 1);
            reason_.insert(reason_.end(), {store.minFact(x), store.maxFact(y)});
        }
        return !isStrict_ || store.fail(reason_);
    }

private:
    /// `x + gap <= y`.
    bool keepApart(Store& store, Place place, Value gap) {
        for (const auto& [low, high] : {place, Place{-place.y, -place.x}}) {
            reason_.push_back(store.minFact(low));
            if (!store.infer(atLeast(high, store.min(low) + gap), reason_))
                return false;
            reason_.pop_back();
        }
        return true;
    }

    /// Whether the places from `first` on cannot be in order. It appends why.
    bool tieLoses(const Store& store, std::size_t first) {
        for (const auto& [x, y] : std::span(places_).subspan(first)) {
            if (store.min(x) < store.max(y))
                return false;
            const bool isAbove = store.min(x) > store.max(y);
            reason_.insert(reason_.end(),
                           {atLeast(x, store.max(y) + (isAbove ? 1 : 0)), store.maxFact(y)});
            if (isAbove)
                return true;
        }
        return isStrict_;
    }

    std::vector<Place> places_;
    bool isStrict_;
    Facts reason_;
};

void addLexOrder(Builder& builder, const std::vector<View>& first, const std::vector<View>& second,
                 bool isStrict, Fact guard) {
    std::vector<LexOrder::Place> places;
    for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i)
        if (first[i] != second[i])
            places.push_back({first[i], second[i]});
    if (first.size() != second.size())
        isStrict = first.size() > second.size();
    builder.addFilter(std::make_unique<LexOrder>(std::move(places), isStrict), guard);
}

class Lex final : public Definition {
public:
    Lex(std::vector<IntVar> first, std::vector<IntVar> second, bool isStrict)
        : first_(std::move(first)), second_(std::move(second)), isStrict_(isStrict) {}

    void enforce(Builder& builder, Fact guard) const override {
        addLexOrder(builder, builder.views(first_), builder.views(second_), isStrict_, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        addLexOrder(builder, builder.views(second_), builder.views(first_), !isStrict_, guard);
    }
    void print(std::ostream& out) const override {
        printCall(out, isStrict_ ? "lexLess" : "lexLessEqual", first_, second_);
    }

private:
    std::vector<IntVar> first_;
    std::vector<IntVar> second_;
    bool isStrict_;
};

} // namespace

Constraint lexLess(std::vector<IntVar> first, std::vector<IntVar> second) {
    return makeConstraint<Lex>(std::move(first), std::move(second), true);
}

Constraint lexLessEqual(std::vector<IntVar> first, std::vector<IntVar> second) {
    return makeConstraint<Lex>(std::move(first), std::move(second), false);
}

} // namespace frond
