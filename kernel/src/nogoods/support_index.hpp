#pragma once

#include "nogoods/support.hpp"

#include <boost/dynamic_bitset.hpp>

#include <algorithm>

namespace frond::detail {

/// From a support bit to the nogoods that may have it. A bitset, not a list, for each dense bit: on
/// a hard problem most nogoods rest on most constraints. A list for each sparse word. Ids are
/// reused, so an entry may be stale.
class SupportIndex {
public:
    [[nodiscard]] std::unique_ptr<SupportIndex> clone() const {
        return std::make_unique<SupportIndex>(*this);
    }

    void add(NogoodId id, const Support& support) {
        support.forEach(Support::denseBits, [&](SupportBit bit) {
            if (bit >= byDenseBit_.size())
                byDenseBit_.resize(bit + 1);
            if (id >= byDenseBit_[bit].size())
                byDenseBit_[bit].resize(id + 1);
            byDenseBit_[bit].set(id);
        });
        for (const Support::Word word : support.sparseWords()) {
            if (word.index >= bySparseWord_.size())
                bySparseWord_.resize(word.index + 1);
            std::vector<NogoodId>& list = bySparseWord_[word.index];
            if (list.size() == list.capacity()) {
                dropRepeats(list);
                list.reserve(2 * list.size());
            }
            list.push_back(id);
        }
    }

    /// The nogoods that have the bit, each once. It drops the stale entries that it meets.
    template <class SupportOf>
    std::vector<NogoodId> holdersOf(SupportBit bit, SupportOf supportOf) {
        std::vector<NogoodId> found;
        if (const SupportBit dense = Support::fold(bit); dense < byDenseBit_.size()) {
            Holders& holders = byDenseBit_[dense];
            for (auto id = holders.find_first(); id != Holders::npos; id = holders.find_next(id)) {
                holders[id] = supportOf(id).has(dense);
                if (supportOf(id).has(bit))
                    found.push_back(static_cast<NogoodId>(id));
            }
        }
        if (bit >= Support::denseBits && bit / 64 < bySparseWord_.size()) {
            std::vector<NogoodId>& list = bySparseWord_[bit / 64];
            std::erase_if(list, [&](NogoodId id) {
                if (supportOf(id).has(bit))
                    found.push_back(id);
                return supportOf(id).sparseWord(bit / 64) == 0;
            });
            dropRepeats(found);
        }
        return found;
    }

private:
    using Holders = boost::dynamic_bitset<std::uint64_t>;

    static void dropRepeats(std::vector<NogoodId>& ids) {
        std::sort(ids.begin(), ids.end());
        ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    }

    std::vector<Holders> byDenseBit_;
    std::vector<std::vector<NogoodId>> bySparseWord_;
};

} // namespace frond::detail
