#pragma once

#include "propagation/definition.hpp"

#include <ostream>
#include <string_view>

namespace frond::detail {

inline void printArgument(std::ostream& out, const IntVar& variable) {
    out << variable.name();
}
inline void printArgument(std::ostream& out, Value value) {
    out << value;
}
inline void printArgument(std::ostream& out, const std::string& text) {
    out << text;
}
template <class Item>
void printArgument(std::ostream& out, const std::vector<Item>& items) {
    printList(out, items);
}

/// Writes `name(a, b, c)`, where each argument is a variable, a value, or a list of either.
template <class First, class... Rest>
void printCall(std::ostream& out, std::string_view name, const First& first, const Rest&... rest) {
    printArgument(out << name << '(', first);
    (printArgument(out << ", ", rest), ...);
    out << ')';
}

} // namespace frond::detail
