#pragma once

#include "quote.hpp"

namespace frond::detail {

/// An HTML element whose content is plain text.
inline std::string element(const std::string& tag, std::string_view text,
                           const std::string& attributes = "") {
    return '<' + tag + attributes + '>' + escapeMarkup(text) + "</" + tag + '>';
}

inline std::string aside(std::string_view text) {
    return element("span", text, " class=\"aside\"");
}

} // namespace frond::detail
