#include "compiler/user_files.hpp"

#include "quote.hpp"

#include <filesystem>
#include <sstream>

namespace frond::detail::minizinc {
namespace fs = std::filesystem;

std::string extensionOf(const std::string& path) {
    return lowerCase(fs::path(path).extension());
}

std::string guessWarning(const Source& source) {
    return source.name + ": read as Windows-1252; if names look wrong, give its encoding";
}

UserFiles::UserFiles(const std::vector<std::string>& paths, std::string encoding)
    : encoding_(std::move(encoding)) {
    for (const std::string& path : paths) {
        if (const std::string type = extensionOf(path);
            type != ".mzn" && type != ".dzn" && type != ".json")
            throw InputError(path, 0, "expected one .fzn file, or .mzn, .dzn and .json files");
        add(path).isGiven = true;
    }
    copyAsWritten();
}

UserFile& UserFiles::add(const std::string& path) {
    std::error_code ignored;
    UserFile added{{},
                   fs::weakly_canonical(path, ignored),
                   "user-" + std::to_string(files_.size()) + extensionOf(path)};
    for (UserFile& file : files_)
        if (file.identity == added.identity && !file.identity.empty())
            return file;
    added.source = readSource(path, {encoding_, added.isData() ? maxDataBytes : maxModelBytes});
    tokenCount_.add(added.source);
    return files_.emplace_back(std::move(added));
}

std::vector<std::string> UserFiles::warnings() const {
    std::vector<std::string> warnings;
    for (const UserFile& file : files_)
        if (file.source.guessedEncoding)
            warnings.push_back(guessWarning(file.source));
    return warnings;
}

std::vector<std::string> UserFiles::given(Which which) const {
    std::vector<std::string> paths;
    for (const UserFile& file : files_)
        if (file.isGiven && (which == Which::ModelsAndData || !file.isData()))
            paths.push_back(folder_.path(file.copy));
    return paths;
}

Redirect UserFiles::includesOf(const UserFile& file) {
    return [this, &file](const std::string& name) {
        const fs::path path = fs::path(file.source.name).parent_path() / name;
        std::error_code ignored;
        return fs::is_regular_file(path, ignored) ? add(path.lexically_normal()).copy : name;
    };
}

void UserFiles::copy(const UserFile& file, const Source& text) {
    folder_.write(file.copy, file.isData() ? text.text : redirected(text, includesOf(file)));
}

void UserFiles::copyAsWritten() {
    // NOLINTNEXTLINE(modernize-loop-convert): includes add to `files_` inside the loop.
    for (std::size_t i = 0; i < files_.size(); ++i)
        copy(files_[i], files_[i].source);
}

std::string UserFiles::inUsersTerms(std::string messages) const {
    for (const UserFile& file : files_) {
        const std::string copy = folder_.path(file.copy);
        for (std::size_t at = 0; (at = messages.find(copy, at)) != std::string::npos;
             at += file.source.name.size())
            messages.replace(at, copy.size(), file.source.name);
    }
    // The compiler repeats the line at fault, which in a data file may be all of it.
    constexpr std::size_t longestLine = 300;
    std::istringstream lines(messages);
    std::string text;
    for (std::string line; std::getline(lines, line);)
        text += shortened(line, longestLine) + '\n';
    text.erase(text.find_last_not_of(" \n") + 1);
    return text;
}

} // namespace frond::detail::minizinc
