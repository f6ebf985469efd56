#include "model/model_state.hpp"

#include <cmath>
#include <ostream>
#include <sstream>
#include <utility>

namespace frond {

using namespace detail;

namespace {

const Engine& engineOf(const IntVar& variable) {
    const Anchor* anchor = Access::anchor(variable);
    if (anchor == nullptr)
        throw Error("the variable handle is empty");
    if (anchor->state == nullptr)
        throw Error("the variable's model is gone");
    return anchor->state->engine;
}

} // namespace

Value IntVar::min() const {
    return engineOf(*this).store().min(View::of(index_));
}

Value IntVar::max() const {
    return engineOf(*this).store().max(View::of(index_));
}

std::int64_t IntVar::size() const {
    return engineOf(*this).store().size(View::of(index_));
}

bool IntVar::contains(Value value) const {
    return engineOf(*this).store().contains(View::of(index_), value);
}

bool IntVar::isFixed() const {
    return engineOf(*this).store().isFixed(View::of(index_));
}

Value IntVar::value() const {
    if (!isFixed())
        throw Error(name() + " has more than one value");
    return min();
}

std::vector<Interval> IntVar::domain() const {
    return engineOf(*this).store().members(index_);
}

std::string IntVar::name() const {
    return engineOf(*this).variables().name(index_);
}

std::string IntVar::valueName(Value value) const {
    return engineOf(*this).variables().valueName(index_, value);
}

BoolVar::BoolVar(const IntVar& variable) : IntVar(variable) {
    const Store& store = engineOf(variable).store();
    const View x = View::of(Access::id(variable));
    if (store.declaredMin(x) < 0 || store.declaredMax(x) > 1)
        throw Error(name() + " is not Boolean: it was declared with values other than 0 and 1");
}

void detail::refuseInexact(long double number) {
    std::ostringstream text;
    text.precision(number == std::trunc(number) ? 20 : 15);
    text << number;
    throw Error("the number " + text.str() + " cannot be held exactly as a signed 64-bit integer");
}

std::ostream& operator<<(std::ostream& out, const std::vector<Interval>& values) {
    const char* separator = "";
    for (const auto [min, max] : values) {
        if (min <= max)
            out << std::exchange(separator, ", ") << min;
        if (min < max)
            out << (min + 1 == max ? ", " : "..") << max;
    }
    return out;
}

} // namespace frond
