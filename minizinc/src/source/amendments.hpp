// Changes that every compilation of a model gets, to make up for what the compiler does.
#pragma once

#include "source/outline.hpp"

namespace frond::detail::minizinc {

/// By the number of the file.
using EditsByFile = std::map<std::size_t, Edits>;

/// The compiler would fold `0.1 * n <= 0.3` into `n <= 2.9999999999999996`. So each decimal
/// constant that meets a variable is multiplied by a variable that only Frond knows to be 1.
EditsByFile hideDecimals(const Outline& outline);

/// MiniZinc 2.6 takes `var opt 1..0` for a contradiction, where it means a variable that is absent.
EditsByFile allowEmptyOptionals(const Outline& outline);

} // namespace frond::detail::minizinc
