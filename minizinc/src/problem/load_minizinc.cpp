// From the user's files, through rewritten copies and the compiler, to a model.

#include "compiler/faults.hpp"
#include "compiler/whole_numbers.hpp"
#include "flatzinc/survey.hpp"
#include "problem/flat_model.hpp"

#include <frond/flatzinc.hpp>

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

class Project {
public:
    Project(const std::vector<std::string>& paths, const MiniZincOptions& options)
        : limits_(options.timeLimit, options.stopToken), files_(paths, options.encoding),
          // Each half-reified call keeps a Boolean of its own, so that it can be reified in full.
          // A file of the folder hides one of the same name in MiniZinc's library.
          compiler_(files_,
                    {"--solver", options.solver, "--no-chain-compression", "-I",
                     files_.folder().path("")},
                    limits_) {}

    /// Throws `Stopped`.
    MiniZincProblem load() {
        readWholeNumbers(compiler_);
        // Otherwise a fault costs two runs of the compiler, which is too long for a large input.
        const bool checksFirst = files_.tokenCount() > TokenCount::limit / 4;
        if (checksFirst)
            checkAsWritten();
        if (!compileSwitched().succeeded) {
            if (!checksFirst)
                checkAsWritten();
            switchWhatCanBe();
        }
        MiniZincProblem loaded = readCompiled(
            compiler_, [&](const Source& flat) { return loadSwitched(flat, outline_.sites); });
        loaded.warnings = files_.warnings();
        for (std::size_t i = 0; i < lines_.size(); ++i)
            for (const std::size_t line : lines_[i].permanent)
                loaded.warnings.push_back(files_.all()[i].source.name + ':' + std::to_string(line) +
                                          ": the model compiles only while this constraint is "
                                          "certain to hold, so it counts as permanent");
        return loaded;
    }

private:
    ProcessOutput compileSwitched() {
        writeRewritten();
        for (;;)
            if (ProcessOutput output = compiler_.compile();
                output.succeeded || !hideReification(withoutWarnings(output.errors)))
                return output;
    }

    void writeRewritten() {
        outline_ = {};
        lines_.resize(files_.all().size());
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            const UserFile& file = files_.all()[i];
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
        if (const ProcessOutput output = compiler_.compile(); !output.succeeded)
            throw refusal(compiler_, "MiniZinc cannot compile this", output);
        readCompiled(compiler_, [](const Source& flat) { flatzinc::survey(flat); });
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
            throw refusal(compiler_,
                          "MiniZinc compiles this model, but not in the form that explaining needs",
                          output);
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
    UserFiles files_;
    Compiler compiler_;
    /// One for each file.
    std::vector<ConstraintLines> lines_;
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
    if (paths.size() == 1 && extensionOf(paths.front()) == ".fzn") {
        const Source source = readSource(paths.front(), {options.encoding, maxFlatZincBytes});
        MiniZincProblem loaded = loadPlain(source);
        if (source.guessedEncoding)
            loaded.warnings.push_back(guessWarning(source));
        return loaded;
    }
    try {
        return Project(paths, options).load();
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

} // namespace frond
