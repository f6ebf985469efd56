#pragma once

#include "flatzinc/syntax.hpp"

namespace frond::detail::flatzinc {

struct Token {
    enum class Kind : std::uint8_t { Word, Integer, Float, String, Symbol, End };

    Kind kind = Kind::End;
    Offset offset = 0;
    std::uint32_t line = 1;
    /// As written, so that no two tokens of different kinds have the same text.
    std::string_view text{};
    Value integer = 0;
};

/// Cuts a source into tokens, without allocating. Throws `InputError` at what is none.
class Lexer {
public:
    explicit Lexer(const Source& source);

    [[nodiscard]] const Token& peek() const { return token_; }
    /// Returns the next token and moves past it. At the end it stays there.
    Token take();
    /// Moves past the next token if it is this word or symbol.
    bool accept(std::string_view text) {
        const bool matches = token_.text == text;
        if (matches)
            scan();
        return matches;
    }

private:
    void scan();
    void skipBlanks();
    Token::Kind scanToken();
    Token::Kind scanNumber();
    bool scanFloatTail();
    void scanString();
    [[noreturn]] void fail(std::string cause) const;

    const Source& source_;
    /// The text ends in a NUL, which ends every token, so no scan compares against its length.
    const char* next_;
    std::uint32_t line_ = 1;
    Token token_;
};

} // namespace frond::detail::flatzinc
