// Best-first search over relaxations (Jussien 2001, section 4.3).
//
// A relaxation is a set of charges to pay; all others are assumed unpaid. If that fails, the
// explanation is a conflict of which every solution pays a member, and the relaxation has one child
// for each (Reiter 1987). The first relaxation that has a solution is the best. A conflict is found
// once and then serves the whole tree.

#include "soft/strategies.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// Beyond this the search ends with its best solution so far, before memory does.
constexpr std::size_t mostNodes = 2'000'000;

class Relaxer {
public:
    explicit Relaxer(Optimizer& optimizer)
        : optimizer_(&optimizer), tiers_(optimizer.ranking().tiers()) {
        const Ranking& ranking = optimizer.ranking();
        tiers_ = tiers_.first(hasComparator() ? 0 : ranking.softEnd());
        for (std::size_t tier = 0; tier < tiers_.size(); ++tier)
            for (const Charge& charge : tiers_[tier].charges)
                itemFor(charge.fact).price[tier] = charge.amount;
        if (hasComparator())
            for (const Soft* soft : ranking.softs())
                itemFor(soft->isGivenUp()).soft = soft->id;
    }

    bool run() {
        nodes_.push_back({none, 0, 0});
        enqueue(0);
        while (!queue_.empty()) {
            std::pop_heap(queue_.begin(), queue_.end(), IsLater{this});
            const Entry entry = std::move(queue_.back());
            queue_.pop_back();
            if (!beatsBest(entry))
                return true;
            if (optimizer_->mustStop() || nodes_.size() > mostNodes)
                return false;
            if (entry.conflictsKnown < conflicts_.size()) {
                enqueue(entry.node);
            } else if (entry.conflict != none) {
                branch(entry);
            } else {
                if (!dive(entry.node))
                    return false;
                if (entry.conflictsKnown == conflicts_.size())
                    return true;
                enqueue(entry.node);
            }
        }
        return true;
    }

private:
    using Items = std::vector<std::uint32_t>;
    /// Kept items are those that an elder sibling, or an ancestor's, relaxes.
    enum class Role : std::uint8_t { Open, Relaxed, Kept, Counted };

    struct Item {
        Fact fact;
        Rating price;
        ConstraintId soft;
    };
    /// It relaxes one member of a conflict, and all that its parent does.
    struct Node {
        std::uint32_t parent;
        std::uint32_t conflict;
        std::uint32_t member;
    };
    struct Entry {
        /// No solution below the node is better.
        Rating bound;
        /// For a comparator: what the node gives up.
        std::vector<ConstraintId> givenUp;
        std::uint32_t node;
        /// The conflict with the fewest members to choose from, of those that it does not relax.
        std::uint32_t conflict;
        std::size_t conflictsKnown;
    };
    struct IsLater {
        const Relaxer* relaxer;
        bool operator()(const Entry& a, const Entry& b) const {
            if (const auto& isBetter = relaxer->optimizer_->options().comparator)
                return isBetter(b.givenUp, a.givenUp);
            return a.bound != b.bound ? a.bound > b.bound : a.node < b.node;
        }
    };

    [[nodiscard]] bool hasComparator() const { return bool(optimizer_->options().comparator); }

    Item& itemFor(Fact fact) {
        const auto [entry, isNew] = indexOf_.try_emplace(fact, items_.size());
        if (isNew)
            items_.push_back({fact, Rating(tiers_.size()), {}});
        return items_[entry->second];
    }

    [[nodiscard]] bool beatsBest(const Entry& entry) const {
        if (hasComparator())
            return optimizer_->options().comparator(entry.givenUp, optimizer_->best().givenUp());
        const auto best = optimizer_->rating().begin();
        return entry.bound < Rating(best, best + static_cast<std::ptrdiff_t>(tiers_.size()));
    }

    void assignRoles(std::uint32_t node) {
        roles_.assign(items_.size(), Role::Open);
        for (; nodes_[node].parent != none; node = nodes_[node].parent) {
            const Items& members = conflicts_[nodes_[node].conflict];
            for (std::uint32_t i = 0; i < nodes_[node].member; ++i)
                roles_[members[i]] = Role::Kept;
            roles_[members[nodes_[node].member]] = Role::Relaxed;
        }
    }

    void pay(Entry& entry, std::uint32_t item) const {
        for (std::size_t tier = 0; tier < tiers_.size(); ++tier)
            entry.bound[tier] = tiers_[tier].combine(entry.bound[tier], items_[item].price[tier]);
    }

