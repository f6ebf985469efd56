// Cuts a shop file into rows and cells, with the quoting of RFC 4180.

#include "sheet/sheet.hpp"

#include "quote.hpp"
#include "sheet/numeral.hpp"

#include <algorithm>

namespace frond::detail {
namespace {

constexpr std::string_view blanks = " \t\f\v";

/// Text that was pasted from a page, or joined from several files, holds marks that nobody sees.
std::string withPlainSpaces(std::string_view text) {
    using Swap = std::pair<std::string_view, std::string_view>;
    static constexpr Swap swaps[] = {
        {"\u00A0", " "}, {"\u202F", " "}, {"\u3000", " "}, {"\u200B", ""}, {"\uFEFF", ""}};
    std::string result(text);
    for (const auto& [mark, plain] : swaps) {
        std::string swapped;
        std::size_t copied = 0;
        for (std::size_t at = 0; (at = result.find(mark, copied)) != std::string::npos;
             copied = at + mark.size())
            swapped.append(result, copied, at - copied).append(plain);
        result = std::move(swapped.append(result, copied));
    }
    return result;
}

class Splitter {
public:
    Splitter(std::string_view text, char separator)
        : rest_(text), separator_(separator),
          ends_((separator == ' ' ? std::string(blanks) : std::string{separator}) + '\n') {}

    [[nodiscard]] bool done() const { return rest_.empty(); }
    /// The line of a quote that was never closed, or 0.
    [[nodiscard]] std::size_t openQuote() const { return openQuote_; }

