#include "propagation/change_reader.hpp"

#include <utility>

namespace frond::detail {

Changes ChangeReader::read(const Postings& postings) {
    Changes changes;
    for (const Owner owner : postings.changedSince(std::exchange(revision_, postings.revision()))) {
        if (owner >= serials_.size())
            serials_.resize(owner + 1);
        const std::uint32_t now = postings.isPosted(owner) ? postings[owner].serial : 0;
        const std::uint32_t before = std::exchange(serials_[owner], now);
        if (before != now && before != 0)
            changes.left.push_back(owner);
        if (before != now && now != 0)
            changes.arrived.push_back(owner);
    }
    const auto unread = [](const std::vector<std::uint32_t>& ids, std::size_t& count) {
        const auto first = static_cast<std::ptrdiff_t>(std::exchange(count, ids.size()));
        return std::vector(ids.begin() + first, ids.end());
    };
    const Parts& all = postings[permanentOwner].parts;
    changes.permanent = {unread(all.filters, filters_), unread(all.differences, differences_),
                         unread(all.clauses, clauses_), unread(all.hiddenVars, hiddenVars_)};
    return changes;
}

} // namespace frond::detail
