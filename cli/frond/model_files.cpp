#include "model_files.hpp"

#include "common/console.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>

namespace frond::cli {
namespace {

MiniZincProblem forQuestions(DimacsProblem formula) {
    using ValueNames = std::map<Value, std::string>;
    const auto truth = std::make_shared<const ValueNames>(ValueNames{{0, "false"}, {1, "true"}});
    MiniZincProblem problem;
    problem.model = std::move(formula.model);
    for (const BoolVar& variable : formula.variables)
        problem.variables.push_back({variable.name(), variable, truth});
    return problem;
}

} // namespace

std::string extensionOf(const std::string& path) {
    std::string extension = std::filesystem::path(path).extension();
    for (char& c : extension)
        c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return extension;
}

bool isDimacs(const std::string& path) {
    return extensionOf(path) == ".cnf" || extensionOf(path) == ".dimacs";
}

DimacsProblem loadDimacs(const std::vector<std::string>& paths, const std::string& encoding) {
    if (paths.size() > 1)
        throw InputError(paths[1], 0, "a DIMACS formula takes no other file");
    const Source source = readSource(paths.front(), {encoding});
    DimacsProblem problem = readDimacs(source);
    noteGuessedEncoding(source);
    printWarnings("frond", problem.warnings);
    return problem;
}

void noteGuessedEncoding(const Source& source) {
    if (source.guessedEncoding)
        printNote("frond",
                  source.name + " was read as Windows-1252; if names look wrong, give --encoding");
}

std::string solverConfiguration() {
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::path programs = fs::read_symlink("/proc/self/exe", error).parent_path();
    for (const char* data : {FROND_BIN_TO_DATA, "../share"})
        if (const fs::path file = programs / data / "minizinc/solvers/frond.msc";
            fs::exists(file, error))
            return file.lexically_normal();
    return "org.frond.frond"; // MiniZinc may know it from its own search path.
}

std::optional<MiniZincProblem> loadModelFiles(const std::vector<std::string>& paths,
                                              MiniZincOptions options) {
    if (std::any_of(paths.begin(), paths.end(), isDimacs))
        return forQuestions(loadDimacs(paths, options.encoding));
    options.solver = solverConfiguration();
    std::optional<MiniZincProblem> loaded = loadMiniZinc(paths, options);
    if (loaded)
        printWarnings("frond", loaded->warnings);
    return loaded;
}

} // namespace frond::cli
