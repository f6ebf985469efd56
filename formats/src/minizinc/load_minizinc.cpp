// From the user's files, through rewritten copies and the compiler, to a model.

#include "minizinc/compiler.hpp"
#include "minizinc/flat_model.hpp"
#include "minizinc/rewriter.hpp"

#include <frond/flatzinc.hpp>

#include <deque>
#include <filesystem>
#include <span>

namespace frond {
namespace detail::minizinc {
namespace {

namespace fs = std::filesystem;

/// A file of the user's, and its copy in the compiler's folder.
struct File {
    Source source;
    fs::path identity;
    std::string copy;
    /// The lines on which its constraint items start, and those of them that get no switch.
    std::set<std::size_t> constraintLines{};
    std::set<std::size_t> permanent{};
};

/// The constraint items that start on one line.
struct Item {
    File* file;
    std::size_t line;
};

/// The limits were reached while the compiler ran.
struct Stopped {};

/// A warning is a paragraph, and the line that it names is not the one at fault.
std::string withoutWarnings(std::string messages) {
    for (std::size_t end = 0;
         messages.starts_with("Warning:") && (end = messages.find("\n\n")) != std::string::npos;)
        messages.erase(0, end + 2);
    return messages;
}

class Project {
public:
    Project(const std::vector<std::string>& paths, const MiniZincOptions& options)
        : limits_(options.timeLimit, options.stopToken), solver_(options.solver) {
        for (const std::string& path : paths) {
            if (!path.ends_with(".mzn") && !path.ends_with(".dzn") && !path.ends_with(".json"))
                throw InputError(path, 0, "expected one .fzn file, or .mzn, .dzn and .json files");
            given_.push_back(add(path).copy);
        }
    }

    /// Throws `Stopped`.
    MiniZincProblem load() {
        if (!compileSwitched().succeeded) {
            checkAsWritten();
            switchWhatCanBe();
        }
        MiniZincProblem loaded =
            loadFlat([&](const Source& flat) { return loadSwitched(flat, outline_.sites); });
        for (const File& file : files_)
            for (const std::size_t line : file.permanent)
                loaded.warnings.push_back(file.source.name + ':' + std::to_string(line) +
                                          ": the model compiles only while this constraint is "
                                          "certain to hold, so it counts as permanent");
        return loaded;
    }

private:
    /// A file of the folder hides one of the same name in MiniZinc's library.
    [[nodiscard]] ProcessOutput compile() const {
        // Each half-reified call keeps a Boolean of its own, so that it can be reified in full.
        std::vector<std::string> arguments{"--solver", solver_, "--no-chain-compression", "-I",
                                           folder_.path("")};
        for (const std::string& copy : given_)
            arguments.push_back(folder_.path(copy));
        std::optional<ProcessOutput> output = runCompiler(std::move(arguments), folder_, limits_);
        if (!output)
            throw Stopped();
        output->errors = withoutWarnings(output->errors);
        return std::move(*output);
    }

    ProcessOutput compileSwitched() {
        writeRewritten();
        for (;;)
            if (ProcessOutput output = compile();
                output.succeeded || !hideReification(output.errors))
                return output;
    }

    const File& add(const std::string& path) {
        std::error_code ignored;
        const fs::path identity = fs::weakly_canonical(path, ignored);
        for (const File& file : files_)
            if (file.identity == identity && !identity.empty())
                return file;
        const std::string copy =
            "user-" + std::to_string(files_.size()) + fs::path(path).extension().string();
        return files_.emplace_back(File{readSource(path), identity, copy});
    }

    /// An include that names a file beside the one that includes it is the user's too.
    Redirect includesOf(const File& file) {
        return [this, &file](const std::string& name) {
            const fs::path path = fs::path(file.source.name).parent_path() / name;
            std::error_code ignored;
            return fs::is_regular_file(path, ignored) ? add(path.lexically_normal()).copy : name;
        };
    }

    void writeRewritten() {
        outline_ = {};
        // NOLINTNEXTLINE(modernize-loop-convert): includes add to `files_` inside the loop.
        for (std::size_t i = 0; i < files_.size(); ++i) {
            File& file = files_[i];
            Rewritten copy =
                file.copy.ends_with(".dzn") || file.copy.ends_with(".json")
                    ? Rewritten{file.source.text, {}}
                    : rewritten(file.source, includesOf(file), file.permanent, outline_);
            folder_.write(file.copy, copy.text);
            file.constraintLines = std::move(copy.constraintLines);
        }
    }

