#include "linear/sum.hpp"
#include "print_call.hpp"
#include "scheduling/shared_resource.hpp"

#include <frond/cumulative.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

/// Without those that can use nothing, the most demanding first.
std::vector<Load> realLoads(const Builder& builder, std::vector<Load> loads) {
    std::erase_if(loads, [&](const Load& load) {
        return builder.declaredMax(load.duration) <= 0 || builder.declaredMax(load.demand) <= 0;
    });
    std::stable_sort(loads.begin(), loads.end(), [&](const Load& a, const Load& b) {
        return builder.declaredMax(a.demand) > builder.declaredMax(b.demand);
    });
    return loads;
}

/// A fact that makes the loads exceed the capacity at `time`.
Fact newOverload(Builder& builder, const std::vector<Load>& loads, View capacity, View time) {
    WrittenTerms room{{capacity, 1}};
    for (const auto& [start, duration, demand] : loads) {
        const View use = builder.newVar(0, builder.declaredMax(demand));
        const Fact runs = atLeast(use, 1);
        builder.addDifference(use, demand, 0, atLeast(demand, 0));
        builder.addDifference(start, time, 0, runs);
        addAtMost(builder, makeSum({{time, 1}, {start, -1}, {duration, -1}}, -1, builder), runs);
        room.emplace_back(use, -1);
    }
    const Fact isOverloaded = builder.newFlag();
    addAtMost(builder, makeSum(std::move(room), -1, builder), isOverloaded);
    return isOverloaded;
}

View viewOf(Builder& builder, const IntVar& variable) {
    return builder.view(variable);
}

View viewOf(Builder& builder, Value constant) {
    return builder.newVar(constant, constant);
}

/// `Amount` is a variable or a constant.
template <class Amount>
class Cumulative final : public Definition {
public:
    Cumulative(std::vector<IntVar> starts, std::vector<Amount> durations,
               std::vector<Amount> demands, Amount capacity)
        : starts_(std::move(starts)), durations_(std::move(durations)),
          demands_(std::move(demands)), capacity_(std::move(capacity)) {
        if (durations_.size() != starts_.size() || demands_.size() != starts_.size())
            throw Error("cumulative needs one duration and one demand for each start");
    }

    void enforce(Builder& builder, Fact guard) const override {
        const View capacity = viewOf(builder, capacity_);
        std::vector<Load> loads = loadsOf(builder);
        builder.addClause({!guard, atLeast(capacity, 0)});
        for (const Load& load : loads)
            for (const View amount : {load.duration, load.demand})
                builder.addClause({!guard, atLeast(amount, 0)});
        addSharedResource(builder, realLoads(builder, std::move(loads)), capacity, guard);
    }
    // If the capacity is ever exceeded, it is when some task starts.
    void refute(Builder& builder, Fact guard) const override {
        const View capacity = viewOf(builder, capacity_);
        std::vector<Load> loads = loadsOf(builder);
        Facts ways{!guard, atMost(capacity, -1)};
        for (const Load& load : loads)
            ways.insert(ways.end(), {atMost(load.duration, -1), atMost(load.demand, -1)});
        loads = realLoads(builder, std::move(loads));
        for (const Load& load : loads)
            ways.push_back(newOverload(builder, loads, capacity, load.start));
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override {
        printCall(out, "cumulative", starts_, durations_, demands_, capacity_);
    }

private:
    std::vector<Load> loadsOf(Builder& builder) const {
        std::vector<Load> loads;
        loads.reserve(starts_.size());
        for (std::size_t i = 0; i < starts_.size(); ++i)
            loads.push_back({builder.view(starts_[i]), viewOf(builder, durations_[i]),
                             viewOf(builder, demands_[i])});
        return loads;
    }

    std::vector<IntVar> starts_;
    std::vector<Amount> durations_;
    std::vector<Amount> demands_;
    Amount capacity_;
};

void checkAmounts(const std::vector<Value>& amounts, const std::string& what) {
    for (const Value amount : amounts)
        if (amount < 0 || amount > maxValue)
            throw Error("cumulative got the " + what + " " + std::to_string(amount) +
                        ", which is not within 0..2^60");
}

} // namespace

Constraint cumulative(std::vector<IntVar> starts, std::vector<IntVar> durations,
                      std::vector<IntVar> demands, const IntVar& capacity) {
    return makeConstraint<Cumulative<IntVar>>(std::move(starts), std::move(durations),
                                              std::move(demands), capacity);
}

Constraint cumulative(std::vector<IntVar> starts, std::vector<Value> durations,
                      std::vector<Value> demands, Value capacity) {
    checkAmounts(durations, "duration");
    checkAmounts(demands, "demand");
    if (capacity > maxValue)
        checkAmounts({capacity}, "capacity");
    return makeConstraint<Cumulative<Value>>(std::move(starts), std::move(durations),
                                             std::move(demands), std::max(capacity, -maxValue));
}

} // namespace frond
