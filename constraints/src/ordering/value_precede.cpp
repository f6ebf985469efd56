#include "model/builder.hpp"
#include "print_call.hpp"

#include <frond/ordering.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

/// Rule, for each value `s` and the next, `t`: no variable takes `t` up to the first that can take
/// `s`; and that one takes `s` if it is the only one before a `t` that can (Law and Lee 2004).
/// Consistency: domain, for each such pair.
/// Explanation: the earlier variables lack `s`.
/// Cost: for each pair, linear in the variables up to the second that can take `s`.
class Precedence final : public Copyable<Precedence> {
public:
    Precedence(std::vector<View> views, std::vector<Value> values)
        : views_(std::move(views)), values_(std::move(values)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : views_)
            subscriptions.onDomain(x);
    }

    bool propagate(Store& store) override {
        for (std::size_t k = 1; k < values_.size(); ++k)
            if (!order(store, values_[k - 1], values_[k]))
                return false;
        return true;
    }

private:
    bool order(Store& store, Value s, Value t) {
        reason_.clear();
        auto first = views_.begin();
        for (; first != views_.end(); ++first) {
            if (!store.infer(notEqual(*first, t), reason_))
                return false;
            if (store.contains(*first, s))
                break;
            reason_.push_back(notEqual(*first, s));
        }
        if (first == views_.end() || store.isFixed(*first))
            return true;
        for (auto next = first + 1; next != views_.end() && !store.contains(*next, s); ++next) {
            if (store.isTrue(equal(*next, t))) {
                reason_.push_back(equal(*next, t));
                return store.infer(equal(*first, s), reason_);
            }
            reason_.push_back(notEqual(*next, s));
        }
        return true;
    }

    std::vector<View> views_;
    std::vector<Value> values_;
    Facts reason_;
};

class ValuePrecede final : public Definition {
public:
    ValuePrecede(std::vector<IntVar> variables, std::vector<Value> values)
        : variables_(std::move(variables)), values_(std::move(values)) {}

    void enforce(Builder& builder, Fact guard) const override {
        std::vector<Value> values(values_.size());
        std::transform(values_.begin(), values_.end(), values.begin(), saturate);
        builder.addFilter(
            std::make_unique<Precedence>(builder.views(variables_), std::move(values)), guard);
    }
    // Some variable takes a value, and all before it lack the one that must come first.
    void refute(Builder& builder, Fact guard) const override {
        Facts ways{!guard};
        for (std::size_t k = 1; k < values_.size(); ++k) {
            Fact lackedSoFar = Fact::always();
            for (const View x : builder.views(variables_)) {
                const Fact isEarly = ways.emplace_back(builder.newFlag());
                builder.addClause({!isEarly, lackedSoFar});
                builder.addClause({!isEarly, equal(x, saturate(values_[k]))});
                const Fact stillLacks = builder.newFlag();
                builder.addClause({!stillLacks, lackedSoFar});
                builder.addClause({!stillLacks, notEqual(x, saturate(values_[k - 1]))});
                lackedSoFar = stillLacks;
            }
        }
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override {
        printCall(out, "valuePrecede", variables_, values_);
    }

private:
    std::vector<IntVar> variables_;
    std::vector<Value> values_;
};

} // namespace

Constraint valuePrecede(std::vector<IntVar> variables, std::vector<Value> values) {
    return makeConstraint<ValuePrecede>(std::move(variables), std::move(values));
}

} // namespace frond
