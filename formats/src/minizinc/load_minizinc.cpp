// From the user's files, through rewritten copies and the compiler, to a model.

#include "input/quote.hpp"
#include "minizinc/compiler.hpp"
#include "minizinc/flat_model.hpp"
#include "minizinc/rewriter.hpp"

#include <frond/flatzinc.hpp>

#include <algorithm>
#include <deque>
#include <filesystem>

namespace frond {
namespace detail::minizinc {
namespace {

namespace fs = std::filesystem;

/// A file of the user's, and its copy in the compiler's folder.
struct File {
    Source source;
    fs::path identity;
    std::string copy;
    /// The first lines of constraint items that get no switch.
    std::set<std::size_t> permanent{};
    std::vector<ItemLines> switched{};
};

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

    std::optional<MiniZincModel> load() {
        for (bool isKnownToCompile = false;; isKnownToCompile = true) {
            const Outline outline = writeRewritten();
            const std::optional<ProcessOutput> output = compile();
            if (!output)
                return std::nullopt;
            if (output->succeeded) {
                MiniZincModel loaded =
                    loadFlat([&](const Source& flat) { return loadSwitched(flat, outline.sites); });
                loaded.warnings = std::move(warnings_);
                return loaded;
            }
            if (hideReification(output->errors))
                continue;
            if (!isKnownToCompile && !checkAsWritten())
                return std::nullopt;
            if (!makePermanent(output->errors))
                throw refusal(output->errors);
        }
    }

private:
    /// A file of the folder hides one of the same name in MiniZinc's library.
    [[nodiscard]] std::optional<ProcessOutput> compile() const {
        std::vector<std::string> arguments{"--solver", solver_, "-I", folder_.path("")};
        for (const std::string& copy : given_)
            arguments.push_back(folder_.path(copy));
        return runCompiler(std::move(arguments), folder_, limits_);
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

    Outline writeRewritten() {
        Outline outline;
        // NOLINTNEXTLINE(modernize-loop-convert): includes add to `files_` inside the loop.
        for (std::size_t i = 0; i < files_.size(); ++i) {
            File& file = files_[i];
            Rewritten copy =
                file.copy.ends_with(".dzn") || file.copy.ends_with(".json")
                    ? Rewritten{file.source.text, {}}
                    : rewritten(file.source, includesOf(file), file.permanent, outline);
            folder_.write(file.copy, copy.text);
            file.switched = std::move(copy.switched);
        }
        return outline;
    }

    /// Throws if the fault lies with the files as the user wrote them. False if it was stopped.
    bool checkAsWritten() {
        for (const File& file : files_)
            folder_.write(file.copy, redirected(file.source, includesOf(file)));
        const std::optional<ProcessOutput> output = compile();
        if (output && !output->succeeded)
            throw refusal(output->errors);
        if (output)
            loadFlat(loadPlain);
        return output.has_value();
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

    /// The last resort for a constraint that compiles only without a switch.
    bool makePermanent(const std::string& messages) {
        for (File& file : files_) {
            const std::size_t line = lineNamedIn(messages, file);
            for (const ItemLines item : file.switched) {
                if (line < item.first || line > item.last)
                    continue;
                file.permanent.insert(item.first);
                warnings_.push_back(file.source.name + ':' + std::to_string(item.first) +
                                    ": MiniZinc cannot compile this constraint as one that may be "
                                    "dropped, so it counts as permanent");
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] InputError refusal(std::string messages) const {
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
        return {culprit->source.name, line, "MiniZinc cannot compile this:\n" + messages};
    }

    /// A place in the compiled text would mean nothing to the user.
    MiniZincModel loadFlat(const std::function<MiniZincModel(const Source&)>& load) const {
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
    std::vector<std::string> warnings_;
};

} // namespace
} // namespace detail::minizinc

std::optional<MiniZincModel> loadMiniZinc(const std::vector<std::string>& paths,
                                          const MiniZincOptions& options) {
    using namespace detail::minizinc;
    if (paths.empty())
        throw Error("loadMiniZinc needs a model file");
    if (paths.size() == 1 && paths.front().ends_with(".fzn"))
        return loadPlain(readSource(paths.front(), {.maxBytes = maxFlatZincBytes}));
    return Project(paths, options).load();
}

} // namespace frond
