#pragma once

#include "compiler/process.hpp"
#include "source/rewriter.hpp"

#include <deque>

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

    [[nodiscard]] bool isJson() const { return copy.ends_with(".json"); }
    [[nodiscard]] bool isData() const { return copy.ends_with(".dzn") || isJson(); }
};

/// The files of a model, and a folder for copies of them. The compiler sees only the copies, which
/// are plain UTF-8 however the files were saved.
class UserFiles {
public:
    static constexpr std::size_t maxModelBytes = std::size_t{16} << 20;
    static constexpr std::size_t maxDataBytes = std::size_t{32} << 20;

    /// Reads at least one file, with all that it includes, and copies them. Throws `InputError`.
    UserFiles(const std::vector<std::string>& paths, std::string encoding);

    [[nodiscard]] const ScratchFolder& folder() const { return folder_; }
    /// Following an include adds to them, and moves none.
    [[nodiscard]] const std::deque<UserFile>& all() const { return files_; }
    [[nodiscard]] std::deque<UserFile>& all() { return files_; }
    [[nodiscard]] std::size_t tokenCount() const { return tokenCount_.value(); }
    /// One for each file whose encoding was guessed.
    [[nodiscard]] std::vector<std::string> warnings() const;

    enum class Which { Models, ModelsAndData };
    /// The paths of the copies of those that were given.
    [[nodiscard]] std::vector<std::string> given(Which which = Which::ModelsAndData) const;

    /// An include that names a file beside the one that includes it is the user's too.
    Redirect includesOf(const UserFile& file);
    /// Writes `text` as the copy of `file`, with no change but to its includes.
    void copy(const UserFile& file, const Source& text);
    void copyAsWritten();

    /// The compiler's messages with the user's names in place of the copies', and no long line.
    [[nodiscard]] std::string inUsersTerms(std::string messages) const;

private:
    UserFile& add(const std::string& path);

    std::string encoding_;
    ScratchFolder folder_;
    std::deque<UserFile> files_;
    TokenCount tokenCount_;
};

} // namespace frond::detail::minizinc
