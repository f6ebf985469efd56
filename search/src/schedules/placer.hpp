#pragma once

#include "random.hpp"
#include "schedules/profile.hpp"
#include "schedules/workload.hpp"

namespace frond::detail {

/// Turns priorities into a roster: one operation after another takes its earliest start (the serial
/// scheme of Kelley 1963). It keeps links and capacities, may miss deadlines, and knows no setups.
class Placer {
public:
    explicit Placer(const Workload& workload);

    /// Lower keys go first, as far as the links allow. An operation whose mode is `none` takes one
    /// that ends early and is short.
    void place(std::vector<double>& keys, Roster& roster);
    /// Shifts all operations late and then early again, which tends to close gaps (Valls, Ballestín
    /// and Quintanilla 2005).
    void justify(Roster& roster, Random& random);

    /// The work since the last call, in units of about 100 ns.
    std::uint64_t takeWork();

private:
    struct Need {
        std::uint32_t profile;
        Profile::Amounts amounts;
    };
    struct Demand {
        Value length;
        std::vector<Need> needs;
    };

    /// Backwards, a roster holds minus the ends. `earliest_` has the releases.
    void pass(std::vector<double>& keys, Roster& roster, bool isBackwards);
    void sortBy(std::vector<double>& keys, bool isBackwards);
    void placePinned(Roster& roster, bool isBackwards);
    Value fit(const Demand& demand, Value time);
    void take(const Demand& demand, Value time);
    std::uint32_t chooseMode(std::uint32_t operation);

    const Workload* workload_;
    std::vector<Profile> profiles_;
    /// By operation and mode.
    std::vector<std::vector<Demand>> demands_;
    std::vector<bool> isPinned_;

    std::vector<Value> earliest_;
    std::vector<double> keys_;
    std::vector<std::pair<double, std::uint32_t>> order_;
    std::uint64_t work_ = 0;
};

} // namespace frond::detail
