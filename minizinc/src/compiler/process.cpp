// The streams of a child are files, so that neither side can block on a full pipe.

#include "compiler/process.hpp"

#include <frond/error.hpp>

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <thread>

namespace frond::detail {
namespace {

/// What a child gets as its streams.
struct Streams {
    Streams() { posix_spawn_file_actions_init(&actions); }
    Streams(const Streams&) = delete;
    Streams& operator=(const Streams&) = delete;
    ~Streams() { posix_spawn_file_actions_destroy(&actions); }

    void open(int stream, const std::string& path, int mode) {
        posix_spawn_file_actions_addopen(&actions, stream, path.c_str(), mode, 0);
    }

    posix_spawn_file_actions_t actions{};
};

std::vector<char*> pointersTo(std::vector<std::string>& strings) {
    std::vector<char*> pointers;
    pointers.reserve(strings.size() + 1);
    for (std::string& each : strings)
        pointers.push_back(each.data());
    pointers.push_back(nullptr);
    return pointers;
}

/// Starts a program in a process group, or with 0 in a new one. Returns an `errno`.
int spawn(pid_t& child, std::vector<std::string> command, std::vector<std::string> environment,
          const Streams& streams, pid_t group) {
    sigset_t blocked;
    sigset_t restored;
    sigemptyset(&blocked);
    sigemptyset(&restored);
    sigaddset(&restored, SIGTERM);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setpgroup(&attributes, group);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawnp(&child, command.front().c_str(), &streams.actions, &attributes,
                                   pointersTo(command).data(), pointersTo(environment).data());
    posix_spawnattr_destroy(&attributes);
    return error;
}

void waitFor(pid_t child) {
    while (waitpid(child, nullptr, 0) < 0 && errno == EINTR)
        continue;
}

/// Up to the first line break, or the end.
std::string readLine(int descriptor) {
    std::string line;
    for (char letter = 0;;) {
        const ssize_t count = ::read(descriptor, &letter, 1);
        if (count > 0 && letter != '\n')
            line += letter;
        else if (count >= 0 || errno != EINTR)
            return line;
    }
}

std::string unusedName() {
    std::random_device device;
    return "frond-" + std::to_string(std::uniform_int_distribution<std::uint64_t>()(device));
}

// A library cannot catch its program's signals or crashes, but the end of a socket shows them all.
// The janitor makes the folder itself, so that there never is one without a janitor. A process that
// is about to end may still add a file, so one removal may not be enough.
constexpr const char* janitorScript = R"(
trap '' HUP INT PIPE TERM
fault=$(command -p mkdir -m 700 -- "$1" 2>&1) || { echo "${fault##*: }"; exit; }
echo made
read line
kill -s TERM -- "-$$"
for try in 1 2 3 4 5 6 7 8; do command -p rm -rf -- "$1" && break; done
kill -s KILL -- "-$$")";

} // namespace

ScratchFolder::ScratchFolder() {
    const char* const given = std::getenv("TMPDIR");
    std::error_code error;
    // The compiler names files by their real paths.
    path_ =
        std::filesystem::canonical(given && *given != '\0' ? given : "/tmp", error) / unusedName();
    if (!error)
        error.assign(startJanitor(), std::generic_category());
    if (const std::string answer = error ? error.message() : readLine(lifeline_);
        answer != "made") {
        dismissJanitor();
        throw Error("a temporary folder cannot be made (see TMPDIR): " +
                    (answer.empty() ? "/bin/sh ended early" : answer));
    }
}

ScratchFolder::~ScratchFolder() {
    dismissJanitor();
    // In case it was killed.
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

int ScratchFolder::startJanitor() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        return errno;
    Streams streams;
    posix_spawn_file_actions_adddup2(&streams.actions, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams.actions, ends[0], STDOUT_FILENO);
    streams.open(STDERR_FILENO, "/dev/null", O_WRONLY);
    const int error =
        spawn(janitor_, {"/bin/sh", "-c", janitorScript, "sh", path_}, {}, streams, 0);
    janitor_ = error == 0 ? janitor_ : 0;
    close(ends[0]);
    lifeline_ = ends[1];
    return error;
}

void ScratchFolder::dismissJanitor() const {
    if (lifeline_ >= 0) {
        shutdown(lifeline_, SHUT_RDWR); // A fork of this process may have it open too.
        close(lifeline_);
    }
    if (janitor_ != 0)
        waitFor(janitor_);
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

std::optional<ProcessOutput> ScratchFolder::run(std::vector<std::string> command,
                                                std::string_view input,
                                                const std::function<bool()>& shouldStop) const {
    Streams streams;
    streams.open(STDIN_FILENO, write("in", input), O_RDONLY);
    streams.open(STDOUT_FILENO, write("out", ""), O_WRONLY);
    streams.open(STDERR_FILENO, write("errors", ""), O_WRONLY);
    std::vector<std::string> environment{"TMPDIR=" + path_};
    for (char** each = environ; *each; ++each)
        if (!std::string_view(*each).starts_with("TMPDIR="))
            environment.emplace_back(*each);
    pid_t child = 0;
    if (const int error =
            spawn(child, std::move(command), std::move(environment), streams, janitor_))
        throw std::system_error(error, std::generic_category());

    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (shouldStop()) {
            kill(child, SIGKILL);
            waitFor(child);
            return {};
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return ProcessOutput{WIFEXITED(status) && WEXITSTATUS(status) == 0, read("out"),
                         read("errors")};
}

} // namespace frond::detail
