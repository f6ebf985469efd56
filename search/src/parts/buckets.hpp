#pragma once

#include "limits.hpp"
#include "parts/network.hpp"

#include <set>

namespace frond::detail {

/// Variable elimination (Bertelè and Brioschi 1972; Dechter 1999) whose results outlive changes.
///
/// A factor lies in the bucket of its earliest variable. A bucket's *result* gives the least cost
/// of all that lies in it for each tuple of the other variables there, and lies in turn in the
/// bucket of the earliest of those. A change makes one bucket stale, and goes on only as far as
/// results come out differently. They are kept less their minimum, so that is seldom far.
///
/// The variables of the core come last, and are not eliminated.
class Buckets {
public:
    enum class Progress : std::uint8_t { Done, Stopped, TooWide, OutOfMemory };

    /// Plans the order, and leaves all buckets stale.
    Buckets(Network& network, std::size_t mostCells);

    /// Keeps the order; a new variable comes first. False if the core may have shrunk, or if it has
    /// to grow: then it is time for a new plan.
    bool follow(const Network::Update& update);
    /// Works out the stale results. It asks `beforeLongWork` once, if the work goes on for long,
    /// whether to go on.
    Progress eliminate(const Limits& limits, const std::function<bool()>& beforeLongWork);
    /// After `Progress::Done`: some part has no solution.
    [[nodiscard]] bool isImpossible() const { return !impossible_.empty(); }

    [[nodiscard]] bool hasCore() const { return hasCore_; }
    [[nodiscard]] bool isCore(VarId var) const { return buckets_[var].isCore; }
    /// The factors and results that lie in a bucket. None may be opaque.
    std::vector<const DenseTable*> tablesIn(VarId var);

    /// A variable of the core takes this value, and any other keeps it if no other is better. No
    /// result links the variables of a core, so it takes suggestions for all of them at once.
    void suggest(VarId var, std::uint32_t index);
    /// Gives each eliminated variable its best value, where that may have changed.
    void choose();
    [[nodiscard]] const Choices& choices() const { return choices_; }

private:
    struct Bucket {
        std::int64_t position = 0;
        bool isCore = false;
        std::vector<FactorId> factors;
        /// The buckets whose results lie here, and the one in which its own does.
        std::vector<VarId> children;
        VarId parent = none;
        DenseTable result;
        /// The round of `choose` in which its value last changed.
        std::uint64_t changedIn = 0;
    };
    using Queue = std::set<std::pair<std::int64_t, VarId>>;

    /// A table with no variable lies with the constant 0.
    [[nodiscard]] VarId earliestOf(const std::vector<VarId>& scope) const;
    void enqueue(Queue& queue, VarId var) const { queue.emplace(buckets_[var].position, var); }
    /// False for an opaque factor outside the core.
    bool place(FactorId id);
    void setResult(VarId var, std::vector<VarId> scope, std::vector<Cost> costs);
    [[nodiscard]] std::uint32_t bestValue(VarId var);

    Network* network_;
    std::size_t mostCells_;
    std::vector<Bucket> buckets_;
    std::int64_t firstPosition_ = 0;
    bool hasCore_ = false;
    /// By factor.
    std::vector<VarId> homes_;
    Queue stale_;
    std::set<VarId> impossible_;
    std::size_t bytes_ = 0;

    Choices choices_;
    Queue unchosen_;
    std::uint64_t round_ = 1;
};

} // namespace frond::detail
