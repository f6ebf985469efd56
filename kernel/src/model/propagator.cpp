#include "model/builder.hpp"
#include "model/model_state.hpp"
#include "model/user_filter.hpp"

#include <ostream>

namespace frond {

using namespace detail;

namespace {

class UserDefinition final : public Definition {
public:
    UserDefinition(std::string name, std::function<std::unique_ptr<Propagator>()> make)
        : name_(std::move(name)), make_(std::move(make)) {}

    void enforce(Builder& builder, Fact guard) const override {
        std::unique_ptr<Propagator> propagator = make_ ? make_() : nullptr;
        if (!propagator)
            throw Error(name_ + " made no propagator");
        builder.addFilter(std::make_unique<UserFilter>(std::move(propagator), builder.state()),
                          guard);
    }
    void print(std::ostream& out) const override { out << name_; }

private:
    std::string name_;
    std::function<std::unique_ptr<Propagator>()> make_;
};

} // namespace

Constraint userConstraint(std::string name, std::function<std::unique_ptr<Propagator>()> make) {
    return makeConstraint<UserDefinition>(std::move(name), std::move(make));
}

Reason theInf(const IntVar& x) {
    return {{x, Relation::AtLeast, x.min()}};
}

Reason theSup(const IntVar& x) {
    return {{x, Relation::AtMost, x.max()}};
}

Reason theHole(const IntVar& x, Value value) {
    return {{x, Relation::NotEqual, value}};
}

Reason theValue(const IntVar& x) {
    return {{x, Relation::Equal, x.value()}};
}

Reason theDom(const IntVar& x) {
    Reason reason = becauseOf(theInf(x), theSup(x));
    const IntervalSet declared =
        Access::anchor(x)->state->engine.store().declaredMembers(Access::id(x));
    for (const Interval hole : subtract(intersect({{x.min(), x.max()}}, declared), x.domain()))
        for (Value value = hole.min; value <= hole.max; ++value)
            reason.push_back({x, Relation::NotEqual, value});
    return reason;
}

bool Pruner::updateInf(const IntVar& x, Value min, const Reason& reason) {
    return filter_->prune({x, Relation::AtLeast, min}, reason);
}

bool Pruner::updateSup(const IntVar& x, Value max, const Reason& reason) {
    return filter_->prune({x, Relation::AtMost, max}, reason);
}

bool Pruner::removeValue(const IntVar& x, Value value, const Reason& reason) {
    return filter_->prune({x, Relation::NotEqual, value}, reason);
}

bool Pruner::instantiate(const IntVar& x, Value value, const Reason& reason) {
    return filter_->prune({x, Relation::Equal, value}, reason);
}

void Pruner::fail(const Reason& reason) {
    filter_->fail(reason);
}

void Pruner::propagateLater() {
    filter_->propagateLater();
}

void Propagator::awakeOnInf(Pruner& pruner, std::size_t /*index*/) {
    pruner.propagateLater();
}

void Propagator::awakeOnSup(Pruner& pruner, std::size_t /*index*/) {
    pruner.propagateLater();
}

void Propagator::awakeOnRemove(Pruner& pruner, std::size_t /*index*/, Value /*value*/) {
    pruner.propagateLater();
}

void Propagator::awakeOnRestoreInf(Pruner& pruner, std::size_t /*index*/) {
    pruner.propagateLater();
}

void Propagator::awakeOnRestoreSup(Pruner& pruner, std::size_t /*index*/) {
    pruner.propagateLater();
}

void Propagator::awakeOnRestoreValue(Pruner& pruner, std::size_t /*index*/, Value /*value*/) {
    pruner.propagateLater();
}

bool Propagator::isViolatedBy(const std::vector<Value>& /*values*/) const {
    return true;
}

} // namespace frond