    /// Throws if the fault lies with the files as the user wrote them.
    void checkAsWritten() {
        for (const File& file : files_)
            folder_.write(file.copy, redirected(file.source, includesOf(file)));
        if (const ProcessOutput output = compile(); !output.succeeded)
            throw refusal("MiniZinc cannot compile this", output.errors);
        loadFlat(loadPlain);
    }

    /// The library's reified form of some global constraints only aborts. With that file hidden,
    /// the compiler puts the constraint's own definition under the switch.
    bool hideReification(const std::string& messages) {
        const std::size_t end = messages.find("_reif.mzn");
        const std::size_t start = messages.rfind("fzn_", end);
        if (end == std::string::npos || start == std::string::npos)
            return false;
        const std::string name = messages.substr(start, end - start) + "_reif.mzn";
        if (name.find_first_of("/ \n") != std::string::npos || !hidden_.insert(name).second)
            return false;
        folder_.write(name, "");
        return true;
    }

    /// The line that the compiler's messages name first in a file, or 0.
    [[nodiscard]] std::size_t lineNamedIn(const std::string& messages, const File& file) const {
        const std::string place = folder_.path(file.copy) + ':';
        const std::size_t found = messages.find(place);
        return found == std::string::npos
                   ? 0
                   : std::strtoull(messages.c_str() + found + place.size(), nullptr, 10);
    }

    /// The last resort, as for a constraint that gives bounds which another needs: start with no
    /// switch, and add as many as still compile.
    void switchWhatCanBe() {
        std::vector<Item> items;
        for (File& file : files_) {
            file.permanent = file.constraintLines;
            for (const std::size_t line : file.constraintLines)
                items.push_back({&file, line});
        }
        trySwitching(items);
        if (const ProcessOutput output = compileSwitched(); !output.succeeded)
            throw refusal("MiniZinc compiles this model, but not in the form that explaining needs",
                          output.errors);
    }

    void trySwitching(std::span<const Item> items) {
        for (const Item item : items)
            item.file->permanent.erase(item.line);
        if (compileSwitched().succeeded)
            return;
        for (const Item item : items)
            item.file->permanent.insert(item.line);
        if (items.size() > 1) {
            trySwitching(items.first(items.size() / 2));
            trySwitching(items.subspan(items.size() / 2));
        }
    }

    [[nodiscard]] InputError refusal(const std::string& cause, std::string messages) const {
        const File* culprit = &files_.front();
        std::size_t line = 0;
        for (const File& file : files_) {
            if (line == 0 && (line = lineNamedIn(messages, file)) != 0)
                culprit = &file;
            const std::string copy = folder_.path(file.copy);
            for (std::size_t at = 0; (at = messages.find(copy, at)) != std::string::npos;
                 at += file.source.name.size())
                messages.replace(at, copy.size(), file.source.name);
        }
        messages.erase(messages.find_last_not_of(" \n") + 1);
        return {culprit->source.name, line, cause + ":\n" + messages};
    }

    /// A place in the compiled text would mean nothing to the user.
    MiniZincProblem loadFlat(const std::function<MiniZincProblem(const Source&)>& load) const {
        try {
            return load(readSource(folder_.path("model.fzn"), {.maxBytes = maxFlatZincBytes}));
        } catch (const InputError& error) {
            throw InputError(files_.front().source.name, 0, error.cause());
        }
    }

    Limits limits_;
    std::string solver_;
    ScratchFolder folder_;
    /// A deque, so that adding one moves no other.
    std::deque<File> files_;
    /// The copies of those that were not only included.
    std::vector<std::string> given_;
    std::set<std::string> hidden_;
    Outline outline_;
};

} // namespace
} // namespace detail::minizinc

std::optional<MiniZincProblem> loadMiniZinc(const std::vector<std::string>& paths,
                                            const MiniZincOptions& options) {
    using namespace detail::minizinc;
    if (paths.empty())
        throw Error("loadMiniZinc needs a model file");
    if (paths.size() == 1 && paths.front().ends_with(".fzn"))
        return loadPlain(readSource(paths.front(), {.maxBytes = maxFlatZincBytes}));
    try {
        return Project(paths, options).load();
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

} // namespace frond
