#pragma once

#include "source/tokens.hpp"

namespace frond::detail::minizinc {

/// If the item declares variables: constraints that make the compiler spell out their names, such
/// as `slot[Lunch]`, and the names of their values. `number` ties the two together.
std::string namingItems(const Tokens& tokens, Span item, std::size_t number);

/// Text as a MiniZinc string literal.
std::string literalOf(std::string_view text);

} // namespace frond::detail::minizinc
