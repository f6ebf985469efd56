#include "quote.hpp"

namespace frond::detail {

std::string lowerCase(std::string text) {
    for (char& c : text)
        if (c >= 'A' && c <= 'Z')
            c += 'a' - 'A';
    return text;
}

std::string printable(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte >= 0x80 && byte < 0xA0 && result.ends_with('\xC2')) // U+0080..U+009F
            result.back() = ' ';
        else
            result += byte < 0x20 || byte == 0x7F ? ' ' : c;
    }
    return result;
}

std::string shortened(std::string_view text, std::size_t length) {
    if (text.size() <= length)
        return printable(text);
    while (length > 0 && !startsCharacter(text[length]))
        --length;
    return printable(text.substr(0, length)) + "...";
}

std::string quote(std::string_view text) {
    return "'" + shortened(text, 40) + "'";
}

std::string escapeMarkup(std::string_view text) {
    std::string escaped;
    for (const char each : text) {
        if (each == '&')
            escaped += "&amp;";
        else if (each == '<')
            escaped += "&lt;";
        else if (each == '>')
            escaped += "&gt;";
        else if (each == '"')
            escaped += "&quot;";
        else
            escaped += static_cast<unsigned char>(each) < ' ' ? ' ' : each;
        if (escaped.ends_with("\uFFFE") || escaped.ends_with("\uFFFF")) // XML has neither.
            escaped.back() = '\xBD';
    }
    return escaped;
}

} // namespace frond::detail
