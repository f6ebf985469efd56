#include "flatzinc/syntax.hpp"

#include "input/quote.hpp"

#include <algorithm>

namespace frond::detail::flatzinc {

InputError errorAt(const Source& source, Offset offset, std::string cause) {
    const std::string_view before = std::string_view(source.text).substr(0, offset);
    const std::string_view lastLine = before.substr(before.rfind('\n') + 1);
    const auto line = 1 + std::count(before.begin(), before.end(), '\n');
    const auto column = 1 + std::count_if(lastLine.begin(), lastLine.end(), startsCharacter);
    return {source.name, static_cast<std::size_t>(line), std::move(cause),
            static_cast<std::size_t>(column)};
}

std::string unescaped(const Expr& string) {
    const std::string_view text = string.text();
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool escaped = text[i] == '\\' && i + 1 < text.size();
        const char c = escaped ? text[++i] : text[i];
        plain += escaped && c == 'n' ? '\n' : escaped && c == 't' ? '\t' : c;
    }
    return plain;
}

const Expr* Annotated::annotation(std::string_view wanted) const {
    const auto found = std::find_if(annotations.begin(), annotations.end(),
                                    [&](const Expr& each) { return each.isAnnotation(wanted); });
    return found == annotations.end() ? nullptr : &*found;
}

} // namespace frond::detail::flatzinc
