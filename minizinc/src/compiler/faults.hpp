// Finds the user's file and line for what goes wrong in or after the compiler. Where that takes
// further runs, they get a moment only; after it, no line is given.
#pragma once

#include "compiler/compiler.hpp"

namespace frond::detail::minizinc {

/// For a run that failed: `cause`, and then what the compiler said.
InputError refusal(const Compiler& compiler, const std::string& cause, const std::string& errors);

/// For a fault in the compiled model, such as a float variable.
InputError atItsOrigin(const Compiler& compiler, const InputError& fault);

/// Passes a compiled model to `read`, and gives the user's place to any `InputError`.
template <class Read>
auto readCompiled(const Compiler& compiler, const Source& flat, const Read& read) {
    try {
        return read(flat);
    } catch (const InputError& fault) {
        throw atItsOrigin(compiler, fault);
    }
}

} // namespace frond::detail::minizinc
