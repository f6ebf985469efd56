#pragma once

#include <frond/error.hpp>

#include <cstddef>
#include <optional>
#include <string>

namespace frond {

/// A file that cannot be read or understood. `what()` is `file:line:column: cause`, without the
/// parts that are not known.
class InputError : public Error {
public:
    InputError(std::string file, std::size_t line, std::string cause,
               std::optional<std::size_t> column = {});

    [[nodiscard]] const std::string& file() const { return file_; }
    /// Counted from 1. It is 0 when the fault lies with the whole file, such as a missing one.
    [[nodiscard]] std::size_t line() const { return line_; }
    /// Counted from 1.
    [[nodiscard]] std::optional<std::size_t> column() const { return column_; }
    [[nodiscard]] const std::string& cause() const { return cause_; }

private:
    std::string file_;
    std::size_t line_;
    std::optional<std::size_t> column_;
    std::string cause_;
};

} // namespace frond
