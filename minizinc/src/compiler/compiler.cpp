#include "compiler/compiler.hpp"

#include <frond/flatzinc.hpp>

#include <system_error>

namespace frond::detail::minizinc {
namespace {

ProcessOutput runMiniZinc(Compiler::Arguments arguments, std::string_view input,
                          const std::function<bool()>& shouldStop) {
    arguments.insert(arguments.begin(), "minizinc");
    try {
        if (std::optional<ProcessOutput> output =
                runProcess(std::move(arguments), input, shouldStop))
            return std::move(*output);
        throw Stopped();
    } catch (const std::system_error& error) {
        throw Error("minizinc cannot be run (" + error.code().message() +
                    "); MiniZinc models need it: install the package minizinc, as with "
                    "'sudo apt install minizinc'");
    }
}

/// In an output model that MiniZinc 2.6.4 has written to a file, `"\(x)"` shows an enum as a
/// number.
bool mayLoseEnums(const UserFiles& files) {
    return files.folder().read("model.ozn").find("format(") != std::string::npos &&
           files.all().front().source.text.find("enum") != std::string::npos;
}

} // namespace

Compiler::Compiler(UserFiles& files, Arguments flags, const Limits& limits)
    : files_(&files), flags_(std::move(flags)), shouldStop_([limits] { return limits.reached(); }) {
}

Compiler Compiler::withPatience(Limits::Seconds patience) const {
    Compiler impatient = *this;
    const auto limits = std::make_shared<std::optional<Limits>>();
    impatient.shouldStop_ = [shouldStop = shouldStop_, limits, patience] {
        if (!*limits)
            limits->emplace(patience, std::stop_token());
        return shouldStop() || (*limits)->reached();
    };
    return impatient;
}

Compiler::Arguments Compiler::commandFor(Arguments arguments, UserFiles::Which which) const {
    const Arguments paths = files_->given(which);
    arguments.insert(arguments.begin(), paths.begin(), paths.end());
    arguments.insert(arguments.begin(), flags_.begin(), flags_.end());
    return arguments;
}

ProcessOutput Compiler::run(Arguments arguments, UserFiles::Which which) const {
    return runMiniZinc(commandFor(std::move(arguments), which), "", shouldStop_);
}

ProcessOutput Compiler::compile(Arguments arguments) const {
    const ScratchFolder& folder = files_->folder();
    arguments.insert(arguments.end(), {"--compile", "--fzn", folder.path("model.fzn"), "--ozn",
                                       folder.path("model.ozn")});
    return run(std::move(arguments));
}

Source Compiler::compiled() const {
    Source flat = readSource(files_->folder().path("model.fzn"), {.maxBytes = maxFlatZincBytes});
    flat.name = files_->all().front().source.name;
    return flat;
}

ProcessOutput Compiler::show(const std::string& flatSolution) const {
    const std::string end = "----------\n";
    const ScratchFolder& folder = files_->folder();
    Arguments command{"--ozn-file", folder.path("model.ozn")};
    // Then compile again, with a stand-in for the solver that prints the solution and quits.
    if (mayLoseEnums(*files_))
        command = commandFor({"--fzn-cmd", "sed", "--fzn-flag", "/^-----/q", "--fzn-flag",
                              folder.write("solution", flatSolution + end)},
                             UserFiles::Which::ModelsAndData);
    ProcessOutput output =
        runMiniZinc(std::move(command), flatSolution + end, [] { return false; });
    if (output.out.ends_with(end))
        output.out.resize(output.out.size() - end.size());
    return output;
}

std::string withoutWarnings(std::string messages) {
    for (std::size_t end = 0;
         messages.starts_with("Warning:") && (end = messages.find("\n\n")) != std::string::npos;)
        messages.erase(0, end + 2);
    return messages;
}

} // namespace frond::detail::minizinc
