#include "compiler/user_files.hpp"

#include "flatzinc/parser.hpp"
#include "quote.hpp"

#include <filesystem>
#include <sstream>

namespace frond::detail::minizinc {
namespace fs = std::filesystem;
namespace {

bool isFlatZincInJson(const Source& source) {
    const Tokens tokens(source);
    std::set<std::string_view> keys;
    for (const Span member : tokens.items())
        keys.insert(tokens.assignedName(member));
    return keys.contains("constraints") && keys.contains("solve");
}

} // namespace

std::string extensionOf(const std::string& path) {
    return lowerCase(fs::path(path).extension());
}

std::string guessWarning(const Source& source) {
    return source.name + ": read as Windows-1252; if names look wrong, give its encoding";
}

UserFiles::UserFiles(const std::vector<std::string>& paths, std::string encoding,
                     const std::function<bool(const std::string&)>& isInLibrary)
    : encoding_(std::move(encoding)) {
    for (const std::string& path : paths) {
        if (const std::string type = extensionOf(path);
            type != ".mzn" && type != ".dzn" && type != ".json")
            throw InputError(path, 0, "expected one .fzn file, or .mzn, .dzn and .json files");
        add(path).isGiven = true;
    }
    if (files_.front().isJson() && isFlatZincInJson(files_.front().source))
        throw InputError(paths.front(), 0, flatzinc::jsonRefusal);
    // NOLINTNEXTLINE(modernize-loop-convert): includes add to `files_` inside the loop.
    for (std::size_t i = 0; i < files_.size(); ++i)
        if (!files_[i].isData())
            followIncludes(files_[i], isInLibrary);
}

UserFile& UserFiles::add(const std::string& path) {
    std::error_code ignored;
    UserFile added;
    added.identity = fs::weakly_canonical(path, ignored);
    added.copy = "user-" + std::to_string(files_.size()) + extensionOf(path);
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

// As in MiniZinc, the library comes first, and then the folder of the file that includes.
void UserFiles::followIncludes(UserFile& file,
                               const std::function<bool(const std::string&)>& isInLibrary) {
    const Tokens tokens(file.source);
    file.isOpen = tokens.all().size() > 0 && tokens[tokens.all().end - 1] != ";";
    for (const Span item : tokens.items()) {
        const std::string_view literal = tokens[item.first + 1];
        if (tokens[item.first] != "include" || literal.size() <= 2 || literal.front() != '"')
            continue;
        const std::string name(literal.substr(1, literal.size() - 2));
        const fs::path path = fs::path(file.source.name).parent_path() / name;
        if (std::error_code ignored; fs::is_regular_file(path, ignored) &&
                                     (fs::path(name).is_absolute() || !isInLibrary(name)))
            file.includes.replace(rangeOf(tokens, {item.first + 1, item.first + 2}),
                                  literalOf(add(path.lexically_normal()).copy));
    }
}

std::vector<const Source*> UserFiles::models() const {
    std::vector<const Source*> sources;
    for (const UserFile& file : files_)
        sources.push_back(file.isData() ? nullptr : &file.source);
    return sources;
}

Draft UserFiles::draft(std::initializer_list<const EditsByFile*> edits) const {
    Draft draft;
    for (std::size_t i = 0; i < files_.size(); ++i) {
        Edits all = files_[i].includes;
        for (const EditsByFile* each : edits)
            if (const auto found = each->find(i); found != each->end())
                all.add(found->second);
        draft[files_[i].copy] = all.appliedTo(files_[i].source.text, files_[i].isOpen);
    }
    return draft;
}

std::string UserFiles::inUsersTerms(std::string messages) const {
    for (const UserFile& file : files_) {
        const std::string copy = '/' + file.copy;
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
