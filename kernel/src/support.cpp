#include "support.hpp"

#include <utility>

namespace frond::detail {

namespace {

constexpr SupportBit reservedBits = 2;
constexpr SupportBit constraintBits = 4096;

} // namespace

SupportBits::SupportBits()
    : bitOf_{none, objectiveBit, assumptionBit}, owners_{{objectiveOwner}, {assumptionOwner}} {}

SupportBit SupportBits::assign(Owner owner) {
    auto bit = static_cast<SupportBit>(owners_.size());
    if (!unused_.empty()) {
        bit = unused_.back();
        unused_.pop_back();
    } else if (bit < reservedBits + constraintBits) {
        owners_.emplace_back();
    } else {
        bit = reservedBits + nextShared_++ % constraintBits;
    }
    if (owner >= bitOf_.size())
        bitOf_.resize(owner + 1, none);
    owners_[bit].push_back(owner);
    return bitOf_[owner] = bit;
}

void SupportBits::release(Owner owner) {
    if (bitOf(owner) == none)
        return;
    const SupportBit bit = std::exchange(bitOf_[owner], none);
    std::erase(owners_[bit], owner);
    if (owners_[bit].empty())
        unused_.push_back(bit);
}

} // namespace frond::detail
