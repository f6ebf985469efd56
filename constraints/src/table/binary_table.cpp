#include "table/binary_table.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

using Word = std::uint64_t;

struct Side {
    View view;
    std::vector<Value> values;
    /// For each value, `stride` words with a bit for each value of the other side. They are one
    /// block, not a bitset each, because a model may have millions.
    std::vector<Word> partners;
    std::size_t stride = 0;
    std::vector<std::uint32_t> lastSupport;
    /// Scratch: the values that are in the domain.
    std::vector<Word> present;

    [[nodiscard]] std::span<Word> partnersOf(std::size_t value) {
        return std::span(partners).subspan(value * stride, stride);
    }
};

std::size_t wordsFor(std::size_t bits) {
    return (bits + 63) / 64;
}

Word bit(std::size_t index) {
    return Word{1} << (index % 64);
}

template <class Visit>
bool allBits(std::span<const Word> words, Visit visit) {
    for (std::size_t i = 0; i < words.size(); ++i)
        for (Word word = words[i]; word != 0; word &= word - 1)
            if (!visit(64 * i + std::countr_zero(word)))
                return false;
    return true;
}

class BinaryTable final : public Copyable<BinaryTable> {
public:
    BinaryTable(Tuples tuples, bool rowsAreAllowed) {
        for (std::size_t s = 0; s < 2; ++s) {
            Side& side = sides_[s];
            const std::size_t count = tuples.columns[s].values.size();
            const std::size_t otherCount = tuples.columns[1 - s].values.size();
            side.view = tuples.columns[s].view;
            side.values = tuples.columns[s].values;
            side.stride = wordsFor(otherCount);
            side.partners.resize(count * side.stride);
            side.lastSupport.resize(count);
            side.present.resize(wordsFor(count));
            for (std::size_t index = 0; index < tuples.rowCount; ++index) {
                const auto row = tuples.row(index);
                side.partnersOf(row[s])[row[1 - s] / 64] |= bit(row[1 - s]);
            }
            if (!rowsAreAllowed)
                for (std::size_t value = 0; value < count; ++value)
                    for (std::size_t other = 0; other < otherCount; ++other)
                        side.partnersOf(value)[other / 64] ^= bit(other);
        }
    }

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Side& side : sides_)
            subscriptions.onDomain(side.view);
    }
    /// A value without a partner was no one's partner, so one pass is enough.
    [[nodiscard]] Traits traits() const override { return {.idempotent = true}; }

    bool propagate(Store& store) override {
        for (Side& side : sides_) {
            std::fill(side.present.begin(), side.present.end(), 0);
            for (std::size_t value = 0; value < side.values.size(); ++value)
                side.present[value / 64] |=
                    store.contains(side.view, side.values[value]) ? bit(value) : 0;
        }
        return revise(sides_[0], sides_[1], store) && revise(sides_[1], sides_[0], store);
    }

private:
    static bool hasPartner(Side& side, std::size_t value, const Side& other) {
        const std::span<const Word> partners = side.partnersOf(value);
        std::uint32_t& last = side.lastSupport[value];
        if ((partners[last] & other.present[last]) != 0)
            return true;
        for (std::uint32_t word = 0; word < partners.size(); ++word) {
            if ((partners[word] & other.present[word]) != 0) {
                last = word;
                return true;
            }
        }
        return false;
    }

    bool revise(Side& side, const Side& other, Store& store) {
        return allBits(side.present, [&](std::size_t value) {
            if (hasPartner(side, value, other))
                return true;
            reason_.clear();
            allBits(side.partnersOf(value), [&](std::size_t partner) {
                reason_.push_back(notEqual(other.view, other.values[partner]));
                return true;
            });
            return store.infer(notEqual(side.view, side.values[value]), reason_);
        });
    }

    std::array<Side, 2> sides_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeBinaryTable(Tuples tuples, bool rowsAreAllowed) {
    return std::make_unique<BinaryTable>(std::move(tuples), rowsAreAllowed);
}

} // namespace frond::detail
