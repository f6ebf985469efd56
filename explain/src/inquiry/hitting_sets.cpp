#include "inquiry/hitting_sets.hpp"

#include <algorithm>
#include <limits>

namespace frond::detail {

Value HittingSets::costOf(Owner owner) const {
    const auto found = costs_.find(owner);
    return found == costs_.end() ? 1 : found->second;
}

void HittingSets::mustHit(Owners conflict) {
    for (const Owner owner : conflict)
        if (owner >= choices_.size())
            choices_.resize(owner + 1, Choice::Open);
    std::sort(conflict.begin(), conflict.end(),
              [&](Owner a, Owner b) { return std::pair(costOf(a), a) < std::pair(costOf(b), b); });
    const auto place = std::find_if(conflicts_.begin(), conflicts_.end(), [&](const Owners& other) {
        return other.size() > conflict.size();
    });
    conflicts_.insert(place, std::move(conflict));
}

std::optional<Owners> HittingSets::cheapest(const Limits& limits) {
    best_.reset();
    bestCost_ = std::numeric_limits<Value>::max();
    if (order_.empty())
        branch(0, limits);
    else
        spareFrom(0, limits);
    if (!best_ || limits.reached())
        return std::nullopt;
    floor_ = bestCost_;
    return best_;
}

void HittingSets::branch(Value cost, const Limits& limits) {
    if (containsRepair())
        return;
    const auto [branches, leastCost] = lookAhead();
    if (!branches && cost < bestCost_) {
        best_ = taken_;
        bestCost_ = cost;
    }
    if (!branches)
        return;
    for (const Owner owner : *branches) {
        if (std::max(floor_, cost + leastCost) >= bestCost_ || limits.reached())
            break;
        choices_[owner] = Choice::Taken;
        taken_.push_back(owner);
        branch(cost + costOf(owner), limits);
        taken_.pop_back();
        choices_[owner] = Choice::Refused;
    }
    for (const Owner owner : *branches)
        choices_[owner] = Choice::Open;
}

bool HittingSets::spareFrom(std::size_t position, const Limits& limits) {
    if (containsRepair() || limits.reached())
        return false;
    const std::optional<Owners> branches = lookAhead().branches;
    if (!branches)
        best_ = taken_;
    if (!branches || branches->empty())
        return !branches;
    const auto isInUnmet = [&](Owner owner) {
        return std::any_of(conflicts_.begin(), conflicts_.end(), [&](const Owners& conflict) {
            return std::count(conflict.begin(), conflict.end(), owner) > 0 && !isHit(conflict);
        });
    };
    while (!isInUnmet(order_[position]) || choices_[order_[position]] != Choice::Open)
        ++position;
    const Owner owner = order_[position];
    choices_[owner] = Choice::Refused;
    bool isFound = spareFrom(position + 1, limits);
    choices_[owner] = Choice::Taken;
    taken_.push_back(owner);
    isFound = isFound || spareFrom(position + 1, limits);
    taken_.pop_back();
    choices_[owner] = Choice::Open;
    return isFound;
}

bool HittingSets::isHit(const Owners& conflict) const {
    return std::any_of(conflict.begin(), conflict.end(),
                       [&](Owner owner) { return choices_[owner] == Choice::Taken; });
}

HittingSets::Outlook HittingSets::lookAhead() const {
    Outlook outlook;
    // Conflicts that share no open member must each be paid for.
    std::vector<bool> isCounted(choices_.size());
    for (const Owners& conflict : conflicts_) {
        if (isHit(conflict))
            continue;
        Owners open = conflict;
        std::erase_if(open, [&](Owner owner) { return choices_[owner] == Choice::Refused; });
        if (open.empty())
            return {open};
        if (std::none_of(open.begin(), open.end(), [&](Owner owner) { return isCounted[owner]; })) {
            outlook.leastCost += costOf(open.front());
            for (const Owner owner : open)
                isCounted[owner] = true;
        }
        if (!outlook.branches || open.size() < outlook.branches->size())
            outlook.branches = std::move(open);
    }
    return outlook;
}

bool HittingSets::containsRepair() const {
    return std::any_of(barred_.begin(), barred_.end(), [&](const Owners& repair) {
        return std::all_of(repair.begin(), repair.end(),
                           [&](Owner owner) { return choices_[owner] == Choice::Taken; });
    });
}

} // namespace frond::detail
