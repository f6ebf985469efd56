#include "minizinc/user_files.hpp"

#include "input/quote.hpp"

#include <cstdlib>
#include <filesystem>
#include <sstream>

namespace frond::detail::minizinc {
namespace fs = std::filesystem;

std::string extensionOf(const std::string& path) {
    return lowerCase(fs::path(path).extension());
}

std::string withoutWarnings(std::string messages) {
    for (std::size_t end = 0;
         messages.starts_with("Warning:") && (end = messages.find("\n\n")) != std::string::npos;)
        messages.erase(0, end + 2);
    return messages;
}

UserFiles::UserFiles(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
        if (const std::string type = extensionOf(path);
            type != ".mzn" && type != ".dzn" && type != ".json")
            throw InputError(path, 0, "expected one .fzn file, or .mzn, .dzn and .json files");
        given_.push_back(folder_.path(add(path).copy));
    }
}

const UserFile& UserFiles::add(const std::string& path) {
    std::error_code ignored;
    UserFile added{{},
                   fs::weakly_canonical(path, ignored),
                   "user-" + std::to_string(files_.size()) + extensionOf(path)};
    for (const UserFile& file : files_)
        if (file.identity == added.identity && !file.identity.empty())
            return file;
    added.source =
        added.isData() ? readSource(path) : readSource(path, {.maxBytes = maxModelBytes});
    return files_.emplace_back(std::move(added));
}

Redirect UserFiles::includesOf(const UserFile& file) {
    return [this, &file](const std::string& name) {
        const fs::path path = fs::path(file.source.name).parent_path() / name;
        std::error_code ignored;
        return fs::is_regular_file(path, ignored) ? add(path.lexically_normal()).copy : name;
    };
}

void UserFiles::copyAsWritten() {
    // NOLINTNEXTLINE(modernize-loop-convert): includes add to `files_` inside the loop.
    for (std::size_t i = 0; i < files_.size(); ++i) {
        const UserFile& file = files_[i];
        folder_.write(file.copy,
                      file.isData() ? file.source.text : redirected(file.source, includesOf(file)));
    }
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

InputError UserFiles::refusal(const std::string& cause, std::string messages) const {
    messages = withoutWarnings(std::move(messages));
    const std::string said = inUsersTerms(messages);
    const std::string text = cause + (said.empty() ? ": it ended without a message" : ":\n" + said);
    for (const UserFile& file : files_) {
        const std::string place = folder_.path(file.copy) + ':';
        const std::size_t found = messages.find(place);
        if (found == std::string::npos)
            continue;
        const std::size_t line = std::strtoull(&messages[found + place.size()], nullptr, 10);
        // MiniZinc 2.6.4 counts the lines of JSON from 0.
        return {file.source.name, file.copy.ends_with(".json") ? line + 1 : line, text};
    }
    return {files_.front().source.name, 0, text};
}

} // namespace frond::detail::minizinc
