#pragma once

#include "schedules/dispatcher.hpp"
#include "schedules/placer.hpp"
#include "schedules/tabu_search.hpp"

#include <optional>

namespace frond::detail {

/// Breeds rosters, and improves each child: in a shop by tabu search (Peng, Lü and Cheng 2015),
/// elsewhere by justification (Debels and Vanhoucke 2007). It does not know how long it may run, so
/// a population that has stopped improving makes way for one of twice the size.
class Evolution {
public:
    /// Makes a first roster by a dispatching rule.
    Evolution(const Workload& workload, std::uint64_t seed);
    Evolution(const Evolution&) = delete;
    Evolution& operator=(const Evolution&) = delete;

    /// Does a small piece of work, and returns how much, in units of about 100 ns.
    std::uint64_t advance();
    [[nodiscard]] const Roster& best() const;
    /// Takes in a roster from elsewhere.
    void adopt(const Roster& roster);

private:
    void followDispatcher();
    Roster conceive();
    /// Most urgent first, give or take `noise` mean lengths.
    Roster dispatch(double noise);
    Roster blend(const Roster& mother, const Roster& father);
    Roster splice(const Roster& mother, const Roster& father);
    void admit(Roster child);
    [[nodiscard]] double distance(const Roster& a, const Roster& b) const;

    Random random_;
    Placer placer_;
    std::optional<TabuSearch> tabu_;
    /// Until it ends, if operations need several machines at once.
    std::optional<Dispatcher> dispatcher_;
    Value dispatched_ = maxValue;
    bool isImproving_ = false;
    /// For each operation, the latest start that keeps up with the longest chain and the deadlines.
    std::vector<double> urgency_;
    double meanLength_ = 0;

    Roster best_;
    std::vector<Roster> population_;
    std::size_t size_;
    /// Children since the best of the population last improved.
    std::size_t barren_ = 0;
    std::vector<double> keys_;
    std::uint64_t work_ = 0;
};

} // namespace frond::detail
