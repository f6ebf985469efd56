#pragma once

#include "source/tokens.hpp"

#include <string>

namespace frond::detail::minizinc {

/// Bytes of a text.
struct Range {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// The span must not be empty.
Range rangeOf(const Tokens& tokens, Span span);

/// Changes to a MiniZinc file that leave each line where it was. They may come in any order, but
/// their ranges must nest. What lies within a replaced range goes with it.
class Edits {
public:
    void wrap(Range range, std::string prefix, std::string suffix);
    void replace(Range range, std::string text);
    /// Adds items after the last.
    void append(const std::string& items) { appendix_ += items; }
    void add(const Edits& more);

    [[nodiscard]] bool isEmpty() const { return edits_.empty() && appendix_.empty(); }
    /// `isOpen` says that the last item has no semicolon.
    [[nodiscard]] std::string appliedTo(const std::string& text, bool isOpen = false) const;

private:
    struct Edit {
        Range range;
        bool replaces;
        std::string prefix;
        std::string suffix;
    };

    std::vector<Edit> edits_;
    std::string appendix_;
};

/// Text as a MiniZinc string literal.
std::string literalOf(std::string_view text);
/// The MiniZinc expression for an array's index set in one of its dimensions, counted from 0.
std::string indexSetOf(const std::string& array, std::size_t dimension, std::size_t dimensions);

} // namespace frond::detail::minizinc
