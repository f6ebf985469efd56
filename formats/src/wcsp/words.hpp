#pragma once

#include <frond/source.hpp>
#include <frond/value.hpp>

#include <limits>
#include <string_view>

namespace frond::detail::wcsp {

/// A place in a file of words between white space. A copy reads on from there by itself.
class Words {
public:
    static constexpr Value largest = std::numeric_limits<Value>::max();

    explicit Words(const Source& source) : source_(&source), rest_(source.text) {}

    /// That of the last word.
    [[nodiscard]] std::size_t line() const { return line_; }
    [[noreturn]] void fail(const std::string& cause) const;

    /// Empty at the end of the file.
    std::string_view next();
    /// `12` or `12.0`. One past 64 bits reads as `largest`, since files write "forbidden" that way.
    /// A message calls it `what`.
    Value number(const char* what, Value min = 0, Value max = largest);

private:
    const Source* source_;
    std::string_view rest_;
    std::size_t line_ = 1;
};

} // namespace frond::detail::wcsp
