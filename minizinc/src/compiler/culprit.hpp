// MiniZinc 2.6.4 knows no place for a number or for anything in JSON, so a type error there comes
// without one. MiniZinc 2.10 gives the declaration's place for a value of the wrong type. The item
// at fault is found by bisection: leave items out, and check the rest.
#pragma once

#include "compiler/compiler.hpp"

namespace frond::detail::minizinc {

struct Place {
    const UserFile* file = nullptr;
    std::size_t line = 0;
};

/// What the compiler writes for want of a place.
constexpr std::string_view noPlace = "unknown file:";

/// Whether it is a type error whose place is missing, or may be that of a declaration.
bool isVagueTypeError(std::string_view messages);

/// If several items have such an error, `messages` becomes that of the one found.
std::optional<Place> findCulprit(const Compiler& compiler, std::string& messages);

} // namespace frond::detail::minizinc
