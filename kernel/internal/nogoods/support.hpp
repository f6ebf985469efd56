#pragma once

#include "store/event.hpp"

#include <memory>
#include <vector>

namespace frond::detail {

using SupportBit = std::uint32_t;

/// The constraints that a derivation rests on, as bits given out by `SupportBits`.
///
/// The first bits are a bitset that is only as long as its highest bit. Of the later ones, only the
/// words that are not 0 are kept, so a support is exact however many constraints there are. One
/// with too many such words is *folded* onto the bitset, which bounds its cost: it then has every
/// bit that falls on one of its own, which is safe but coarse.
class Support {
public:
    struct Word {
        std::uint32_t index;
        std::uint64_t bits;

        friend bool operator==(const Word&, const Word&) = default;
    };

    /// Nothing is folded onto word 0, which holds the bits of a search's assumptions.
    static constexpr std::uint32_t denseWords = 65;
    static constexpr SupportBit denseBits = 64 * denseWords;
    static constexpr SupportBit fold(SupportBit bit) {
        return bit < denseBits ? bit : 64 + (bit - 64) % (denseBits - 64);
    }

    void add(SupportBit bit) {
        if (bit < denseBits || isFolded_)
            addDense(fold(bit) / 64, mask(bit));
        else
            addSparse({bit / 64, mask(bit)});
    }
    void add(const Support& other) {
        if (other.dense_.size() > dense_.size())
            dense_.resize(other.dense_.size());
        for (std::size_t i = 0; i < other.dense_.size(); ++i)
            dense_[i] |= other.dense_[i];
        if (other.isFolded_ != isFolded_ || !other.sparse_.empty())
            addRestOf(other);
    }
    /// For a bit of word 0.
    void remove(SupportBit bit) {
        if (has(bit))
            dense_[0] &= ~mask(bit);
    }
    void clear() {
        dense_.clear();
        sparse_.clear();
        isFolded_ = false;
    }

    [[nodiscard]] bool has(SupportBit bit) const {
        if (bit >= denseBits && !isFolded_)
            return (sparseWord(bit / 64) & mask(bit)) != 0;
        return fold(bit) / 64 < dense_.size() && (dense_[fold(bit) / 64] & mask(bit)) != 0;
    }
    /// Calls `visit` for each bit that it has below `end`.
    template <class Visit>
    void forEach(SupportBit end, Visit visit) const {
        const auto visitWord = [&](std::size_t index, std::uint64_t word) {
            for (; word != 0; word &= word - 1)
                if (const SupportBit bit = 64 * index + std::countr_zero(word); bit < end)
                    visit(bit);
        };
        for (std::size_t i = 0; i < dense_.size(); ++i) {
            visitWord(i, dense_[i]);
            for (std::size_t j = i + denseWords - 1; isFolded_ && i > 0 && 64 * j < end;
                 j += denseWords - 1)
                visitWord(j, dense_[i]);
        }
        for (const Word word : sparse_)
            visitWord(word.index, word.bits);
    }
    [[nodiscard]] bool isFolded() const { return isFolded_; }
    /// By rising index.
    [[nodiscard]] const std::vector<Word>& sparseWords() const { return sparse_; }
    [[nodiscard]] std::uint64_t sparseWord(std::uint32_t index) const;

    friend bool operator==(const Support&, const Support&) = default;

private:
    static std::uint64_t mask(SupportBit bit) { return std::uint64_t{1} << (bit % 64); }

    void addDense(std::size_t index, std::uint64_t bits) {
        if (index >= dense_.size())
            dense_.resize(index + 1);
        dense_[index] |= bits;
    }
    void addSparse(Word word);
    void addRestOf(const Support& other);
    void foldIn(const std::vector<Word>& words);

    std::vector<std::uint64_t> dense_;
    std::vector<Word> sparse_;
    bool isFolded_ = false;
};

/// Gives a constraint a bit when it first takes part in a derivation. So constraints that fail
/// together tend to share a word.
///
/// Copies agree on every bit, so threads can exchange supports. While there are copies, only `add`
/// may be called.
class SupportBits {
public:
    static constexpr SupportBit objectiveBit = 0;
    static constexpr SupportBit assumptionBit = 1;

    SupportBits();

    void add(Owner owner, Support& support) {
        if (owner != permanentOwner)
            support.add(owner < known_.size() && known_[owner] != none ? known_[owner]
                                                                       : lookUp(owner));
    }
    /// `none` if no derivation has used the constraint.
    [[nodiscard]] SupportBit bitOf(Owner owner) const;
    /// This one may be called while there are copies.
    [[nodiscard]] Owner ownerOf(SupportBit bit) const;
    /// By bit; `none` for one that is free.
    [[nodiscard]] const std::vector<Owner>& owners() const;
    /// The constraint is erased, and with it all that rested on it.
    void release(Owner owner);

private:
    struct Table;

    SupportBit lookUp(Owner owner);

    std::shared_ptr<Table> table_;
    /// By owner, the part of the table that this copy can read without a lock.
    std::vector<SupportBit> known_;
};

} // namespace frond::detail
