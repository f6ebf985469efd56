#include "model_files.hpp"

#include "common/console.hpp"

#include <cctype>
#include <filesystem>

namespace frond::cli {

std::string extensionOf(const std::string& path) {
    std::string extension = std::filesystem::path(path).extension();
    for (char& c : extension)
        c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return extension;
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
    options.solver = solverConfiguration();
    std::optional<MiniZincProblem> loaded = loadMiniZinc(paths, options);
    if (loaded)
        printWarnings("frond", loaded->warnings);
    return loaded;
}

} // namespace frond::cli
