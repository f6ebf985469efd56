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
        const std::uint32_t place = placeOf(id);
        support.forEach(Support::denseBits, [&](SupportBit bit) {
            if (bit >= byDenseBit_.size())
                byDenseBit_.resize(bit + 1);
            if (place >= byDenseBit_[bit].size())
                byDenseBit_[bit].resize(place + 1);
            byDenseBit_[bit].set(place);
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
            for (auto at = holders.find_first(); at != Holders::npos; at = holders.find_next(at)) {
                holders[at] = supportOf(ids_[at]).has(dense);
                if (supportOf(ids_[at]).has(bit))
                    found.push_back(ids_[at]);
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

    std::uint32_t placeOf(NogoodId id) {
        if (id >= places_.size())
            places_.resize(id + 1, none);
        if (places_[id] == none) {
            places_[id] = static_cast<std::uint32_t>(ids_.size());
            ids_.push_back(id);
        }
        return places_[id];
    }

    /// The bitsets go by place, not by id: most ids may be those of posted clauses.
    std::vector<std::uint32_t> places_;
    std::vector<NogoodId> ids_;
    std::vector<Holders> byDenseBit_;
    std::vector<std::vector<NogoodId>> bySparseWord_;
};

} // namespace frond::detail
