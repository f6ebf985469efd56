#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frond::detail {

/// A private folder for temporary files, which goes with this object. Failures throw `Error`.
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

private:
    std::string path_;
};

struct ProcessOutput {
    bool succeeded = false;
    std::string out;
    std::string errors;
};

/// Runs a program from `PATH`, with no shell, and waits for it. Ctrl-C does not reach it; instead
/// it is killed, and nothing is returned, once `shouldStop` says so. Throws `std::system_error` if
/// it cannot be started.
std::optional<ProcessOutput> runProcess(std::vector<std::string> command, std::string_view input,
                                        const std::function<bool()>& shouldStop);

} // namespace frond::detail
