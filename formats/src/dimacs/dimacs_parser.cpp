#include "dimacs/dimacs_parser.hpp"

#include "quote.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace frond::detail::dimacs {
namespace {

bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && isBlank(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back()))
        text.remove_suffix(1);
    return text;
}

/// `text` is trimmed, and stays so.
std::string_view takeWord(std::string_view& text) {
    const std::string_view word(text.begin(), std::find_if(text.begin(), text.end(), isBlank));
    text = trimmed(text.substr(word.size()));
    return word;
}

} // namespace

Parser::Parser(const Source& source) : source_(&source), laterLines_(source.text) {
    const std::string_view first = word();
    if (first.empty())
        fail("the file ends before its header, 'p cnf VARIABLES CLAUSES'");
    if (first != "p")
        fail("expected the header 'p cnf VARIABLES CLAUSES', but found " + quote(first));
    if (const std::string_view format = takeWord(restOfLine_); format != "cnf")
        fail("only the format 'cnf' is read, not " + quote(format));
    variableCount_ = count("a number of variables", maxVariables);
    clauseCount_ = count("a number of clauses", maxClauses);
    if (!restOfLine_.empty())
        fail("expected the end of the header, but found " + quote(restOfLine_));
}

void Parser::fail(const std::string& cause) const {
    throw InputError(source_->name, std::max<std::size_t>(line_, 1), cause);
}

std::string_view Parser::word() {
    while (restOfLine_.empty() && !laterLines_.empty()) {
        const std::size_t length = std::min(laterLines_.find('\n'), laterLines_.size() - 1) + 1;
        restOfLine_ = trimmed(laterLines_.substr(0, length));
        laterLines_.remove_prefix(length);
        ++line_;
        if (restOfLine_.starts_with('c'))
            readComment();
        else if (restOfLine_ == "%") // The files of SATLIB end so.
            restOfLine_ = laterLines_ = {};
    }
    return takeWord(restOfLine_);
}

void Parser::readComment() {
    const bool isPlain = takeWord(restOfLine_) == "c";
    const std::string_view number = takeWord(restOfLine_);
    Value variable = 0;
    const std::string_view tail(std::from_chars(number.begin(), number.end(), variable).ptr,
                                number.end());
    // Tools for Kconfig mark the variables that they made up with a dollar.
    if (isPlain && variable > 0 && (tail.empty() || tail == "$") && !restOfLine_.empty() &&
        std::ssize(namings_) < 2 * maxVariables)
        namings_.push_back({variable, restOfLine_, line_});
    restOfLine_ = {};
}

Value Parser::number(std::string_view text, const char* what) const {
    constexpr Value largest = std::numeric_limits<Value>::max();
    Value value = text.front() == '-' ? -largest : largest; // Stays if the number is too long.
    if (std::from_chars(text.begin(), text.end(), value).ptr != text.end())
        fail(std::string("expected ") + what + ", a whole number, but found " + quote(text));
    return value;
}

Value Parser::count(const char* what, Value most) {
    const std::string_view text = takeWord(restOfLine_);
    if (text.empty())
        fail(std::string("the header ends before ") + what);
    const Value value = number(text, what);
    if (value < 0 || value > most)
        fail(std::string("expected ") + what + " from 0 to at most " + std::to_string(most) +
             ", but found " + quote(text));
    return value;
}

bool Parser::next() {
    std::string_view text = word();
    if (text.empty() != (clausesRead_ == clauseCount_))
        fail("the header announces " + std::to_string(clauseCount_) + " clauses, but " +
             (text.empty() ? "the file ends after " + std::to_string(clausesRead_)
                           : quote(text) + " follows them"));
    if (text.empty())
        return false;
    ++clausesRead_;
    clauseLine_ = line_;
    for (literals_.clear(); !text.empty(); text = word()) {
        const Value literal = number(text, "a literal");
        if (literal == 0)
            return true;
        if (literal < -variableCount_ || literal > variableCount_)
            fail("the header announces " + std::to_string(variableCount_) +
                 " variables, but a clause has the literal " + quote(text));
        if (++literalsRead_ > maxLiterals)
            fail("the clauses may hold at most " + std::to_string(maxLiterals) + " literals");
        literals_.push_back(literal);
    }
    fail("the file ends before the 0 that closes its last clause");
}

} // namespace frond::detail::dimacs
