#pragma once

#include <frond/source.hpp>
#include <frond/value.hpp>

#include <string_view>
#include <vector>

namespace frond::detail::dimacs {

/// A comment of the form `c NUMBER NAME`.
struct Naming {
    Value variable = 0;
    std::string_view name;
    std::size_t line = 0;
};

/// Reads DIMACS CNF one clause at a time. Throws `InputError` for every fault that a file can have.
class Parser {
public:
    static constexpr Value maxVariables = 1'000'000;
    static constexpr Value maxClauses = 5'000'000;
    static constexpr Value maxLiterals = 20'000'000;

    /// Reads up to the first clause. The source must outlive the parser and its results.
    explicit Parser(const Source& source);

    [[nodiscard]] Value variableCount() const { return variableCount_; }
    /// Moves on to the next clause. False at the end of the file.
    bool next();
    /// A variable's number, or its negative.
    [[nodiscard]] const std::vector<Value>& literals() const { return literals_; }
    /// Where the clause begins.
    [[nodiscard]] std::size_t clauseLine() const { return clauseLine_; }
    /// Those that were passed so far. The numbers may be out of range, since any comment is legal.
    [[nodiscard]] const std::vector<Naming>& namings() const { return namings_; }

private:
    [[noreturn]] void fail(const std::string& cause) const;
    /// Skips comments. Empty at the end of the file.
    std::string_view word();
    void readComment();
    Value number(std::string_view text, const char* what) const;
    Value count(const char* what, Value most);

    const Source* source_;
    std::string_view restOfLine_;
    std::string_view laterLines_;
    std::size_t line_ = 0;

    Value variableCount_ = 0;
    Value clauseCount_ = 0;
    Value clausesRead_ = 0;
    Value literalsRead_ = 0;
    std::vector<Value> literals_;
    std::size_t clauseLine_ = 0;
    std::vector<Naming> namings_;
};

} // namespace frond::detail::dimacs
