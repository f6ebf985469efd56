// A user-written constraint, `x1 + ... + xn <= limit`. Its propagator keeps a running total, and
// follows restore events so that the total stays right when a constraint is retracted.

#include <frond/frond.hpp>

#include <algorithm>
#include <iostream>

using namespace frond;

class Budget : public Propagator {
public:
    Budget(const std::vector<IntVar>& costs, Value limit)
        : Propagator(costs), limit_(limit), counted_(costs.size()) {}

    // The rule: no cost may rise above its minimum by more than is spare.
    void propagate(Pruner& pruner) override {
        for (std::size_t i = 0; i < variables().size(); ++i)
            count(i);
        for (std::size_t i = 0; i < variables().size(); ++i)
            if (!pruner.updateSup(variables()[i], counted_[i] + limit_ - total_, othersThan(i)))
                return;
    }

    // The rest is optional. It spares the rule from running while there is plenty to spare.
    void awakeOnInf(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnRestoreInf(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnRestoreSup(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnSup(Pruner&, std::size_t) override {}
    void awakeOnRemove(Pruner&, std::size_t, Value) override {}
    void awakeOnRestoreValue(Pruner&, std::size_t, Value) override {}

private:
    void count(std::size_t i) {
        const IntVar& cost = variables()[i];
        total_ += cost.min() - counted_[i];
        counted_[i] = cost.min();
        widest_ = std::max(widest_, cost.max() - cost.min());
    }

    void follow(Pruner& pruner, std::size_t i) {
        count(i);
        if (total_ + widest_ > limit_)
            pruner.propagateLater();
    }

    [[nodiscard]] Reason othersThan(std::size_t i) const {
        Reason reason;
        for (std::size_t other = 0; other < variables().size(); ++other)
            if (other != i)
                reason = becauseOf(reason, theInf(variables()[other]));
        return reason;
    }

    Value limit_;
    std::vector<Value> counted_; // The minimum of each cost, as it stands in the total.
    Value total_ = 0;
    Value widest_ = 0; // No domain is wider.
};

int main() {
    Model m;
    const IntVar hall = m.intVar(0, 60, "hall");
    const IntVar food = m.intVar(0, 60, "food");
    const IntVar band = m.intVar(0, 60, "band");
    const std::vector costs{hall, food, band};
    m.post(userConstraint("budget", [=] { return std::make_unique<Budget>(costs, 100); }),
           "we have 100");
    const ConstraintId castle = m.post(hall >= 50, "the castle");
    m.post(food >= 30, "three courses");

    m.propagate();
    std::cout << "The band can have " << band.max() << ".\n" << why(m, band <= 20) << '\n';

    m.retract(castle);
    m.post(hall >= 15, "the barn");
    m.propagate();
    std::cout << "With the barn, the band can have " << band.max() << ".\n";
}
