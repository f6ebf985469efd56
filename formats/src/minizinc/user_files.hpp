#pragma once

#include "minizinc/process.hpp"
#include "minizinc/rewriter.hpp"

#include <frond/flatzinc.hpp>

#include <deque>

namespace frond::detail::minizinc {

/// In lower case.
std::string extensionOf(const std::string& path);

/// The compiler's messages from the first error on. A warning is a paragraph, and the line that it
/// names is not the one at fault.
std::string withoutWarnings(std::string messages);

struct UserFile {
    Source source;
    /// The same for every path that leads to it.
    std::string identity;
    /// The name of its copy.
    std::string copy;

    [[nodiscard]] bool isData() const { return copy.ends_with(".dzn") || copy.ends_with(".json"); }
};

/// The files of a model, and a folder for copies of them. The compiler sees only the copies, which
/// are plain UTF-8 however the files were saved.
class UserFiles {
public:
    /// For a file that is not data. Its tokens take far more room than its text.
    static constexpr std::size_t maxModelBytes = std::size_t{16} << 20;

    /// Reads at least one file. Throws `InputError`.
    explicit UserFiles(const std::vector<std::string>& paths);

    [[nodiscard]] const ScratchFolder& folder() const { return folder_; }
    /// Following an include adds to them, and moves none.
    [[nodiscard]] const std::deque<UserFile>& all() const { return files_; }
    /// The paths of the copies of those that were not only included.
    [[nodiscard]] const std::vector<std::string>& given() const { return given_; }

    /// An include that names a file beside the one that includes it is the user's too.
    Redirect includesOf(const UserFile& file);
    /// Writes the copies, with no change but to their includes.
    void copyAsWritten();

    /// The compiler's messages with the user's names in place of the copies', and no long line.
    [[nodiscard]] std::string inUsersTerms(std::string messages) const;
    /// An error at the first place of the user's that the messages of a failed run name.
    [[nodiscard]] InputError refusal(const std::string& cause, std::string messages) const;

    /// Passes the compiled model to `read`. A place in it would mean nothing to the user, so any
    /// `InputError` names the first file instead.
    template <class Read>
    auto readCompiled(const Read& read) const {
        try {
            return read(readSource(folder_.path("model.fzn"), {.maxBytes = maxFlatZincBytes}));
        } catch (const InputError& error) {
            throw InputError(files_.front().source.name, 0, error.cause());
        }
    }

private:
    const UserFile& add(const std::string& path);

    ScratchFolder folder_;
    std::deque<UserFile> files_;
    std::vector<std::string> given_;
};

} // namespace frond::detail::minizinc
