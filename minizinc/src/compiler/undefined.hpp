#pragma once

#include "compiler/user_files.hpp"

namespace frond::detail::minizinc {

/// An expression with no value, which makes the comparison around it false.
struct Undefined {
    std::size_t file = 0;
    std::size_t line = 0;
    /// Such as `index 5 is outside 1..4, with i = 4`.
    std::string cause;
};

/// Those that the compiler's warnings tell of.
std::vector<Undefined> undefinedIn(const std::string& messages, const UserFiles& files);

} // namespace frond::detail::minizinc
