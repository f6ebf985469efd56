#include "reuse/losses.hpp"

#include <iterator>

namespace frond::detail {

void Losses::countLosses(const Engine& engine) {
    for (std::size_t i = 0; i < domains_.size(); ++i) {
        const VarId var = engine.variables().declared()[i];
        const IntervalSet present = engine.store().members(var);
        if (present == domains_[i])
            continue;
        for (const Interval lost : subtract(domains_[i], present)) {
            ++steps_[var][lost.min];
            --steps_[var][lost.max + 1];
        }
    }
}

void Losses::noteDomains(const Engine& engine) {
    domains_.clear();
    for (const VarId var : engine.variables().declared())
        domains_.push_back(engine.store().members(var));
}

std::vector<Losses::Run> Losses::runsOf(VarId var) const {
    std::vector<Run> runs;
    const auto steps = steps_.find(var);
    if (steps == steps_.end())
        return runs;
    Value count = 0;
    for (auto step = steps->second.begin(); step != steps->second.end(); ++step)
        if ((count += step->second) > 0)
            runs.push_back({{step->first, std::next(step)->first - 1}, count});
    return runs;
}

} // namespace frond::detail
