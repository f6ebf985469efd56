// The least that a user-written constraint needs: one rule, with its reason.

#include <frond/frond.hpp>

#include <cstdlib>
#include <iostream>

using namespace frond;

/// x and y differ by at least `gap`.
class Apart : public Propagator {
public:
    Apart(const IntVar& x, const IntVar& y, Value gap) : Propagator({x, y}), gap_(gap) {}

    void propagate(Pruner& pruner) override {
        keepAway(pruner, variables()[0], variables()[1]);
        keepAway(pruner, variables()[1], variables()[0]);
    }

    [[nodiscard]] bool isViolatedBy(const std::vector<Value>& values) const override {
        return std::abs(values[0] - values[1]) < gap_;
    }

private:
    // A value of y goes if it is too near to both ends of x.
    void keepAway(Pruner& pruner, const IntVar& x, const IntVar& y) const {
        for (Value value = x.max() - gap_ + 1; value < x.min() + gap_; ++value)
            pruner.removeValue(y, value, becauseOf(theInf(x), theSup(x)));
    }

    Value gap_;
};

Constraint apart(const IntVar& x, const IntVar& y, Value gap) {
    return userConstraint("apart", [=] { return std::make_unique<Apart>(x, y, gap); });
}

int main() {
    Model m;
    m.checkExplanations();
    const IntVar north = m.intVar(1, 11, "north");
    const IntVar south = m.intVar(1, 11, "south");
    m.post(apart(north, south, 3), "no interference");
    const ConstraintId licence = m.post(member(north, {5, 6}), "licence");
    m.propagate();
    std::cout << "south can use " << south.domain() << '\n' << why(m, south != 7);

    m.retract(licence);
    std::cout << "without the licence, " << enumerate(m).stats().solutions << " pairs work\n";
}
