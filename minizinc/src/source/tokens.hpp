#pragma once

#include <frond/source.hpp>

#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <vector>

namespace frond::detail::minizinc {

/// The tokens `first` up to, but not including, `end`.
struct Span {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t size() const { return end - first; }
    [[nodiscard]] Span from(std::size_t index) const { return {index, end}; }
    [[nodiscard]] Span upTo(std::size_t index) const { return {first, index}; }
};

/// The size of a model with its data, which sets what it costs the compiler to find a fault.
class TokenCount {
public:
    static constexpr std::size_t limit = 4'000'000;

    /// A comma between two entries does not count. Throws `InputError` past the limit.
    void add(const Source& source);
    [[nodiscard]] std::size_t value() const { return count_; }

private:
    std::size_t count_ = 0;
};

/// A MiniZinc or JSON file as tokens with their brackets matched: enough to see the outline of an
/// item. It judges nothing; what is malformed is left for the compiler to report.
class Tokens {
public:
    /// The source must be shorter than 4 GiB, and outlive them.
    explicit Tokens(const Source& source);

    [[nodiscard]] Span all() const { return {0, tokens_.size()}; }
    /// Empty past the end.
    [[nodiscard]] std::string_view operator[](std::size_t index) const {
        return index < tokens_.size() ? text_.substr(tokens_[index].offset, tokens_[index].length)
                                      : "";
    }
    [[nodiscard]] std::size_t line(std::size_t index) const { return tokens_[index].line; }
    [[nodiscard]] bool isWord(std::size_t index) const;
    /// Where a token starts in the source.
    [[nodiscard]] std::size_t offset(std::size_t index) const { return tokens_[index].offset; }

    /// The index after a token, or after the whole group that it opens: `(`, `[`, `{` or `if`.
    [[nodiscard]] std::size_t skip(std::size_t index) const {
        return index < tokens_.size() ? tokens_[index].closer + 1 : index;
    }
    /// What lies between an opening token and its closer.
    [[nodiscard]] Span inside(std::size_t opener) const {
        return {opener + 1, std::max<std::size_t>(opener + 1, tokens_[opener].closer)};
    }
    /// These two look only outside nested groups.
    [[nodiscard]] std::optional<std::size_t>
    find(Span span, std::initializer_list<std::string_view> wanted) const;
    [[nodiscard]] std::vector<Span> split(Span span,
                                          std::initializer_list<std::string_view> separators) const;
    /// The items without their semicolons, or the members of a JSON object.
    [[nodiscard]] std::vector<Span> items() const;
    /// What the item gives a value to, as in `n = 3` or `"n": 3`; else nothing.
    [[nodiscard]] std::string_view assignedName(Span item) const;
    /// At any depth.
    [[nodiscard]] bool contains(Span span, std::string_view wanted) const;
    /// As written, but on one line and without comments.
    [[nodiscard]] std::string spell(Span span) const;

private:
    /// Small, since a data file may have millions.
    struct Token {
        std::uint32_t offset = 0;
        std::uint32_t length = 0;
        std::uint32_t line = 1;
        /// Its own index, unless it opens a group.
        std::uint32_t closer = 0;
    };

    void matchBrackets();

    std::string_view text_;
    std::deque<Token> tokens_;
};

} // namespace frond::detail::minizinc
