#include "nogoods/support.hpp"

#include <mutex>
#include <utility>

namespace frond::detail {

struct SupportBits::Table {
    static constexpr SupportBit reservedBits = 2;
    static constexpr SupportBit constraintBits = 4096;

    SupportBit nextBit() {
        if (!unused.empty()) {
            const SupportBit bit = unused.back();
            unused.pop_back();
            return bit;
        }
        if (owners.size() == reservedBits + constraintBits)
            return reservedBits + nextShared++ % constraintBits;
        owners.emplace_back();
        return static_cast<SupportBit>(owners.size() - 1);
    }

    std::mutex mutex;
    std::vector<SupportBit> bits{none, objectiveBit, assumptionBit};
    std::vector<std::vector<Owner>> owners{{objectiveOwner}, {assumptionOwner}};
    std::vector<SupportBit> unused;
    SupportBit nextShared = 0;
};

SupportBits::SupportBits() : table_(std::make_shared<Table>()) {}

SupportBit SupportBits::bitOf(Owner owner) const {
    return owner < table_->bits.size() ? table_->bits[owner] : none;
}

const std::vector<Owner>& SupportBits::owners(SupportBit bit) const {
    return table_->owners[bit];
}

SupportBit SupportBits::lookUp(Owner owner) {
    const std::lock_guard lock(table_->mutex);
    for (std::vector<SupportBit>* bits : {&table_->bits, &known_})
        if (owner >= bits->size())
            bits->resize(owner + 1, none);
    SupportBit& bit = table_->bits[owner];
    if (bit == none) {
        bit = table_->nextBit();
        table_->owners[bit].push_back(owner);
    }
    return known_[owner] = bit;
}

void SupportBits::release(Owner owner) {
    if (bitOf(owner) == none)
        return;
    if (owner < known_.size())
        known_[owner] = none;
    const SupportBit bit = std::exchange(table_->bits[owner], none);
    std::erase(table_->owners[bit], owner);
    if (table_->owners[bit].empty())
        table_->unused.push_back(bit);
}

} // namespace frond::detail
