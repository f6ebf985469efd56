#include "relaxation/energy.hpp"

#include <algorithm>
#include <optional>

namespace frond::detail {

Crowding mostCrowded(std::vector<Workload> tasks, Value capacity) {
    constexpr std::size_t mostSteps = 1'000'000;
    constexpr Wide mostEnergy = Wide{1} << 124;
    std::vector<Value> starts;
    starts.reserve(tasks.size());
    for (const Workload& task : tasks)
        starts.push_back(task.span.min);
    std::sort(starts.begin(), starts.end());
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    std::sort(tasks.begin(), tasks.end(),
              [](const Workload& a, const Workload& b) { return a.span.max < b.span.max; });

    std::optional<Crowding> best;
    for (std::size_t i = 0; i < starts.size(); i += 1 + starts.size() * tasks.size() / mostSteps) {
        Wide energy = 0;
        for (const Workload& task : tasks) {
            if (task.span.min < starts[i])
                continue;
            energy = std::min(energy + task.energy, mostEnergy);
            const Value length = task.span.max - starts[i];
            const Wide excess = energy - Wide{capacity} * length;
            if (!best || excess > best->excess ||
                (excess == best->excess && length < best->window.max - best->window.min))
                best = {{starts[i], task.span.max}, energy, excess};
        }
    }
    return best.value();
}

} // namespace frond::detail
