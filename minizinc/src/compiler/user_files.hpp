#pragma once

#include "source/amendments.hpp"

#include <deque>
#include <functional>

namespace frond::detail::minizinc {

/// In lower case.
std::string extensionOf(const std::string& path);

/// What to tell the user of a source whose encoding was guessed.
std::string guessWarning(const Source& source);

struct UserFile {
    Source source;
    /// The same for every path that leads to it.
    std::string identity;
    /// The name of its copy.
    std::string copy;
    /// Else it is only included.
    bool isGiven = false;
    /// What leads its includes to the copies.
    Edits includes{};
    /// Whether its last item has no semicolon.
    bool isOpen = false;

    [[nodiscard]] bool isJson() const { return copy.ends_with(".json"); }
    [[nodiscard]] bool isData() const { return copy.ends_with(".dzn") || isJson(); }
};

/// What the compiler gets to see: the text of each file, by its name.
using Draft = std::map<std::string, std::string>;

/// The files of a model. The compiler sees only copies, which are plain UTF-8 however the files
/// were saved.
class UserFiles {
public:
    static constexpr std::size_t maxModelBytes = std::size_t{16} << 20;
    static constexpr std::size_t maxDataBytes = std::size_t{32} << 20;

    /// Reads at least one file, with all that it includes, except from the library. Throws
    /// `InputError`.
    UserFiles(const std::vector<std::string>& paths, std::string encoding,
              const std::function<bool(const std::string&)>& isInLibrary);

    [[nodiscard]] const std::deque<UserFile>& all() const { return files_; }
    [[nodiscard]] std::deque<UserFile>& all() { return files_; }
    [[nodiscard]] std::size_t tokenCount() const { return tokenCount_.value(); }
    /// One for each file whose encoding was guessed.
    [[nodiscard]] std::vector<std::string> warnings() const;

    /// For an `Outline`.
    [[nodiscard]] std::vector<const Source*> models() const;
    /// The copies, with these edits. Of two on one range, the later is outside.
    [[nodiscard]] Draft draft(std::initializer_list<const EditsByFile*> edits = {}) const;

    /// The compiler's messages with the user's names in place of the copies', and no long line.
    [[nodiscard]] std::string inUsersTerms(std::string messages) const;

private:
    UserFile& add(const std::string& path);
    void followIncludes(UserFile& file, const std::function<bool(const std::string&)>& isInLibrary);

    std::string encoding_;
    std::deque<UserFile> files_;
    TokenCount tokenCount_;
};

} // namespace frond::detail::minizinc
