#pragma once

#include <frond/source.hpp>
#include <frond/value.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace frond::detail {

/// Without blanks at either end.
std::string trimmed(std::string_view text);
/// Whether the first word of the cell, in any case, is among `words`.
bool isOneOf(const std::string& cell, std::initializer_list<std::string_view> words);
/// What ends such a word.
inline constexpr const char* wordEnds = " _./\\:";

/// A line of a shop file that is not blank. Its cells are trimmed, and the last is not empty.
struct SheetRow {
    std::size_t line = 0;
    std::vector<std::string> cells;
    /// It begins with `#`.
    bool isComment = false;

    /// Empty beyond the last.
    [[nodiscard]] const std::string& at(std::size_t column) const;
    /// How many of the cells from `first` on look like numbers.
    [[nodiscard]] std::size_t numbers(std::size_t first = 0) const;
    [[nodiscard]] bool isAllNumbers() const { return numbers() == cells.size(); }
    /// Whether it holds a number after its first cell, and nothing else there.
    [[nodiscard]] bool looksLikeData() const;
    /// Whether a cell contains `word`, which is in lower case, in any case.
    [[nodiscard]] bool mentions(std::string_view word) const;
};

/// A shop file cut into cells, at whichever separator makes the most rows of numbers.
class Sheet {
public:
    /// Counts the cells of a row that are known headings.
    using Headings = std::size_t (*)(const SheetRow&);

    /// A separator that makes two or more `headings` in a row comes before one that makes numbers.
    explicit Sheet(const Source& source, Headings headings = nullptr);

    /// At least one.
    [[nodiscard]] std::span<const SheetRow> rows() const { return rows_; }
    [[nodiscard]] std::span<const SheetRow> comments() const { return comments_; }
    /// A space stands for any run of spaces and tabs.
    [[nodiscard]] char separator() const { return separator_; }

    /// Reads a cell as a whole number, 0 or more. A message calls it `what`.
    [[nodiscard]] Value number(const SheetRow& row, std::string_view cell,
                               const std::string& what = "a time") const;
    /// Reads the cells from `first` on as the times of a job.
    [[nodiscard]] std::vector<Value> times(const SheetRow& row, std::size_t first,
                                           std::size_t machines) const;

    [[noreturn]] void fail(const SheetRow& row, const std::string& cause) const {
        throw InputError(name_, row.line, cause);
    }
    /// Calls `action`, and lays an `Error` from it at the door of `row`.
    template <class Action>
    auto at(const SheetRow& row, const Action& action) const {
        try {
            return action();
        } catch (const Error& error) {
            fail(row, error.what());
        }
    }

private:
    std::string name_;
    char separator_ = ' ';
    std::vector<SheetRow> rows_;
    std::vector<SheetRow> comments_;
};

} // namespace frond::detail
