#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace frond::cli {

/// Lines typed with editing, history and completion. libedit's state is global, so there may be
/// only one at a time.
class Terminal {
public:
    using Words = std::function<std::vector<std::string>()>;

    /// `words` gives all that Tab may complete to.
    explicit Terminal(Words words);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    /// Empty at the end of input. Ctrl-C abandons the line, and gives an empty one.
    [[nodiscard]] std::optional<std::string> read(const char* prompt) const;

private:
    Words words_;
};

} // namespace frond::cli
