#pragma once

#include "inquiry/inquiry.hpp"

#include <unordered_map>

namespace frond::detail {

/// Finds a cheapest set of constraints that meets every known conflict and contains no known
/// repair, by branch and bound.
class HittingSets {
public:
    /// Those that are not priced cost 1.
    void setCost(Owner owner, Value cost) { costs_[owner] = cost; }
    [[nodiscard]] Value costOf(Owner owner) const;
    /// Costs no longer count: the cheaper of two sets spares the first of these in which they
    /// differ. Conflicts may hold no others.
    void spareInOrder(Owners order) { order_ = std::move(order); }

    void mustHit(Owners conflict);
    void mustNotContain(Owners repair) { barred_.push_back(std::move(repair)); }

    /// Empty if there is none, or if the limits are reached.
    std::optional<Owners> cheapest(const Limits& limits);

private:
    enum class Choice : std::uint8_t { Open, Taken, Refused };

    /// The open members of the conflict to branch on, and what the conflicts will still cost.
    struct Outlook {
        std::optional<Owners> branches;
        Value leastCost = 0;
    };

    void branch(Value cost, const Limits& limits);
    bool spareFrom(std::size_t position, const Limits& limits);
    [[nodiscard]] bool isHit(const Owners& conflict) const;
    [[nodiscard]] Outlook lookAhead() const;
    [[nodiscard]] bool containsRepair() const;

    std::unordered_map<Owner, Value> costs_;
    Owners order_;
    /// Smallest first.
    std::vector<Owners> conflicts_;
    std::vector<Owners> barred_;
    /// The cost of the last answer. Later ones only have more to satisfy.
    Value floor_ = 0;

    /// By `Owner`.
    std::vector<Choice> choices_;
    Owners taken_;
    std::optional<Owners> best_;
    Value bestCost_ = 0;
};

} // namespace frond::detail
