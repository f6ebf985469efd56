#pragma once

#include "compiler/user_files.hpp"
#include "limits.hpp"

namespace frond::detail::minizinc {

/// Thrown when the limits are reached while the compiler runs.
struct Stopped {};

/// The program `minizinc`, run on the copies of the user's files. Each run throws `Stopped`, or
/// `Error` if the program cannot be started.
class Compiler {
public:
    using Arguments = std::vector<std::string>;

    /// Every run gets the `flags`.
    Compiler(UserFiles& files, Arguments flags, const Limits& limits);
    /// The same compiler, which also stops this long after its first run begins.
    [[nodiscard]] Compiler withPatience(Limits::Seconds patience) const;

    [[nodiscard]] UserFiles& files() const { return *files_; }

    [[nodiscard]] ProcessOutput run(Arguments arguments,
                                    UserFiles::Which which = UserFiles::Which::ModelsAndData) const;
    /// Leaves `model.fzn` and `model.ozn` in the folder of the copies.
    [[nodiscard]] ProcessOutput compile(Arguments arguments = {}) const;
    [[nodiscard]] Source compiled() const;
    /// Turns the text of `writeFlatZincSolution` into the output that the model was compiled for.
    /// No limit stops it.
    [[nodiscard]] ProcessOutput show(const std::string& flatSolution) const;

private:
    [[nodiscard]] Arguments commandFor(Arguments arguments, UserFiles::Which which) const;

    UserFiles* files_;
    Arguments flags_;
    std::function<bool()> shouldStop_;
};

/// The compiler's messages from the first error on. A warning is a paragraph, and the line that it
/// names is not the one at fault.
std::string withoutWarnings(std::string messages);

} // namespace frond::detail::minizinc
