// The streams of a child are files, so that neither side can block on a full pipe.

#include "compiler/process.hpp"

#include <frond/error.hpp>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

namespace frond::detail {
namespace {

pid_t spawn(std::vector<std::string>& command, std::string_view input,
            const ScratchFolder& folder) {
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& argument : command)
        arguments.push_back(argument.data());
    arguments.push_back(nullptr);
    const std::string in = folder.write("in", input);
    const std::string out = folder.write("out", "");
    const std::string errors = folder.write("errors", "");

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, out.c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, errors.c_str(), O_WRONLY, 0);
    posix_spawnattr_t ownGroup;
    posix_spawnattr_init(&ownGroup);
    posix_spawnattr_setflags(&ownGroup, POSIX_SPAWN_SETPGROUP);
    pid_t child = 0;
    const int error =
        posix_spawnp(&child, arguments[0], &streams, &ownGroup, arguments.data(), environ);
    posix_spawnattr_destroy(&ownGroup);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0)
        throw std::system_error(error, std::generic_category());
    return child;
}

} // namespace

ScratchFolder::ScratchFolder() {
    std::error_code error;
    path_ = std::filesystem::temp_directory_path(error) / "frond-XXXXXX";
    if (!error && !mkdtemp(path_.data()))
        error.assign(errno, std::generic_category());
    if (error)
        throw Error("a temporary folder cannot be made (see TMPDIR): " + error.message());
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::path(std::string_view name) const {
    return path_ + '/' + std::string(name);
}

std::string ScratchFolder::write(std::string_view name, std::string_view content) const {
    if (std::ofstream file(path(name), std::ios::binary); !(file << content).flush())
        throw Error(path(name) + ": cannot be written");
    return path(name);
}

std::string ScratchFolder::read(std::string_view name) const {
    const std::ifstream file(path(name), std::ios::binary);
    if (!file)
        throw Error(path(name) + ": cannot be read");
    std::ostringstream content;
    content << file.rdbuf();
    return std::move(content).str();
}

std::optional<ProcessOutput> runProcess(std::vector<std::string> command, std::string_view input,
                                        const std::function<bool()>& shouldStop) {
    const ScratchFolder folder;
    const pid_t child = spawn(command, input, folder);
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (shouldStop()) {
            kill(-child, SIGKILL);
            waitpid(child, &status, 0);
            return {};
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    return ProcessOutput{WIFEXITED(status) && WEXITSTATUS(status) == 0, folder.read("out"),
                         folder.read("errors")};
}

} // namespace frond::detail
