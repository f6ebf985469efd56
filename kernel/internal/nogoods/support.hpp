#pragma once

#include "store/event.hpp"

#include <memory>
#include <vector>

namespace frond::detail {

using SupportBit = std::uint32_t;

/// The constraints that a derivation rests on, as bits given out by `SupportBits`. Unlike a
/// fixed-size bitset, it is only as long as its highest bit.
class Support {
public:
    void add(SupportBit bit) {
        if (bit / 64 >= words_.size())
            words_.resize(bit / 64 + 1);
        words_[bit / 64] |= mask(bit);
    }
    void add(const Support& other) {
        if (other.words_.size() > words_.size())
            words_.resize(other.words_.size());
        for (std::size_t i = 0; i < other.words_.size(); ++i)
            words_[i] |= other.words_[i];
    }
    void remove(SupportBit bit) {
        if (has(bit))
            words_[bit / 64] &= ~mask(bit);
    }
    void clear() { words_.clear(); }

    [[nodiscard]] bool has(SupportBit bit) const {
        return bit / 64 < words_.size() && (words_[bit / 64] & mask(bit)) != 0;
    }
    template <class Visit>
    void forEach(Visit visit) const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            for (std::uint64_t word = words_[i]; word != 0; word &= word - 1)
                visit(static_cast<SupportBit>(64 * i + std::countr_zero(word)));
    }

    friend bool operator==(const Support&, const Support&) = default;

private:
    static std::uint64_t mask(SupportBit bit) { return std::uint64_t{1} << (bit % 64); }

    std::vector<std::uint64_t> words_;
};

/// Gives a constraint a bit when it first takes part in a derivation. Supports are exact for the
/// first 4,096 such constraints; later ones share bits, which is safe but coarse.
///
/// Copies agree on every bit, so threads can exchange supports. While there are copies, only `add`
/// may be called.
class SupportBits {
public:
    /// These two are never shared.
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
    [[nodiscard]] const std::vector<Owner>& owners(SupportBit bit) const;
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
