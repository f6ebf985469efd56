#pragma once

#include "model/model_state.hpp"

#include <frond/result.hpp>

#include <variant>

namespace frond::detail {

/// The constraints that recent calls have assumed. Each is an internal posting that is retracted
/// between calls, so what was learned from it sleeps until it is assumed again.
class AssumedPool {
public:
    /// Posts or reinstates it.
    Owner post(ModelState& state, const Constraint& constraint);
    /// Erases the oldest, if there are too many. None may be posted.
    void trim(Engine& engine, std::size_t lastUsed);

private:
    using Key = std::variant<Fact, const Definition*>;
    struct Entry {
        Owner owner = none;
        std::uint64_t lastUse = 0;
    };

    std::map<Key, Entry> entries_;
    std::uint64_t uses_ = 0;
};

/// Keeps `SolveOptions::assuming` posted for the length of one call.
class Assumed {
public:
    Assumed(ModelState& state, AssumedPool& pool, const std::vector<Constraint>& constraints);
    Assumed(const Assumed&) = delete;
    Assumed& operator=(const Assumed&) = delete;
    ~Assumed() { retractAll(); }

    /// Fills in `Result::failedAssumptions`, retracts them, and propagates.
    void finish(Result& result, const std::function<bool()>& shouldStop);

private:
    void retractAll();

    Engine* engine_;
    AssumedPool* pool_;
    std::vector<Owner> owners_;
};

} // namespace frond::detail
