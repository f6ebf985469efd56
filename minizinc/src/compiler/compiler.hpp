#pragma once

#include "compiler/process.hpp"
#include "compiler/user_files.hpp"
#include "limits.hpp"

#include <frond/value.hpp>

namespace frond::detail::minizinc {

/// Thrown when the limits are reached while the compiler runs.
struct Stopped {};

struct Compilation {
    bool succeeded = false;
    /// They call a file `/` and the name of its copy.
    std::string messages;
    /// Under the name of the user's first file.
    Source flat{};
    std::string outputModel{};
    /// The objective of `flat` is the model's times this.
    Value objectiveScale = 1;
    /// Whether the compiler found a contradiction, and so left nothing else.
    bool isInconsistent = false;
};

/// The program `minizinc`, run on a draft in a folder of its own. Each run throws `Stopped`, or
/// `Error` if the program cannot be started.
class Compiler {
public:
    using Arguments = std::vector<std::string>;

    /// Every run gets the `flags`.
    Compiler(const UserFiles& files, Arguments flags, const Limits& limits);
    /// The same compiler, which also stops this long after its first run begins.
    [[nodiscard]] Compiler withPatience(Limits::Seconds patience) const;

    [[nodiscard]] const UserFiles& files() const { return *files_; }

    /// Passes that, and those files of the draft that the user gave. Any other hides the library's
    /// file of that name.
    [[nodiscard]] ProcessOutput run(const Draft& draft, Arguments arguments) const;
    [[nodiscard]] Compilation compile(const Draft& draft, Arguments arguments = {}) const;
    /// Turns the text of `writeFlatZincSolution` into the output that the draft was compiled for.
    [[nodiscard]] ProcessOutput show(const Draft& draft, const std::string& outputModel,
                                     const std::string& flatSolution) const;

private:
    [[nodiscard]] ProcessOutput runIn(const ScratchFolder& folder, const Draft& draft,
                                      Arguments arguments) const;

    const UserFiles* files_;
    Arguments flags_;
    std::function<bool()> shouldStop_;
};

/// Tells whether an include names a file of MiniZinc's library, or of Frond's. It runs the compiler
/// when it is first asked.
std::function<bool(const std::string&)> libraryTest(const Limits& limits);

/// The compiler's messages from the first error on. A warning is a paragraph, and the line that it
/// names is not the one at fault.
std::string withoutWarnings(std::string messages);

} // namespace frond::detail::minizinc
