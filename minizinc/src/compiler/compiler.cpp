#include "compiler/compiler.hpp"

#include <frond/flatzinc.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <filesystem>
#include <system_error>

namespace frond::detail::minizinc {
namespace {

ProcessOutput runMiniZinc(const ScratchFolder& folder, Compiler::Arguments arguments,
                          std::string_view input, const std::function<bool()>& shouldStop) {
    arguments.insert(arguments.begin(), "minizinc");
    try {
        std::optional<ProcessOutput> output = folder.run(std::move(arguments), input, shouldStop);
        if (!output)
            throw Stopped();
        const std::string prefix = folder.path("");
        std::string& errors = output->errors;
        for (std::size_t at = 0; (at = errors.find(prefix, at)) != std::string::npos; ++at)
            errors.replace(at, prefix.size(), "/");
        return std::move(*output);
    } catch (const std::system_error& error) {
        throw Error("minizinc cannot be run (" + error.code().message() +
                    "); MiniZinc models need it: install the package minizinc, as with "
                    "'sudo apt install minizinc'");
    }
}

/// In an output model that MiniZinc 2.6.4 has written to a file, `"\(x)"` shows an enum as a
/// number.
bool mayLoseEnums(const std::string& outputModel, const UserFiles& files) {
    return outputModel.find("format(") != std::string::npos &&
           std::any_of(files.all().begin(), files.all().end(), [](const UserFile& file) {
               return file.source.text.find("enum") != std::string::npos;
           });
}

} // namespace

Compiler::Compiler(const UserFiles& files, Arguments flags, const Limits& limits)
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

ProcessOutput Compiler::runIn(const ScratchFolder& folder, const Draft& draft,
                              Arguments arguments) const {
    Arguments command = flags_;
    command.insert(command.end(), {"-I", folder.path("")});
    for (const auto& [name, text] : draft)
        folder.write(name, text);
    for (const UserFile& file : files_->all())
        if (file.isGiven && draft.contains(file.copy))
            command.push_back(folder.path(file.copy));
    command.insert(command.end(), arguments.begin(), arguments.end());
    return runMiniZinc(folder, std::move(command), "", shouldStop_);
}

ProcessOutput Compiler::run(const Draft& draft, Arguments arguments) const {
    return runIn(ScratchFolder(), draft, std::move(arguments));
}

Compilation Compiler::compile(const Draft& draft, Arguments arguments) const {
    const ScratchFolder folder;
    arguments.insert(arguments.end(), {"--compile", "--fzn", folder.path("model.fzn"), "--ozn",
                                       folder.write("model.ozn", "")});
    ProcessOutput output = runIn(folder, draft, std::move(arguments));
    Compilation compiled{output.succeeded, std::move(output.errors)};
    if (!compiled.succeeded)
        return compiled;
    const std::string& name = files_->all().front().source.name;
    try {
        compiled.flat = readSource(folder.path("model.fzn"), {.maxBytes = maxFlatZincBytes});
    } catch (const InputError& fault) {
        throw InputError(name, 0, fault.cause());
    }
    compiled.flat.name = name;
    compiled.isInconsistent =
        compiled.flat.text.find("constraint bool_eq(false,true)") != std::string::npos;
    compiled.outputModel = folder.read("model.ozn");
    return compiled;
}

ProcessOutput Compiler::show(const Draft& draft, const std::string& outputModel,
                             const std::string& flatSolution) const {
    const std::string end = "----------\n";
    const ScratchFolder folder;
    ProcessOutput output;
    if (!mayLoseEnums(outputModel, *files_))
        output = runMiniZinc(folder, {"--ozn-file", folder.write("model.ozn", outputModel)},
                             flatSolution + end, shouldStop_);
    // MiniZinc cannot read back every output model that it writes. Then compile again, with a
    // stand-in for the solver that prints the solution and quits.
    if (!output.succeeded)
        output = runIn(folder, draft,
                       {"--fzn-cmd", "sed", "--fzn-flag", "/^-----/q", "--fzn-flag",
                        folder.write("solution", flatSolution + end)});
    if (output.out.ends_with(end))
        output.out.resize(output.out.size() - end.size());
    return output;
}

std::function<bool(const std::string&)> libraryTest(const Limits& limits) {
    return [limits, library = std::optional<std::string>()](const std::string& name) mutable {
        if (!library) {
            const auto folders =
                nlohmann::json::parse(runMiniZinc(ScratchFolder(), {"--config-dirs"}, "",
                                                  [&] { return limits.reached(); })
                                          .out,
                                      nullptr, false);
            library = folders.is_object() ? folders.value("mznStdlibDir", "") : "";
        }
        // Frond's other files only replace those of the standard library.
        std::error_code ignored;
        return name == "frond_explain.mzn" || name == "frond_half_reified.mzn" ||
               std::filesystem::is_regular_file(*library + "/std/" + name, ignored);
    };
}

std::string withoutWarnings(std::string messages) {
    for (std::size_t end = 0;
         messages.starts_with("Warning:") && (end = messages.find("\n\n")) != std::string::npos;)
        messages.erase(0, end + 2);
    return messages;
}

} // namespace frond::detail::minizinc
