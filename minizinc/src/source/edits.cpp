#include "source/edits.hpp"

#include <algorithm>
#include <tuple>

namespace frond::detail::minizinc {

Range rangeOf(const Tokens& tokens, Span span) {
    return {tokens.offset(span.first), tokens.offset(span.end - 1) + tokens[span.end - 1].size()};
}

void Edits::wrap(Range range, std::string prefix, std::string suffix) {
    edits_.push_back({range, false, std::move(prefix), std::move(suffix)});
}

void Edits::replace(Range range, std::string text) {
    edits_.push_back({range, true, std::move(text), {}});
}

void Edits::add(const Edits& more) {
    edits_.insert(edits_.end(), more.edits_.begin(), more.edits_.end());
    appendix_ += more.appendix_;
}

std::string Edits::appliedTo(const std::string& text, bool isOpen) const {
    // Outermost first, and of two on one range the later.
    std::vector<Edit> sorted(edits_.rbegin(), edits_.rend());
    std::stable_sort(sorted.begin(), sorted.end(), [](const Edit& a, const Edit& b) {
        return std::tie(a.range.begin, b.range.end) < std::tie(b.range.begin, a.range.end);
    });
    std::string result;
    std::size_t copied = 0;
    std::vector<const Edit*> open;
    const auto copyUpTo = [&](std::size_t offset) {
        for (; !open.empty() && open.back()->range.end <= offset; open.pop_back()) {
            const std::size_t end = std::max(copied, open.back()->range.end);
            result.append(text, copied, end - copied).append(open.back()->suffix);
            copied = end;
        }
        result.append(text, copied, std::max(copied, offset) - copied);
        copied = std::max(copied, offset);
    };
    for (const Edit& edit : sorted) {
        if (edit.range.begin < copied)
            continue;
        copyUpTo(edit.range.begin);
        result += edit.prefix;
        if (edit.replaces) {
            result.append(std::count(text.data() + copied, text.data() + edit.range.end, '\n'),
                          '\n');
            copied = edit.range.end;
        } else {
            open.push_back(&edit);
        }
    }
    copyUpTo(text.size());
    return appendix_.empty() ? result : result + (isOpen ? "\n;\n" : "\n") + appendix_;
}

std::string literalOf(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\' || c == '\n')
            literal += '\\';
        literal += c == '\n' ? 'n' : c;
    }
    return literal + '"';
}

std::string indexSetOf(const std::string& array, std::size_t dimension, std::size_t dimensions) {
    const std::string which =
        '_' + std::to_string(dimension + 1) + "of" + std::to_string(dimensions);
    return "index_set" + (dimensions > 1 ? which : "") + '(' + array + ')';
}

} // namespace frond::detail::minizinc
