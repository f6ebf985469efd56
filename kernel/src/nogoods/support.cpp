#include "nogoods/support.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

namespace frond::detail {

namespace {

/// A larger support is dear to merge at each conflict.
constexpr std::size_t mostSparseWords = 128;

template <class Words>
auto findWord(Words& words, std::uint32_t index) {
    return std::partition_point(words.begin(), words.end(),
                                [&](Support::Word word) { return word.index < index; });
}

} // namespace

std::uint64_t Support::sparseWord(std::uint32_t index) const {
    const auto word = findWord(sparse_, index);
    return word != sparse_.end() && word->index == index ? word->bits : 0;
}

void Support::addSparse(Word word) {
    const auto place = findWord(sparse_, word.index);
    if (place != sparse_.end() && place->index == word.index)
        place->bits |= word.bits;
    else
        sparse_.insert(place, word);
    if (sparse_.size() > mostSparseWords)
        foldIn({});
}

void Support::addRestOf(const Support& other) {
    if (isFolded_ || other.isFolded_)
        return foldIn(other.sparse_);
    for (const Word word : other.sparse_) {
        addSparse(word);
        if (isFolded_)
            return foldIn(other.sparse_);
    }
}

void Support::foldIn(const std::vector<Word>& words) {
    for (const std::vector<Word>* list : {&words, &std::as_const(sparse_)})
        for (const Word word : *list)
            addDense(fold(64 * word.index) / 64, word.bits);
    sparse_.clear();
    isFolded_ = true;
}

struct SupportBits::Table {
    std::mutex mutex;
    std::vector<SupportBit> bits{none, objectiveBit, assumptionBit};
    std::vector<Owner> owners{objectiveOwner, assumptionOwner};
    std::vector<SupportBit> unused;
};

SupportBits::SupportBits() : table_(std::make_shared<Table>()) {}

SupportBit SupportBits::bitOf(Owner owner) const {
    return owner < table_->bits.size() ? table_->bits[owner] : none;
}

const std::vector<Owner>& SupportBits::owners() const {
    return table_->owners;
}

Owner SupportBits::ownerOf(SupportBit bit) const {
    const std::lock_guard lock(table_->mutex);
    return table_->owners[bit];
}

SupportBit SupportBits::lookUp(Owner owner) {
    const std::lock_guard lock(table_->mutex);
    for (std::vector<SupportBit>* bits : {&table_->bits, &known_})
        if (owner >= bits->size())
            bits->resize(owner + 1, none);
    SupportBit& bit = table_->bits[owner];
    if (bit == none && table_->unused.empty()) {
        bit = static_cast<SupportBit>(table_->owners.size());
        table_->owners.push_back(owner);
    } else if (bit == none) {
        bit = table_->unused.back();
        table_->unused.pop_back();
        table_->owners[bit] = owner;
    }
    return known_[owner] = bit;
}

void SupportBits::release(Owner owner) {
    if (bitOf(owner) == none)
        return;
    if (owner < known_.size())
        known_[owner] = none;
    const SupportBit bit = std::exchange(table_->bits[owner], none);
    table_->owners[bit] = none;
    table_->unused.push_back(bit);
}

} // namespace frond::detail
