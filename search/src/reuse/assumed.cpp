#include "reuse/assumed.hpp"

#include "loop/result_access.hpp"
#include "propagation/closure.hpp"

#include <algorithm>

namespace frond::detail {

Owner AssumedPool::post(ModelState& state, const Constraint& constraint) {
    const Definition& definition = definitionOf(constraint);
    const std::optional<Condition> condition = definition.asCondition();
    const Key key = condition ? Key(state.fact(*condition)) : Key(&definition);
    auto found = entries_.find(key);
    if (found == entries_.end())
        found =
            entries_.emplace(key, Entry{state.post(Access::definition(constraint), true)}).first;
    else if (!state.engine.postings().isPosted(found->second.owner))
        state.engine.reinstate(found->second.owner);
    found->second.lastUse = ++uses_;
    return found->second.owner;
}

void AssumedPool::trim(Engine& engine, std::size_t lastUsed) {
    const std::size_t kept = std::max<std::size_t>(1'000, 2 * lastUsed);
    if (entries_.size() <= 2 * kept)
        return;
    std::erase_if(entries_, [&](const auto& item) {
        const bool isOld = item.second.lastUse + kept <= uses_;
        if (isOld)
            engine.erase(item.second.owner);
        return isOld;
    });
}

Assumed::Assumed(ModelState& state, AssumedPool& pool, const std::vector<Constraint>& constraints)
    : engine_(&state.engine), pool_(&pool) {
    try {
        for (const Constraint& constraint : constraints)
            owners_.push_back(pool.post(state, constraint));
    } catch (...) {
        retractAll();
        throw;
    }
}

void Assumed::retractAll() {
    if (owners_.empty())
        return;
    for (const Owner owner : owners_)
        if (engine_->postings().isPosted(owner))
            engine_->retract(owner);
    pool_->trim(*engine_, owners_.size());
    owners_.clear();
}

void Assumed::finish(Result& result, const std::function<bool()>& shouldStop) {
    if (owners_.empty())
        return;
    if (result.status() == Status::Infeasible) {
        // A proof that broke a symmetry has left no conflict, and rests on all of them.
        std::vector<Owner> blamed = engine_->propagateAtRest(shouldStop) == Outcome::Conflict
                                        ? Closure(*engine_).blame(engine_->conflict())
                                        : owners_;
        std::sort(blamed.begin(), blamed.end());
        for (std::size_t i = 0; i < owners_.size(); ++i)
            if (std::binary_search(blamed.begin(), blamed.end(), owners_[i]))
                ResultAccess::failedAssumptions(result).push_back(i);
    }
    retractAll();
    engine_->propagateAtRest(shouldStop);
}

} // namespace frond::detail
