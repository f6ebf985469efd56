#pragma once

#include "nogoods/support.hpp"

#include <boost/dynamic_bitset.hpp>

namespace frond::detail {

/// From a support bit to the nogoods that have it. A bitset, not a list, for each bit: on a hard
/// problem most nogoods rest on most constraints. Ids are reused, so an entry may be stale.
class SupportIndex {
public:
    [[nodiscard]] std::unique_ptr<SupportIndex> clone() const {
        return std::make_unique<SupportIndex>(*this);
    }

    void add(NogoodId id, const Support& support) {
        support.forEach([&](SupportBit bit) {
            if (bit >= holders_.size())
                holders_.resize(bit + 1);
            if (id >= holders_[bit].size())
                holders_[bit].resize(id + 1);
            holders_[bit].set(id);
        });
    }

    /// Calls `visit(id)` for each entry of `bit`, and drops the entry if that returns false.
    template <class Visit>
    void filter(SupportBit bit, Visit visit) {
        if (bit >= holders_.size())
            return;
        Holders& holders = holders_[bit];
        for (auto id = holders.find_first(); id != Holders::npos; id = holders.find_next(id))
            holders[id] = visit(static_cast<NogoodId>(id));
    }

private:
    using Holders = boost::dynamic_bitset<std::uint64_t>;

    std::vector<Holders> holders_;
};

} // namespace frond::detail
