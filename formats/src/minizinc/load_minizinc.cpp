// From the user's files, through rewritten copies and the compiler, to a model.

#include "minizinc/compiler.hpp"
#include "minizinc/flat_model.hpp"
#include "minizinc/user_files.hpp"

#include <span>

namespace frond {
namespace detail::minizinc {
namespace {

/// The lines on which the constraint items of a file start, and those of them that get no switch.
struct ConstraintLines {
    std::set<std::size_t> all;
    std::set<std::size_t> permanent;
};

/// The constraint items that start on one line.
struct Item {
    ConstraintLines* file;
    std::size_t line;
};

/// The limits were reached while the compiler ran.
struct Stopped {};

class Project {
public:
    Project(const std::vector<std::string>& paths, const MiniZincOptions& options)
        : limits_(options.timeLimit, options.stopToken), solver_(options.solver), files_(paths) {}

    /// Throws `Stopped`.
    MiniZincProblem load() {
        if (!compileSwitched().succeeded) {
            checkAsWritten();
            switchWhatCanBe();
        }
        MiniZincProblem loaded = files_.readCompiled(
            [&](const Source& flat) { return loadSwitched(flat, outline_.sites); });
        for (std::size_t i = 0; i < lines_.size(); ++i)
            for (const std::size_t line : lines_[i].permanent)
                loaded.warnings.push_back(files_.all()[i].source.name + ':' + std::to_string(line) +
                                          ": the model compiles only while this constraint is "
                                          "certain to hold, so it counts as permanent");
        return loaded;
    }

private:
    /// A file of the folder hides one of the same name in MiniZinc's library.
    [[nodiscard]] ProcessOutput compile() const {
        // Each half-reified call keeps a Boolean of its own, so that it can be reified in full.
        std::vector<std::string> arguments{"--solver", solver_, "--no-chain-compression", "-I",
                                           files_.folder().path("")};
        std::optional<ProcessOutput> output = runCompiler(std::move(arguments), files_, limits_);
        if (!output)
            throw Stopped();
        return std::move(*output);
    }

    ProcessOutput compileSwitched() {
        writeRewritten();
        for (;;)
            if (ProcessOutput output = compile();
                output.succeeded || !hideReification(withoutWarnings(output.errors)))
                return output;
    }

    void writeRewritten() {
        outline_ = {};
        for (std::size_t i = 0; i < files_.all().size(); ++i) { // Includes add to them.
            const UserFile& file = files_.all()[i];
            lines_.resize(files_.all().size());
            Rewritten copy = file.isData() ? Rewritten{file.source.text, {}}
                                           : rewritten(file.source, files_.includesOf(file),
                                                       lines_[i].permanent, outline_);
            files_.folder().write(file.copy, copy.text);
            lines_[i].all = std::move(copy.constraintLines);
        }
    }

    /// Throws if the fault lies with the files as the user wrote them.
    void checkAsWritten() {
        files_.copyAsWritten();
        if (const ProcessOutput output = compile(); !output.succeeded)
            throw files_.refusal("MiniZinc cannot compile this", output.errors);
        files_.readCompiled(loadPlain);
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
        files_.folder().write(name, "");
        return true;
    }

    /// The last resort, as for a constraint that gives bounds which another needs: start with no
    /// switch, and add as many as still compile.
    void switchWhatCanBe() {
        std::vector<Item> items;
        for (ConstraintLines& file : lines_) {
            file.permanent = file.all;
            for (const std::size_t line : file.all)
                items.push_back({&file, line});
        }
        trySwitching(items);
        if (const ProcessOutput output = compileSwitched(); !output.succeeded)
            throw files_.refusal(
                "MiniZinc compiles this model, but not in the form that explaining needs",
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

    Limits limits_;
    std::string solver_;
    UserFiles files_;
    /// One for each file. A deque, so that adding one moves no other.
    std::deque<ConstraintLines> lines_;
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
    if (paths.size() == 1 && extensionOf(paths.front()) == ".fzn")
        return loadPlain(readSource(paths.front(), {.maxBytes = maxFlatZincBytes}));
    try {
        return Project(paths, options).load();
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

} // namespace frond
