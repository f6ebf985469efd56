#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frond::cli {

/// A file that is written whole or not at all.
class OutputFile {
public:
    /// Throws `Error` if the file plainly cannot be written or is one of the `inputs`, so that the
    /// user hears of it before a long search. It creates nothing.
    OutputFile(std::string path, const std::vector<std::string>& inputs);

    /// Whether writing it would replace what was written to `other`.
    [[nodiscard]] bool replaces(const OutputFile& other) const;

    /// Replaces the file in one step, or throws `Error` and leaves it as it was. A link is
    /// followed, and a pipe, a device, standard output or standard error is written in place.
    void write(std::string_view content) const;

private:
    [[noreturn]] void fail(int error) const;

    std::string path_;
    /// `path_` with links resolved.
    std::string target_;
    bool inPlace_ = false;
};

/// The file that a flag names, if it is given. Also throws `Error` if it is the `other` output.
std::optional<OutputFile> outputFile(const std::optional<std::string>& path,
                                     const std::vector<std::string>& inputs,
                                     const std::optional<OutputFile>& other = {});

} // namespace frond::cli
