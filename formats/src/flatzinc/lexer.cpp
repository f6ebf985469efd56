#include "flatzinc/lexer.hpp"

#include "quote.hpp"

#include <charconv>
#include <limits>

namespace frond::detail::flatzinc {
namespace {

const char* skipWhile(const char* text, bool (*belongs)(char)) {
    while (belongs(*text))
        ++text;
    return text;
}

} // namespace

Lexer::Lexer(const Source& source) : source_(source), next_(source.text.c_str()) {
    if (source.text.size() >= std::numeric_limits<Offset>::max())
        throw InputError(source.name, 0, "longer than the limit of 4 GiB");
    scan();
}

Token Lexer::take() {
    const Token taken = token_;
    scan();
    return taken;
}

void Lexer::scan() {
    skipBlanks();
    const char* const start = next_;
    token_.offset = static_cast<Offset>(start - source_.text.data());
    token_.line = line_;
    token_.kind = scanToken();
    token_.text = {start, next_};
}

void Lexer::skipBlanks() {
    for (;; ++next_) {
        if (*next_ == '%')
            next_ = skipWhile(next_, [](char c) { return c != '\n' && c != '\0'; });
        if (*next_ == '\n')
            ++line_;
        else if (*next_ != ' ' && (*next_ < '\t' || *next_ > '\r'))
            return;
    }
}

Token::Kind Lexer::scanToken() {
    const char c = *next_;
    if (isDigit(c) || (c == '-' && isDigit(next_[1])))
        return scanNumber();
    if (isWordCharacter(c)) {
        next_ = skipWhile(next_, isWordCharacter);
        return Token::Kind::Word;
    }
    if (c == '"') {
        scanString();
        return Token::Kind::String;
    }
    if ((c == ':' || c == '.') && next_[1] == c) {
        next_ += 2;
        return Token::Kind::Symbol;
    }
    if (c == ',' || c == ';' || c == ':' || c == '=' || c == '(' || c == ')' || c == '[' ||
        c == ']' || c == '{' || c == '}') {
        ++next_;
        return Token::Kind::Symbol;
    }
    if (token_.offset == source_.text.size())
        return Token::Kind::End;
    const char* const end = skipWhile(next_ + 1, [](char byte) { return !startsCharacter(byte); });
    const std::string found = quote({next_, end});
    fail(found == "' '"        ? "unexpected control character"
         : found == "'\u00A0'" ? "unexpected no-break space"
                               : "unexpected character " + found);
}

Token::Kind Lexer::scanNumber() {
    const char* const start = next_;
    const bool negative = *start == '-';
    const char* digits = negative ? start + 1 : start;
    next_ = skipWhile(digits, isDigit);
    if (scanFloatTail())
        return Token::Kind::Float;

    int base = 10;
    if (digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'o')) {
        base = digits[1] == 'x' ? 16 : 8;
        digits += 2;
    }
    next_ = skipWhile(next_, isWordCharacter);
    std::uint64_t magnitude = 0;
    const auto [end, error] = std::from_chars(digits, next_, magnitude, base);
    if (error == std::errc::invalid_argument || end != next_)
        fail(quote({start, next_}) + " is not a number");
    if (error != std::errc() || magnitude > std::numeric_limits<Value>::max())
        fail("the integer " + quote({start, next_}) + " does not fit in 64 bits");
    token_.integer = negative ? -static_cast<Value>(magnitude) : static_cast<Value>(magnitude);
    return Token::Kind::Integer;
}

/// Moves past the fraction and the exponent that follow a number's digits, if there are any.
bool Lexer::scanFloatTail() {
    const char* const start = next_;
    if (*next_ == '.' && isDigit(next_[1]))
        next_ = skipWhile(next_ + 1, isDigit);
    if (*next_ == 'e' || *next_ == 'E') {
        const char* const exponent = next_[1] == '-' || next_[1] == '+' ? next_ + 2 : next_ + 1;
        if (isDigit(*exponent))
            next_ = skipWhile(exponent, isDigit);
    }
    return next_ != start;
}

void Lexer::scanString() {
    for (++next_; *next_ != '"'; ++next_) {
        if (*next_ == '\\')
            ++next_;
        if (*next_ == '\n' || *next_ == '\0')
            fail("the string does not end on its line");
    }
    ++next_;
}

void Lexer::fail(std::string cause) const {
    throw errorAt(source_, token_.offset, std::move(cause));
}

} // namespace frond::detail::flatzinc
