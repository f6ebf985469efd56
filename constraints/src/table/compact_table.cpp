#include "table/compact_table.hpp"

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

/// The values of one column with their rows, and the domain as it was last read.
class Column {
public:
    struct Entry {
        Value value;
        Words rows;
        std::uint32_t guess = 0;
        bool isPresent = true;
    };

    Column(const Tuples::Column& column, std::size_t wordCount)
        : view_(column.view), present_(column.values.size()), presentBefore_(present_) {
        entries_.reserve(present_);
        for (const Value value : column.values)
            order_.push_back(&entries_.emplace_back(Entry{value, Words(wordCount)}));
    }
    /// The copy's `order_` must point to its own entries.
    Column(const Column& other)
        : view_(other.view_), entries_(other.entries_), present_(other.present_),
          presentBefore_(other.presentBefore_) {
        order_.reserve(entries_.size());
        for (const Entry* entry : other.order_)
            order_.push_back(&entries_[entry - other.entries_.data()]);
    }
    Column& operator=(const Column&) = delete;

    [[nodiscard]] Entry& entry(std::uint32_t code) { return entries_[code]; }
    [[nodiscard]] Fact absence(const Entry& entry) const { return notEqual(view_, entry.value); }
    [[nodiscard]] std::span<Entry* const> present() const {
        return std::span(order_).first(present_);
    }
    [[nodiscard]] bool isNarrowerThan(const Column& other) const {
        return present_ * other.order_.size() < other.present_ * order_.size();
    }

    /// Tells whether a value has come back.
    bool read(const Store& store) {
        presentBefore_ = present_;
        for (std::size_t i = present_; i-- > 0;) {
            if (!store.contains(view_, order_[i]->value)) {
                order_[i]->isPresent = false;
                std::swap(order_[i], order_[--present_]);
            }
        }
        const std::size_t stayed = present_;
        const auto size = static_cast<std::size_t>(store.size(view_));
        for (std::size_t i = presentBefore_; i < order_.size() && present_ < size; ++i) {
            if (store.contains(view_, order_[i]->value)) {
                order_[i]->isPresent = true;
                std::swap(order_[i], order_[present_++]);
            }
        }
        return present_ > stayed;
    }

    /// Removes the rows of the values that the last reading missed, or of all missing values. If
    /// the present ones are fewer, it keeps their rows instead.
    void dropRows(RowSet& rows, bool ofAllMissing) const {
        const auto gone = std::span(order_)
                              .first(ofAllMissing ? order_.size() : presentBefore_)
                              .subspan(present_);
        if (gone.empty())
            return;
        const bool usesPresent = present_ < gone.size();
        const std::span<Entry* const> used = usesPresent ? present() : gone;
        rows.keep([&](std::uint32_t index) {
            Word any = 0;
            for (const Entry* entry : used)
                any |= entry->rows[index];
            return usesPresent ? any : ~any;
        });
    }

private:
    View view_;
    std::vector<Entry> entries_;
    /// The present entries stand first.
    std::vector<Entry*> order_;
    std::size_t present_;
    std::size_t presentBefore_;
};

class CompactTable final : public Copyable<CompactTable, TupleFilter> {
public:
    explicit CompactTable(Tuples tuples)
        : Copyable(std::move(tuples)), allRows_((tuples_.rowCount + wordBits - 1) / wordBits) {
        columns_.reserve(tuples_.columns.size());
        for (const Tuples::Column& column : tuples_.columns) {
            narrowestFirst_.push_back(columns_.size());
            columns_.emplace_back(column, allRows_.size());
        }
        for (std::size_t row = 0; row < tuples_.rowCount; ++row) {
            const Word bit = Word{1} << row % wordBits;
            allRows_[row / wordBits] |= bit;
            for (std::size_t index = 0; index < columns_.size(); ++index)
                entryAt(row, index).rows[row / wordBits] |= bit;
        }
        possible_.assign(allRows_);
    }

    [[nodiscard]] Traits traits() const override {
        return {.cost = Cost::Heavy, .idempotent = true};
    }

    bool propagate(Store& store) override {
        if (!followDomains(store))
            return store.fail(whyImpossible(allRows_));
        for (const Column& column : columns_)
            for (Column::Entry* entry : column.present())
                if (!possible_.meets(entry->rows, entry->guess) &&
                    !store.infer(column.absence(*entry), whyImpossible(entry->rows)))
                    return false;
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        return followDomains(store) || store.infer(!guard, whyImpossible(allRows_));
    }

private:
    Column::Entry& entryAt(std::size_t row, std::size_t column) {
        return columns_[column].entry(tuples_.row(row)[column]);
    }

    /// Tells whether a row is possible.
    bool followDomains(const Store& store) {
        bool isStale = false;
        for (Column& column : columns_)
            isStale |= column.read(store);
        std::sort(narrowestFirst_.begin(), narrowestFirst_.end(),
                  [&](auto a, auto b) { return columns_[a].isNarrowerThan(columns_[b]); });
        if (isStale)
            possible_.assign(allRows_);
        for (const std::size_t index : narrowestFirst_)
            columns_[index].dropRows(possible_, isStale);
        return !possible_.empty();
    }

    const Facts& whyImpossible(const Words& rows) {
        reason_.clear();
        for (unexplained_.assign(rows); !unexplained_.empty();) {
            const std::size_t row = unexplained_.firstRow();
            const std::size_t column =
                *std::find_if(narrowestFirst_.begin(), narrowestFirst_.end(),
                              [&](std::size_t index) { return !entryAt(row, index).isPresent; });
            const Column::Entry& missing = entryAt(row, column);
            reason_.push_back(columns_[column].absence(missing));
            unexplained_.keep([&](std::uint32_t index) { return ~missing.rows[index]; });
        }
        return reason_;
    }

    std::vector<Column> columns_;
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
