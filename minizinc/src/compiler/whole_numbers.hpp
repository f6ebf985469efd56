#pragma once

#include "compiler/compiler.hpp"

namespace frond::detail::minizinc {

/// Where the model wants integers and a data file lists `12.0`, as spreadsheets write it, makes
/// that `12` in the file's text and its copy. Throws `InputError` at a fraction such as `2.5`.
void readWholeNumbers(UserFiles& files, const Compiler& compiler);

} // namespace frond::detail::minizinc