    /// The row has no cells if the line is blank.
    SheetRow nextRow() {
        SheetRow row{line_, {}};
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        const std::string text = trimmed(line);
        // A lone `#` before a separator is the heading of a column of job numbers.
        row.isComment = text.starts_with('#') &&
                        (separator_ == ' ' || !text.starts_with(std::string{'#', separator_}));
        do {
            skipBlanks();
            const bool remark = separator_ == ' ' && rest_.starts_with('#') && !row.cells.empty() &&
                                looksLikeNumber(row.cells.back());
            if (remark)
                takeUntil("\n");
            else
                row.cells.push_back(!row.isComment && skip('"') ? quoted() : unquoted());
        } while (!done() && !skip('\n') && (separator_ == ' ' || skip(separator_)));
        ++line_;
        while (!row.cells.empty() && row.cells.back().empty())
            row.cells.pop_back();
        return row;
    }

private:
    bool skip(char c) {
        const bool found = rest_.starts_with(c);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    void skipBlanks() {
        while (skip(' ') || skip('\f') || skip('\v') || (separator_ != '\t' && skip('\t'))) {
        }
    }

    std::string_view takeUntil(std::string_view ends) {
        const std::string_view taken = rest_.substr(0, rest_.find_first_of(ends));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string unquoted() { return trimmed(takeUntil(ends_)); }

    std::string quoted() {
        std::string cell;
        do {
            cell += takeUntil("\"");
            if (!skip('"'))
                openQuote_ = line_;
            cell += '"';
        } while (skip('"'));
        cell.pop_back();
        line_ += static_cast<std::size_t>(std::count(cell.begin(), cell.end(), '\n'));
        return trimmed(cell += takeUntil(ends_));
    }

    std::string_view rest_;
    char separator_;
    std::string ends_;
    std::size_t line_ = 1;
    std::size_t openQuote_ = 0;
};

/// Times with words among them, as in a table with notes. A number cut in two is no word.
bool hasTimesAndWords(const SheetRow& row) {
    return row.numbers() >= 2 &&
           std::none_of(row.cells.begin(), row.cells.end(), [](const auto& c) {
               return !c.empty() && isDigit(c[0]) && !looksLikeNumber(c);
           });
}

/// Spaces come last because names hold them, and commas next to last because numbers do.
char chooseSeparator(std::string_view text, Sheet::Headings headings) {
    constexpr std::size_t sampleRows = 200;
    char best = ' ';
    std::size_t bestScore = 0;
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        Splitter splitter(text, separator);
        std::size_t score = 0;
        std::size_t mostHeadings = 1;
        for (std::size_t seen = 0; seen < sampleRows && !splitter.done();) {
            const SheetRow row = splitter.nextRow();
            if (row.isComment || row.cells.empty())
                continue;
            ++seen;
            // A row with a typing error still counts for something, so that it gets its message.
            const bool isData = row.looksLikeData() || (separator != ' ' && hasTimesAndWords(row));
            score += isData ? sampleRows : std::size_t{row.numbers(1) > 0};
            if (headings != nullptr)
                mostHeadings = std::max(mostHeadings, headings(row));
        }
        // Spaces cut any heading into words, so they count only if nothing else has made headings.
        if (mostHeadings > 1 && (separator != ' ' || bestScore <= sampleRows * sampleRows))
            score = mostHeadings * sampleRows * sampleRows;
        if (score > bestScore) {
            best = separator;
            bestScore = score;
        }
    }
    return best;
}

/// `4 4` keeps its meaning above rows with another separator.
void splitLoneNumbers(SheetRow& row) {
    if (row.cells.size() != 1)
        return;
    SheetRow words = Splitter(row.cells[0], ' ').nextRow();
    if (words.cells.size() > 1 && words.isAllNumbers())
        row.cells = std::move(words.cells);
}

/// A table need not begin in a spreadsheet's first column.
void dropEmptyMargin(std::vector<SheetRow>& rows) {
    const auto margin = [](const SheetRow& row) {
        return std::find_if_not(row.cells.begin(), row.cells.end(),
                                [](const std::string& cell) { return cell.empty(); }) -
               row.cells.begin();
    };
    auto least = margin(rows.front());
    for (const SheetRow& row : rows)
        least = std::min(least, margin(row));
    for (SheetRow& row : rows)
        row.cells.erase(row.cells.begin(), row.cells.begin() + least);
}

} // namespace

std::string trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
    return std::string(text.substr(0, text.find_last_not_of(blanks) + 1));
}

bool isOneOf(const std::string& cell, std::initializer_list<std::string_view> words) {
    const std::string text = lowerCase(cell);
    const std::string first = text.substr(0, text.find_first_of(wordEnds));
    return std::find(words.begin(), words.end(), first) != words.end();
}

const std::string& SheetRow::at(std::size_t column) const {
    static const std::string empty;
    return column < cells.size() ? cells[column] : empty;
}

std::size_t SheetRow::numbers(std::size_t first) const {
    std::size_t count = 0;
    for (std::size_t i = first; i < cells.size(); ++i)
        count += looksLikeNumber(cells[i]);
    return count;
}

bool SheetRow::looksLikeData() const {
    return cells.size() > 1 && std::all_of(cells.begin() + 1, cells.end(), [](const auto& cell) {
               return cell.empty() || looksLikeNumber(cell);
           });
}

bool SheetRow::mentions(std::string_view word) const {
    return std::any_of(cells.begin(), cells.end(), [&](const std::string& cell) {
        return lowerCase(cell).find(word) != std::string::npos;
    });
}

Sheet::Sheet(const Source& source, Headings headings) : name_(source.name) {
    const std::string text = withPlainSpaces(source.text);
    separator_ = chooseSeparator(text, headings);
    Splitter splitter(text, separator_);
    while (!splitter.done()) {
        SheetRow row = splitter.nextRow();
        if (row.cells.empty())
            continue;
        splitLoneNumbers(row);
        (row.isComment ? comments_ : rows_).push_back(std::move(row));
    }
    if (splitter.openQuote() > 0)
        throw InputError(name_, splitter.openQuote(), "a quote opens here and is never closed");
    if (rows_.empty())
        throw InputError(name_, 1, "the file is empty: expected rows with the jobs' times");
    dropEmptyMargin(rows_);
}

Value Sheet::number(const SheetRow& row, std::string_view cell, const std::string& what) const {
    return at(row, [&] { return wholeNumber(cell, what); });
}

std::vector<Value> Sheet::times(const SheetRow& row, std::size_t first,
                                std::size_t machines) const {
    const std::string advice = "; write 0 where a job skips a machine";
    std::vector<Value> result;
    for (std::size_t i = first; i < row.cells.size(); ++i) {
        if (row.cells[i].empty())
            fail(row, "cell " + std::to_string(i + 1) + " is empty" + advice);
        result.push_back(number(row, row.cells[i]));
    }
    if (result.size() != machines)
        fail(row, "expected " + std::to_string(machines) + " times, one for each machine, found " +
                      std::to_string(result.size()) + (result.size() < machines ? advice : ""));
    return result;
}

} // namespace frond::detail
