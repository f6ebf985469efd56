#pragma once

#include "random.hpp"
#include "schedules/shop_graph.hpp"

namespace frond::detail {

/// Tabu search on the critical path of a shop with at most one charge. An operation moves to an
/// end of its block or from there into it (Zhang, Li, Guan and Rao 2007), or to another machine
/// (Mastrolilli and Gambardella 2000). Moves are ranked by an estimate of the paths through them
/// (Balas and Vazacopoulos 1998), and no pair of operations soon returns to an order that it left.
///
/// A deadline counts as a margin that brings its operation's path to the level aimed at, so one
/// longest path serves for both deadlines and cost.
///
/// Where the critical path changes machines often, it works on one stretch of time after another.
class TabuSearch {
public:
    TabuSearch(const Workload& workload, Random& random);

    /// The starts only give the order. It ends after `patience` moves with no better roster.
    void begin(const Roster& roster, std::uint64_t patience);
    [[nodiscard]] bool hasEnded() const { return now_ >= giveUpAt_; }
    /// Makes a move, and returns the work, in units of about 100 ns.
    std::uint64_t advance();
    [[nodiscard]] const Roster& best() const { return best_; }

private:
    using Id = ShopGraph::Id;
    using Move = ShopGraph::Move;
    /// An operation of the critical path, with the paths that do not depend on its machine.
    struct Stop {
        Id id;
        Value head;
        Value length;
        Value tail;
    };

    void recordBest();
    /// Sets the margins by the best roster.
    void aim();
    /// It needs the best roster in the graph, with no focus.
    void chooseStretch();
    void focus();
    /// One of the operations in focus that hold it up on that side, or `none`.
    Id criticalNeighbour(ShopGraph::Side side, Id id);
    void traceCriticalPath();
    void weighBlock(std::size_t first, std::size_t last);
    void weighShift(std::size_t from, std::size_t to);
    void weighMachines(const Stop& stop);
    [[nodiscard]] bool mayCloseCycle(ShopGraph::Side side, Id id, Id passed) const;
    void offer(const Move& move, Value estimate);
    /// Calls `visit` with the slots of what a move brings about, and of what it undoes.
    template <class Visit>
    void forEachChange(const Move& move, Visit visit);
    void make(const Move& move);

    const Workload* workload_;
    Random* random_;
    ShopGraph graph_;
    std::vector<Value> tails_;
    /// The stretch in hand begins at this rank, and the shop is so many times its size.
    std::uint32_t stretchStart_ = 0;
    std::size_t stretches_ = 1;
    std::uint64_t moveOnAt_ = 0;

    Roster best_;
    /// The longest path of the best roster.
    Value record_ = 0;
    std::uint64_t now_ = 0;
    std::uint64_t patience_ = 0;
    std::uint64_t giveUpAt_ = 0;
    /// Until when an order or a mode is tabu, by hash. A collision only forbids a little more.
    std::vector<std::uint64_t> tabuUntil_;

    std::vector<Stop> path_;
    std::vector<Value> scratch_;
    Move chosen_;
    Value chosenEstimate_ = 0;
    std::uint64_t ties_ = 0;
    /// One of the tabu moves, in case there is no other.
    Move fallback_;
    std::uint64_t fallbacks_ = 0;
    std::uint64_t steps_ = 0;
};

} // namespace frond::detail
