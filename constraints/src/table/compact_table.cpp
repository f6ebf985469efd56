#include "table/compact_table.hpp"

#include "table/column_reader.hpp"
#include "table/tuple_filter.hpp"

#include <algorithm>
#include <bit>

namespace frond::detail {

namespace {

using Word = std::uint64_t;
using Words = std::vector<Word>;
constexpr std::size_t wordBits = 64;

/// A set of rows that only shrinks, and skips its empty words.
class RowSet {
public:
    void assign(const Words& words) {
        words_.resize(words.size());
        used_.clear();
        for (std::uint32_t index = 0; index < words.size(); ++index)
            if ((words_[index] = words[index]) != 0)
                used_.push_back(index);
    }
    /// Intersects each word with `maskAt` of its index.
    template <class MaskAt>
    void keep(MaskAt maskAt) {
        std::size_t kept = 0;
        for (const std::uint32_t index : used_) {
            used_[kept] = index;
            kept += (words_[index] &= maskAt(index)) != 0 ? 1 : 0;
        }
        used_.resize(kept);
    }

    [[nodiscard]] bool empty() const { return used_.empty(); }
    [[nodiscard]] std::size_t firstRow() const {
        return used_.front() * wordBits + std::countr_zero(words_[used_.front()]);
    }
    /// Tries the word `guess` first, and leaves in it the word where they meet.
    bool meets(const Words& rows, std::uint32_t& guess) const {
        const auto meetAt = [&](std::uint32_t index) { return (words_[index] & rows[index]) != 0; };
        if (meetAt(guess))
            return true;
        const auto found = std::find_if(used_.begin(), used_.end(), meetAt);
        if (found != used_.end())
            guess = *found;
        return found != used_.end();
    }

private:
    Words words_;
    std::vector<std::uint32_t> used_;
};

/// The rows of one value of one column.
struct Entry {
    Words rows;
    std::uint32_t guess = 0;
};

class CompactTable final : public Copyable<CompactTable, TupleFilter> {
public:
    explicit CompactTable(Tuples tuples)
        : Copyable(std::move(tuples)), allRows_((tuples_.rowCount + wordBits - 1) / wordBits) {
        for (const Tuples::Column& column : tuples_.columns) {
            narrowestFirst_.push_back(readers_.size());
            readers_.emplace_back(column);
            entries_.emplace_back(column.values.size(), Entry{Words(allRows_.size())});
        }
        for (std::size_t row = 0; row < tuples_.rowCount; ++row) {
            const Word bit = Word{1} << row % wordBits;
            allRows_[row / wordBits] |= bit;
            for (std::size_t column = 0; column < arity(); ++column)
                entries_[column][tuples_.row(row)[column]].rows[row / wordBits] |= bit;
        }
        possible_.assign(allRows_);
    }

    [[nodiscard]] Traits traits() const override {
        return {.cost = Cost::Heavy, .idempotent = true};
    }

    bool propagate(Store& store) override {
        if (!followDomains(store))
            return store.fail(whyImpossible(allRows_));
        for (std::size_t column = 0; column < arity(); ++column)
            for (const std::uint32_t value : readers_[column].present())
                if (Entry& entry = entries_[column][value];
                    !possible_.meets(entry.rows, entry.guess) &&
                    !store.infer(tuples_.absence(column, value), whyImpossible(entry.rows)))
                    return false;
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        return followDomains(store) || store.infer(!guard, whyImpossible(allRows_));
    }

    void outline(Outline& outline) const override {
        std::vector<View> views;
        for (const Tuples::Column& column : tuples_.columns)
            views.push_back(column.view);
        outline.table(views, tuples_.rowCount, [&](std::size_t row, std::size_t column) {
            return tuples_.columns[column].values[tuples_.row(row)[column]];
        });
    }

private:
    /// Tells whether a row is possible.
    bool followDomains(const Store& store) {
        bool isStale = false;
        for (std::size_t column = 0; column < arity(); ++column)
            isStale |= readers_[column].read(store, tuples_.columns[column]);
        std::sort(narrowestFirst_.begin(), narrowestFirst_.end(),
                  [&](auto a, auto b) { return readers_[a].isNarrowerThan(readers_[b]); });
        if (isStale)
            possible_.assign(allRows_);
        for (const std::size_t column : narrowestFirst_)
            dropRows(column,
                     isStale ? readers_[column].missing() : readers_[column].newlyMissing());
        return !possible_.empty();
    }

    /// If the present values are fewer than those that are gone, it keeps their rows instead.
    void dropRows(std::size_t column, std::span<const std::uint32_t> gone) {
        if (gone.empty())
            return;
        const std::span<const std::uint32_t> present = readers_[column].present();
        const bool usesPresent = present.size() < gone.size();
        const std::span<const std::uint32_t> used = usesPresent ? present : gone;
        const Entry* const entries = entries_[column].data();
        possible_.keep([&](std::uint32_t index) {
            Word any = 0;
            for (const std::uint32_t value : used)
                any |= entries[value].rows[index];
            return usesPresent ? any : ~any;
        });
    }

    const Facts& whyImpossible(const Words& rows) {
        reason_.clear();
        for (unexplained_.assign(rows); !unexplained_.empty();) {
            const std::span<const std::uint32_t> row = tuples_.row(unexplained_.firstRow());
            const std::size_t column = *std::find_if(
                narrowestFirst_.begin(), narrowestFirst_.end(),
                [&](std::size_t each) { return !readers_[each].isPresent(row[each]); });
            const Words& missing = entries_[column][row[column]].rows;
            reason_.push_back(tuples_.absence(column, row[column]));
            unexplained_.keep([&](std::uint32_t index) { return ~missing[index]; });
        }
        return reason_;
    }

    std::vector<ColumnReader> readers_;
    /// By column and value.
    std::vector<std::vector<Entry>> entries_;
    Words allRows_;
    /// The rows whose entries were all present at the last reading.
    RowSet possible_;

    std::vector<std::size_t> narrowestFirst_;
    RowSet unexplained_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeCompactTable(Tuples tuples) {
    return std::make_unique<CompactTable>(std::move(tuples));
}

} // namespace frond::detail
