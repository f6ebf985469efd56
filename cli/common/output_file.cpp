#include "common/output_file.hpp"

#include <frond/error.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

namespace frond::cli {
namespace {

namespace fs = std::filesystem;

fs::path folderOf(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

/// Those of the file that is replaced, or else those that a new file gets.
mode_t permissionsFor(const std::string& path) {
    if (struct stat old{}; stat(path.c_str(), &old) == 0)
        return old.st_mode & 0777;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/// Standard output or error, if the path leads to it, as `/dev/stdout` does. Replacing such a file
/// would lose what was printed to it.
std::optional<int> standardStreamAt(const std::string& path) {
    struct stat file {};
    struct stat output {};
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
        if (stat(path.c_str(), &file) == 0 && fstat(stream, &output) == 0 &&
            file.st_dev == output.st_dev && file.st_ino == output.st_ino)
            return stream;
    return {};
}

/// Returns 0 or the first error's number.
int writeAndClose(int file, std::string_view content, bool sync) {
    int error = 0;
    while (error == 0 && !content.empty()) {
        const ssize_t written = ::write(file, content.data(), content.size());
        if (written < 0)
            error = errno;
        else
            content.remove_prefix(static_cast<std::size_t>(written));
    }
    if (error == 0 && sync && fsync(file) != 0)
        error = errno;
    if (close(file) != 0 && error == 0)
        error = errno;
    return error;
}

} // namespace

OutputFile::OutputFile(std::string path, const std::vector<std::string>& inputs)
    : path_(std::move(path)), target_(path_) {
    std::error_code error;
    const fs::file_status status = fs::status(path_, error);
    if (path_.empty() || fs::is_directory(status))
        fail(path_.empty() ? ENOENT : EISDIR);
    if (error && error != std::errc::no_such_file_or_directory)
        fail(error.value());
    for (const std::string& input : inputs)
        if (fs::is_regular_file(status) && fs::equivalent(path_, input, error))
            throw Error(path_ + ": cannot be written: it is the input");
    if (fs::exists(status) && access(path_.c_str(), W_OK) != 0)
        fail(errno);
    inPlace_ = fs::is_other(status) || standardStreamAt(path_);
    if (inPlace_)
        return;
    while (fs::is_symlink(target_, error))
        target_ = folderOf(target_) / fs::read_symlink(target_);
    if (access(folderOf(target_).c_str(), W_OK | X_OK) != 0)
        fail(errno);
}

bool OutputFile::replaces(const OutputFile& other) const {
    std::error_code ignored;
    return !inPlace_ && fs::path(target_).filename() == fs::path(other.target_).filename() &&
           fs::equivalent(folderOf(target_), folderOf(other.target_), ignored);
}

void OutputFile::write(std::string_view content) const {
    std::string draft = folderOf(target_) / ".frond-XXXXXX";
    const std::optional<int> stream = standardStreamAt(target_);
    const int file = !inPlace_ ? mkstemp(draft.data())
                     : stream  ? dup(*stream)
                               : open(target_.c_str(), O_WRONLY);
    if (file < 0)
        fail(errno);
    int error = writeAndClose(file, content, !inPlace_);
    if (!inPlace_) {
        // Some file systems have no permissions to set.
        chmod(draft.c_str(), permissionsFor(target_));
        if (error == 0 && rename(draft.c_str(), target_.c_str()) != 0)
            error = errno;
        if (error != 0)
            unlink(draft.c_str());
    }
    if (error != 0)
        fail(error);
}

void OutputFile::fail(int error) const {
    throw Error(path_ + ": cannot be written: " + std::generic_category().message(error));
}

std::optional<OutputFile> outputFile(const std::optional<std::string>& path,
                                     const std::vector<std::string>& inputs,
                                     const std::optional<OutputFile>& other) {
    if (!path)
        return {};
    OutputFile file(*path, inputs);
    if (other && file.replaces(*other))
        throw Error(*path + ": cannot be written: another flag names it too");
    return file;
}

} // namespace frond::cli
