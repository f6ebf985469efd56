#pragma once

#include <string>
#include <string_view>

namespace frond::detail {

/// Whether a byte of UTF-8 is the first of its character.
inline bool startsCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// An ASCII letter, a digit or an underscore, in any locale.
inline bool isWordCharacter(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_' || isDigit(c);
}

/// Changes ASCII letters only.
std::string lowerCase(std::string text);

/// UTF-8 text with a space for each control character, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// Printable, and cut short with dots if it has more than `length` bytes.
std::string shortened(std::string_view text, std::size_t length);

/// A piece of the user's text for an error message: printable, in quotes, and cut short if long.
std::string quote(std::string_view text);

/// UTF-8 text as the content or an attribute of an HTML or XML element.
std::string escapeMarkup(std::string_view text);

} // namespace frond::detail
