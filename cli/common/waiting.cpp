#include "common/waiting.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>

namespace frond::cli {

std::optional<Source> awaitSource(const std::string& path, const SourceOptions& options,
                                  SolveOptions& search) {
    using Seconds = std::chrono::duration<double>;
    constexpr int millisecondsBetweenPolls = 20;
    const bool isInput = path == "-";
    if (std::error_code ignored; !isInput && !std::filesystem::is_fifo(path, ignored))
        return readSource(path, options);
    const std::string name = isInput ? "<stdin>" : path;
    const auto start = std::chrono::steady_clock::now();
    const auto waited = [&] { return Seconds(std::chrono::steady_clock::now() - start); };

    pollfd stream{isInput ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_NONBLOCK), POLLIN,
                  0};
    std::string bytes;
    std::array<char, 1 << 16> chunk{};
    int error = stream.fd < 0 ? errno : 0;
    bool isStopped = false;
    while (error == 0 && !isStopped && bytes.size() <= options.maxBytes) {
        if (poll(&stream, 1, millisecondsBetweenPolls) > 0) {
            const ssize_t count = read(stream.fd, chunk.data(), chunk.size());
            if (count == 0)
                break;
            if (count > 0)
                bytes.append(chunk.data(), static_cast<std::size_t>(count));
            else if (errno != EAGAIN && errno != EINTR)
                error = errno;
        }
        isStopped = search.stopToken.stop_requested() ||
                    (search.timeLimit && waited() >= *search.timeLimit);
    }
    if (stream.fd >= 0)
        close(stream.fd);
    if (error != 0)
        throw InputError(name, 0, "cannot be read: " + std::generic_category().message(error));
    if (isStopped)
        return {};
    if (search.timeLimit)
        search.timeLimit = std::max(Seconds(0), *search.timeLimit - waited());
    return decodeSource(name, std::move(bytes), options);
}

} // namespace frond::cli
