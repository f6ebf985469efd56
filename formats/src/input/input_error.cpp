#include <frond/input_error.hpp>

#include <utility>

namespace frond {
namespace {

std::string place(std::string file, std::size_t line, std::optional<std::size_t> column) {
    if (line > 0)
        file += ':' + std::to_string(line);
    if (line > 0 && column)
        file += ':' + std::to_string(*column);
    return file;
}

} // namespace

InputError::InputError(std::string file, std::size_t line, std::string cause,
                       std::optional<std::size_t> column)
    : Error(place(file, line, column) + ": " + cause), file_(std::move(file)), line_(line),
      column_(column), cause_(std::move(cause)) {}

} // namespace frond
