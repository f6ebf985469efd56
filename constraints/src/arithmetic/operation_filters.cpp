#include "arithmetic/operation_filters.hpp"

#include "arithmetic/bisect.hpp"

namespace frond::detail {

namespace {

/// The bounds of a box are numbered as sides: the lower bounds of x, -x, y, -y, z and -z.
constexpr std::uint32_t sideCount = 6;

Value minOf(const Box& box, std::uint32_t side) {
    return side % 2 == 0 ? box[side / 2].min : -box[side / 2].max;
}

void setMin(Box& box, std::uint32_t side, Value min) {
    if (side % 2 == 0)
        box[side / 2].min = min;
    else
        box[side / 2].max = -min;
}

class OperationHolds final : public Copyable<OperationHolds> {
public:
    OperationHolds(Operation operation, Operands operands)
        : operation_(operation), operands_(operands) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : operands_)
            subscriptions.onBounds(x);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Constant}; }

    bool propagate(Store& store) override {
        const Box box = narrow(operation_, boundsIn(store));
        // The result goes first, because it gives the plainest reason for a failure.
        for (std::uint32_t side = sideCount; side-- > 0;)
            if (!store.inferLazily(viewOf(side), minOf(box, side), side))
                return false;
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        if (narrow(operation_, boundsIn(store))[0].min <= maxValue)
            return true;
        Facts reason;
        explain(Past(store, store.now()), atLeast(viewOf(0), maxValue + 1), 0, reason);
        return store.infer(!guard, reason);
    }

    void explain(const Past& past, Fact bound, std::uint32_t pruned, Facts& reason) const override {
        Box box = boundsIn(past);
        for (std::uint32_t step = 0; step < sideCount; ++step) {
            // The pruned variable's own bounds are the first to go.
            const std::uint32_t side = (pruned / 2 * 2 + step) % sideCount;
            const auto suffices = [&](Value min) {
                setMin(box, side, min);
                return minOf(narrow(operation_, box), pruned) >= bound.value();
            };
            const Value declared = past.declaredMin(viewOf(side));
            const Value weakest = leastPassing(declared, minOf(box, side), suffices);
            setMin(box, side, weakest);
            if (weakest > declared)
                reason.push_back(atLeast(viewOf(side), weakest));
        }
    }

private:
    [[nodiscard]] View viewOf(std::uint32_t side) const {
        return side % 2 == 0 ? operands_[side / 2] : -operands_[side / 2];
    }
    template <class Bounds>
    [[nodiscard]] Box boundsIn(const Bounds& bounds) const {
        const auto of = [&](View x) { return Interval{bounds.min(x), bounds.max(x)}; };
        return {of(operands_[0]), of(operands_[1]), of(operands_[2])};
    }

    Operation operation_;
    Operands operands_;
};

class OperationFails final : public Copyable<OperationFails> {
public:
    OperationFails(Operation operation, Operands operands)
        : operation_(operation), x_(operands[0]), y_(operands[1]), z_(operands[2]) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View operand : {x_, y_, z_})
            subscriptions.onFix(operand);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Constant}; }

    bool propagate(Store& store) override {
        return store.infer(!completion(store),
                           {equal(x_, store.min(x_)), equal(y_, store.min(y_))});
    }
    bool probe(Store& store, Fact guard) override {
        const Fact last = completion(store);
        return !store.isTrue(last) ||
               store.infer(!guard, {equal(x_, store.min(x_)), equal(y_, store.min(y_)), last});
    }

private:
    /// The fact about z that would make the operation hold, once x and y are fixed.
    [[nodiscard]] Fact completion(const Store& store) const {
        if (!store.isFixed(x_) || !store.isFixed(y_))
            return Fact::never();
        const Value x = store.min(x_);
        const Value y = store.min(y_);
        const Box box{Interval{x, x}, Interval{y, y}, Interval{-maxValue, maxValue}};
        return equal(z_, narrow(operation_, box)[2].min);
    }

    Operation operation_;
    View x_;
    View y_;
    View z_;
};

} // namespace

std::unique_ptr<Filter> makeOperationHolds(Operation operation, Operands operands) {
    return std::make_unique<OperationHolds>(operation, operands);
}

std::unique_ptr<Filter> makeOperationFails(Operation operation, Operands operands) {
    return std::make_unique<OperationFails>(operation, operands);
}

} // namespace frond::detail
