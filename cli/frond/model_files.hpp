#pragma once

#include <frond/dimacs.hpp>
#include <frond/minizinc.hpp>

namespace frond::cli {

/// Such as `.mzn`, in lower case however the name is written.
std::string extensionOf(const std::string& path);

bool isDimacs(const std::string& path);
/// Reads the only one of the files, and prints the warnings.
DimacsProblem loadDimacs(const std::vector<std::string>& paths, const std::string& encoding);

/// Says so if the text may have the wrong letters.
void noteGuessedEncoding(const Source& source);

/// The configuration that was built or installed with this program, wherever both are now.
std::string solverConfiguration();

/// `loadMiniZinc` with the library that came with this program, or `loadDimacs`. It prints the
/// warnings.
std::optional<MiniZincProblem> loadModelFiles(const std::vector<std::string>& paths,
                                              MiniZincOptions options = {});

} // namespace frond::cli
