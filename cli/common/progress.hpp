#pragma once

#include <frond/result.hpp>

#include <chrono>
#include <string>

namespace frond::cli {

/// One line on standard error that each report overwrites, and that is gone at the end. It writes
/// nothing unless standard error is a terminal.
class Progress {
public:
    Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    /// Shows `text` after the seconds since the start.
    void report(const std::string& text);
    /// Makes way for other output.
    void clear();

private:
    /// Overwrites with spaces, which every terminal understands.
    void show(const std::string& line);

    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    bool onTerminal_;
    std::size_t shown_ = 0;
};

/// Such as `objective 12, bound 9, gap 25.00%`, as far as the result has them.
std::string standing(const Result& result);
/// The statistics as a line for a person.
std::string summary(const Statistics& stats);

} // namespace frond::cli
