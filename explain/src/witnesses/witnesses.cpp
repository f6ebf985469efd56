#include "witnesses/witnesses.hpp"

#include <algorithm>

namespace frond::detail {

void Witnesses::noteChanges(const Engine& engine, const std::vector<VarId>& asked) {
    const Store& store = engine.store();
    const Occurrences::Arrivals arrivals = occurrences_.update(engine);
    if (!live_.empty())
        suspects_.insert(suspects_.end(), arrivals.parts.begin(), arrivals.parts.end());
    for (const Id id : live_) {
        std::vector<Value>& values = pool_[id].values;
        for (auto var = static_cast<VarId>(values.size()); var < store.varCount(); ++var)
            values.push_back(store.declaredMin(View::of(var)));
        for (const VarId var : arrivals.hiddenVars)
            values[var] = store.declaredMin(View::of(var));
    }
    isCounted_.resize(store.varCount());
    tallies_.resize(store.varCount());
    for (const VarId var : asked) {
        if (isCounted_[var])
            continue;
        isCounted_[var] = true;
        counted_.push_back(var);
        for (const Id id : live_)
            enter(id, var);
    }
}

bool Witnesses::catchUp(Mender& mender, const Limits& limits) {
    dropIdle();
    for (std::size_t position = suspects_.empty() ? 0 : live_.size(); position-- > 0;) {
        if (limits.reached())
            return false;
        if (mender.mend(values(live_[position]), suspects_))
            apply(live_[position], mender.patch());
        else
            drop(position);
    }
    suspects_.clear();
    ++era_;
    return true;
}

/// A few idle witnesses are of use, as room for the values that others lose.
void Witnesses::dropIdle() {
    const auto isIdle = [&](Id id) { return pool_[id].soleValues == 0; };
    const auto idle = static_cast<std::size_t>(std::count_if(live_.begin(), live_.end(), isIdle));
    constexpr std::size_t spares = 32;
    if (2 * idle <= live_.size() + spares)
        return;
    // Each costs as much as a whole solution, so a call drops only a few.
    std::size_t quota = 1 + idle / 16;
    for (std::size_t position = live_.size(); position-- > 0 && quota > 0;) {
        if (isIdle(live_[position])) {
            drop(position);
            --quota;
        }
    }
}

inline std::size_t Witnesses::placeOf(VarId var, Value value) const {
    const std::vector<Tally>& tallies = tallies_[var];
    return std::partition_point(tallies.begin(), tallies.end(),
                                [&](const Tally& tally) { return tally.value < value; }) -
           tallies.begin();
}

Value Witnesses::nextShown(VarId var, Value from) const {
    const std::vector<Tally>& tallies = tallies_[var];
    for (std::size_t place = placeOf(var, from); place < tallies.size(); ++place)
        if (isShown(tallies[place]))
            return tallies[place].value;
    return maxValue + 1;
}

IntervalSet Witnesses::shown(VarId var) {
    std::erase_if(tallies_[var], [&](const Tally& tally) { return !isShown(tally); });
    IntervalSet values;
    for (const Tally& tally : tallies_[var]) {
        if (!values.empty() && values.back().max + 1 == tally.value)
            ++values.back().max;
        else
            values.push_back({tally.value, tally.value});
    }
    return values;
}

bool Witnesses::wouldLose(Id id, const Patch& patch) const {
    return std::any_of(patch.begin(), patch.end(), [&](const auto& change) {
        const VarId var = change.first;
        return isCounted_[var] && tallies_[var][placeOf(var, values(id)[var])].count == 1;
    });
}

void Witnesses::apply(Id id, const Patch& patch) {
    for (const auto& [var, value] : patch) {
        if (isCounted_[var])
            leave(id, var);
        pool_[id].values[var] = value;
        if (isCounted_[var])
            enter(id, var);
    }
}

Witnesses::Id Witnesses::add(std::vector<Value> solution) {
    constexpr std::size_t mostValues = std::size_t{1} << 24;
    constexpr std::size_t mostWitnesses = 4096;
    if (!live_.empty() &&
        (live_.size() >= mostWitnesses || live_.size() * solution.size() >= mostValues))
        drop(random_.below(live_.size()));
    const Id id = live_.emplace_back(pool_.acquire());
    pool_[id] = {std::move(solution)};
    for (const VarId var : counted_)
        enter(id, var);
    return id;
}

void Witnesses::drop(std::size_t position) {
    const Id id = live_[position];
    for (const VarId var : counted_)
        leave(id, var);
    pool_[id] = {};
    pool_.release(id);
    live_[position] = live_.back();
    live_.pop_back();
}

void Witnesses::enter(Id id, VarId var) {
    const Value value = values(id)[var];
    std::vector<Tally>& tallies = tallies_[var];
    auto tally = tallies.begin() + static_cast<std::ptrdiff_t>(placeOf(var, value));
    if (tally == tallies.end() || tally->value != value)
        tally = tallies.insert(tally, {value});
    if (tally->count == 0)
        ++pool_[id].soleValues;
    else if (tally->count == 1)
        --pool_[tally->holders].soleValues;
    ++tally->count;
    tally->holders ^= id;
}

void Witnesses::leave(Id id, VarId var) {
    Tally& tally = tallies_[var][placeOf(var, values(id)[var])];
    --tally.count;
    tally.holders ^= id;
    tally.era = era_;
    if (tally.count == 0)
        --pool_[id].soleValues;
    else if (tally.count == 1)
        ++pool_[tally.holders].soleValues;
}

} // namespace frond::detail
