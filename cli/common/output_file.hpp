#pragma once

#include <string>
#include <string_view>

namespace frond::cli {

/// A file that is written whole or not at all.
class OutputFile {
public:
    /// Throws `Error` if the file plainly cannot be written or is the file `input`, so that the
    /// user hears of it before a long search. It creates nothing.
    explicit OutputFile(std::string path, const std::string& input = {});

    /// Replaces the file in one step, or throws `Error` and leaves it as it was. A link is
    /// followed, and a pipe, a device or standard output is written in place.
    void write(std::string_view content) const;

private:
    [[noreturn]] void fail(int error) const;

    std::string path_;
    /// `path_` with links resolved.
    std::string target_;
    bool inPlace_ = false;
};

} // namespace frond::cli