    /// The bound is what the node relaxes, and the cheapest member of each of some disjoint
    /// conflicts that it does not.
    void enqueue(std::uint32_t node) {
        assignRoles(node);
        Entry entry{Rating(tiers_.size()), {}, node, none, conflicts_.size()};
        for (std::uint32_t item = 0; item < items_.size(); ++item) {
            if (roles_[item] != Role::Relaxed)
                continue;
            pay(entry, item);
            if (hasComparator())
                entry.givenUp.push_back(items_[item].soft);
        }
        std::size_t fewest = none;
        Items choices;
        for (std::uint32_t conflict = 0; conflict < conflicts_.size(); ++conflict) {
            if (hasRole(conflicts_[conflict], Role::Relaxed))
                continue;
            choices = conflicts_[conflict];
            std::erase_if(choices, [&](auto item) { return roles_[item] == Role::Kept; });
            if (choices.empty())
                return;
            if (choices.size() < fewest)
                std::tie(fewest, entry.conflict) = std::pair(choices.size(), conflict);
            if (hasRole(choices, Role::Counted))
                continue;
            pay(entry, choices.front());
            for (const std::uint32_t item : choices)
                roles_[item] = Role::Counted;
        }
        if (!beatsBest(entry))
            return;
        queue_.push_back(std::move(entry));
        std::push_heap(queue_.begin(), queue_.end(), IsLater{this});
    }

    [[nodiscard]] bool hasRole(const Items& items, Role role) const {
        return std::any_of(items.begin(), items.end(), [&](auto i) { return roles_[i] == role; });
    }

    void branch(const Entry& entry) {
        const Items& members = conflicts_[entry.conflict];
        assignRoles(entry.node);
        const auto first = static_cast<std::uint32_t>(nodes_.size());
        for (std::uint32_t member = 0; member < members.size(); ++member)
            if (roles_[members[member]] != Role::Kept)
                nodes_.push_back({entry.node, entry.conflict, member});
        for (std::uint32_t child = first; child < nodes_.size(); ++child)
            enqueue(child);
    }

    /// Tries a relaxation, and relaxes the cheapest member of each conflict until there is a
    /// solution. That gathers conflicts and good solutions early. Returns false if it is stopped.
    bool dive(std::uint32_t node) {
        assignRoles(node);
        for (;;) {
            Facts unpaid;
            for (const auto& [fact, item] : indexOf_)
                if (roles_[item] != Role::Relaxed)
                    unpaid.push_back(!fact);
            Guide guide;
            guide.assume(std::move(unpaid));
            const Result result = optimizer_->search(guide, {}, patience_);
            if (!guide.isRefuted() && !result.hasSolution() && std::exchange(patience_, {})) {
                findGoodSolution();
                continue;
            }
            if (!guide.isRefuted())
                return result.hasSolution();
            Items& members = conflicts_.emplace_back();
            for (const Fact fact : guide.core())
                members.push_back(indexOf_.at(!fact));
            std::stable_sort(members.begin(), members.end(),
                             [&](auto a, auto b) { return items_[a].price < items_[b].price; });
            roles_[members.front()] = Role::Relaxed;
        }
    }

    /// For when a trial takes long: keeps ever more items, the dearest first, while that is easy.
    void findGoodSolution() {
        std::vector<Item> items = items_;
        std::stable_sort(items.begin(), items.end(),
                         [](const Item& a, const Item& b) { return a.price > b.price; });
        constexpr std::size_t steps = 16;
        Facts unpaid;
        for (std::size_t step = 1; step <= steps; ++step) {
            while (unpaid.size() < items.size() * step / steps)
                unpaid.push_back(!items[unpaid.size()].fact);
            Guide guide;
            guide.assume(unpaid, Guide::Hopeless::IsSkipped);
            if (!optimizer_->search(guide, {}, Guide::usualPatience).hasSolution())
                return;
        }
    }

    Optimizer* optimizer_;
    std::span<const Tier> tiers_;
    std::vector<Item> items_;
    std::map<Fact, std::uint32_t> indexOf_;
    /// The members of each stand in order of price.
    std::vector<Items> conflicts_;
    std::vector<Node> nodes_;
    /// A heap.
    std::vector<Entry> queue_;
    /// By item, for the node in hand.
    std::vector<Role> roles_;
    std::optional<std::uint64_t> patience_ = Guide::usualPatience;
};

} // namespace

bool relax(Optimizer& optimizer) {
    return Relaxer(optimizer).run() && descend(optimizer, optimizer.ranking().softEnd());
}

} // namespace frond::detail
