#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frond::detail {

struct ProcessOutput {
    bool succeeded = false;
    std::string out;
    std::string errors;
};

/// A private folder for temporary files, and the programs that run in it. All of them go with this
/// object, or with this process, however that ends. Failures throw `Error`.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] std::string path(std::string_view name) const;
    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view content) const;
    [[nodiscard]] std::string read(std::string_view name) const;

    /// Runs a program from `PATH`, with no shell and with this folder as its `TMPDIR`, and waits
    /// for it. Ctrl-C does not reach it; instead it is killed, and nothing is returned, once
    /// `shouldStop` says so. Throws `std::system_error` if it cannot be started.
    std::optional<ProcessOutput> run(std::vector<std::string> command, std::string_view input,
                                     const std::function<bool()>& shouldStop) const;

private:
    /// Returns an `errno`.
    int startJanitor();
    void dismissJanitor() const;

    std::string path_;
    /// A process that makes the folder, leads the group of those programs, and cleans up when
    /// `lifeline_` closes.
    pid_t janitor_ = 0;
    int lifeline_ = -1;
};

} // namespace frond::detail
