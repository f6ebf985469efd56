#include "schedules/read_operations.hpp"

#include <map>

namespace frond::detail {

namespace {

class OperationReader {
public:
    OperationReader(const Engine& engine, const Survey& survey, Reading& reading)
        : engine_(&engine), store_(&engine.store()), survey_(&survey), reading_(&reading),
          operationOf_(2 * store_->varCount(), none) {}

    void read() {
        Workload& workload = reading_->workload;
        for (const auto& [activities, capacity] : surveyResources(*engine_)) {
            workload.capacities.push_back(store_->max(capacity.view) + capacity.offset);
            for (const Activity& activity : activities)
                add(activity, static_cast<std::uint32_t>(workload.capacities.size() - 1));
        }
        for (std::size_t i = 0; i < workload.operations.size(); ++i)
            complete(workload.operations[i], reading_->variables[i]);
        dropIdleResources();
    }

private:
    /// The variable that an alternative's own start equals while it is present; or that start.
    [[nodiscard]] View leaderOf(View start, Fact isPresent) const {
        const Differences& differences = engine_->differences();
        View leader = start;
        differences.forEachArc(start, [&](View to, Value weight, Fact guard) {
            if (weight == 0 && guard == isPresent)
                differences.forEachArc(-start, [&](View back, Value backWeight, Fact backGuard) {
                    if (back == -to && backWeight == 0 && backGuard == isPresent)
                        leader = to;
                });
        });
        return leader;
    }

    void add(const Activity& activity, std::uint32_t resource) {
        Fact condition = store_->isTrue(activity.isPresent) ? Fact::always() : activity.isPresent;
        const View demand = activity.demand.view;
        Value amount = store_->min(demand) + activity.demand.offset;
        if (amount <= 0 && condition == Fact::always() && store_->size(demand) == 2) {
            condition = atLeast(demand, store_->min(demand) + 1);
            amount = store_->max(demand) + activity.demand.offset;
        }
        const bool isSure = condition == Fact::always();
        const View start = isSure ? activity.start : leaderOf(activity.start, condition);
        const Value length =
            survey_->minGiven(condition, activity.length.view) + activity.length.offset;
        if (amount <= 0 || length <= 0)
            return;

        // Fixed tasks that share a constant for their start have nothing else in common.
        std::uint32_t apart = none;
        std::uint32_t& index =
            isSure && store_->isFixed(start) ? apart : operationOf_[start.index()];
        if (index == none) {
            index = static_cast<std::uint32_t>(reading_->variables.size());
            reading_->variables.push_back({start, {Fact::always()}});
            reading_->workload.operations.push_back({{Workload::Mode{}}});
        }
        Facts& conditions = reading_->variables[index].modes;
        std::vector<Workload::Mode>& modes = reading_->workload.operations[index].modes;
        condition = survey_->representative(condition);
        const std::size_t mode = std::ranges::find(conditions, condition) - conditions.begin();
        if (mode == modes.size()) {
            conditions.push_back(condition);
            modes.emplace_back();
        }
        merge(modes[mode], {length, {{resource, amount}}});
    }

    void merge(Workload::Mode& mode, const Workload::Mode& part) {
        if (part.uses.empty())
            return;
        // A mode holds all its resources equally long.
        reading_->isImplied &= mode.uses.empty() || mode.length == part.length;
        mode.length = std::max(mode.length, part.length);
        for (const Workload::Use& use : part.uses) {
            const auto same = std::ranges::find(mode.uses, use.resource, &Workload::Use::resource);
            if (same == mode.uses.end())
                mode.uses.push_back(use);
            else
                same->amount = saturate(Wide{same->amount} + use.amount);
        }
    }

    /// So far, the first mode has what all share.
    void complete(Workload::Operation& operation, Reading::Variables& variables) {
        std::vector<Workload::Mode>& modes = operation.modes;
        if (modes.size() > 1) {
            Workload::Mode shared = std::move(modes.front());
            modes.erase(modes.begin());
            variables.modes.erase(variables.modes.begin());
            // What is shared at the least length is taken to last as long as the mode.
            const bool stretches = shared.length == operation.shortest();
            for (Workload::Mode& mode : modes) {
                shared.length = stretches ? mode.length : shared.length;
                merge(mode, shared);
            }
            Facts choice = variables.modes;
            std::sort(choice.begin(), choice.end());
            reading_->isImplied &= survey_->wantsOneOf(choice);
        }
        for (Workload::Mode& mode : modes)
            for (auto& [resource, amount] : mode.uses)
                amount = std::min(amount, reading_->workload.capacities[resource]);
        operation.release = store_->min(variables.start);
        operation.deadline = store_->max(variables.start) + operation.shortest();
    }

    /// A shared resource cannot bind if it suffices for one task on each machine, and for all that
    /// have no machine. Models add such resources for the sake of their bounds.
    void dropIdleResources() {
        Workload& workload = reading_->workload;
        const std::vector<Value>& capacities = workload.capacities;
        const auto isMachine = [&](const Workload::Use& use) {
            return capacities[use.resource] == 1;
        };
        std::vector<Wide> peaks(capacities.size());
        std::map<std::pair<std::uint32_t, std::uint32_t>, Value> peakOnMachine;
        for (const Workload::Operation& operation : workload.operations) {
            for (const auto& [length, uses] : operation.modes) {
                const auto machine = std::ranges::find_if(uses, isMachine);
                for (const auto& [resource, amount] : uses) {
                    Value alone = 0;
                    Value& peak = machine == uses.end()
                                      ? alone
                                      : peakOnMachine[{resource, machine->resource}];
                    peaks[resource] += std::max<Value>(amount - peak, 0);
                    peak = std::max(peak, amount);
                }
            }
        }
        const auto isIdle = [&](const Workload::Use& use) {
            return !isMachine(use) && peaks[use.resource] <= capacities[use.resource];
        };
        for (Workload::Operation& operation : workload.operations)
            for (Workload::Mode& mode : operation.modes)
                std::erase_if(mode.uses, isIdle);
    }

    const Engine* engine_;
    const Store* store_;
    const Survey* survey_;
    Reading* reading_;
    /// By `View::index`.
    std::vector<std::uint32_t> operationOf_;
};

} // namespace

void readOperations(const Engine& engine, const Survey& survey, Reading& reading) {
    OperationReader(engine, survey, reading).read();
}

} // namespace frond::detail
