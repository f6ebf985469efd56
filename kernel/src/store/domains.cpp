#include "store/domains.hpp"

#include <algorithm>

namespace frond::detail {

Value Domains::after(View x, Value value) const {
    value = std::max(value + 1, min(x));
    if (const Holes* holes = holesOf(x.var()))
        while (value < max(x) && holes->has(x.orient(value)))
            value = x.orient(holes->runAt(x.orient(value)).values).max + 1;
    return value;
}

IntervalSet Domains::withoutHoles(VarId var, Interval range, bool declaredOnly) const {
    IntervalSet rest;
    Value start = range.min;
    if (const Holes* holes = holesOf(var)) {
        for (Value hole = holes->firstIn(range); hole <= range.max;) {
            const Holes::Run run = holes->runAt(hole);
            if (!declaredOnly || run.event == none) {
                if (start < hole)
                    rest.push_back({start, hole - 1});
                start = run.values.max + 1;
            }
            if (run.values.max >= range.max)
                break;
            hole = holes->firstIn({run.values.max + 1, range.max});
        }
    }
    rest.push_back({start, range.max});
    return rest;
}

IntervalSet Domains::members(VarId var) const {
    const View x = View::of(var);
    return withoutHoles(var, {min(x), max(x)}, false);
}

IntervalSet Domains::declaredMembers(VarId var) const {
    const View x = View::of(var);
    return withoutHoles(var, {declaredMin(x), declaredMax(x)}, true);
}

bool Domains::isDeclared(View x, Value value) const {
    if (value < declaredMin(x) || value > declaredMax(x))
        return false;
    const Holes* holes = holesOf(x.var());
    return holes == nullptr || !holes->has(x.orient(value)) ||
           holes->runAt(x.orient(value)).event != none;
}

Fact Domains::normal(Fact fact) const {
    const Value value = fact.value();
    if (fact.isBound()) {
        if (value <= declaredMin(fact.view()))
            return Fact::always();
        return value > declaredMax(fact.view()) ? Fact::never() : fact;
    }
    const View x = View::of(fact.var());
    Fact equality = equal(x, value);
    if (!isDeclared(x, value))
        equality = Fact::never();
    else if (value == declaredMin(x))
        equality = value == declaredMax(x) ? Fact::always() : atMost(x, value);
    else if (value == declaredMax(x))
        equality = atLeast(x, value);
    return fact.isEqual() ? equality : !equality;
}

void Domains::setDeclared(VarId var, const IntervalSet& domain) {
    if (var >= varCount()) {
        holes_.resize(var + 1);
        lower_.resize(2 * varCount());
        declared_.resize(2 * varCount());
    }
    const View x = View::of(var);
    lower_[x.index()] = declared_[x.index()] = domain.front().min;
    lower_[(-x).index()] = declared_[(-x).index()] = -domain.back().max;
    holes_[var].reset();
    for (std::size_t i = 1; i < domain.size(); ++i)
        makeHoles(var).punch({domain[i - 1].max + 1, domain[i].min - 1}, none);
}

Holes& Domains::makeHoles(VarId var) {
    if (!holes_[var]) {
        const View x = View::of(var);
        holes_[var] = std::make_unique<Holes>(Interval{declaredMin(x), declaredMax(x)});
    }
    return *holes_[var];
}

} // namespace frond::detail
