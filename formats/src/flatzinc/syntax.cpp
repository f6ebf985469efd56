#include "flatzinc/syntax.hpp"

#include "quote.hpp"

#include <algorithm>
#include <cstdlib>

namespace frond::detail::flatzinc {

InputError errorAt(const Source& source, Offset offset, std::string cause) {
    const std::string_view before = std::string_view(source.text).substr(0, offset);
    const std::string_view lastLine = before.substr(before.rfind('\n') + 1);
    const auto line = 1 + std::count(before.begin(), before.end(), '\n');
    const auto column = 1 + std::count_if(lastLine.begin(), lastLine.end(), startsCharacter);
    return {source.name, static_cast<std::size_t>(line), std::move(cause),
            static_cast<std::size_t>(column)};
}

Summary Summary::of(std::span<const Expr> entries) {
    Summary all;
    for (const Expr& entry : entries) {
        all.types |= bitOf(entry.type);
        all.hasVariable |= entry.isVariable;
        if (entry.isVariable)
            continue;
        all.isIncreasing &= entry.number > all.max;
        all.min = std::min(all.min, entry.number);
        all.max = std::max(all.max, entry.number);
        all.magnitude +=
            std::min(std::abs(entry.number), std::numeric_limits<Value>::max() - all.magnitude);
    }
    return all;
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
