#include "schedules/reorderer.hpp"

#include "neighbourhoods/region_size.hpp"
#include "schedules/reading.hpp"

#include <map>

namespace frond::detail {

namespace {

/// An activity as a solution has it.
struct Placed {
    Value from;
    Value length;
    Value demand;
    View start;
};

/// Orders the tasks so that they keep the capacity whenever they start: each takes its demand over
/// from those that ended last (Policella, Smith, Cesta and Oddi 2004).
void chain(std::vector<Placed>& tasks, Value capacity, std::vector<Difference>& precedences) {
    std::ranges::stable_sort(tasks, {}, &Placed::from);
    // By end. The capacity itself is held by no task, and is only a last resort.
    std::multimap<Value, Placed> holders{{-4 * maxValue, {0, 0, capacity, {}}}};
    for (const Placed& task : tasks) {
        auto holder = holders.upper_bound(task.from);
        for (Value needed = task.demand; needed > 0 && holder != holders.begin();) {
            Placed& giver = (--holder)->second;
            const Value given = std::min(needed, giver.demand);
            needed -= given;
            if (giver.length > 0 && giver.start.var() != task.start.var())
                precedences.push_back({giver.start, task.start, giver.length, Fact::always()});
            if ((giver.demand -= given) == 0)
                holder = holders.erase(holder);
        }
        holders.emplace(task.from + task.length, task);
    }
}

class Reorderer final : public Contributor {
public:
    [[nodiscard]] Traits traits() const override {
        return {.firstShare = 0.25, .leastShare = 1.0 / 64};
    }
    bool isReady(const Arena& arena) override { return arena.best().has_value(); }

    bool step(Arena& arena, Work /*allowance*/) override {
        if (resources_.empty())
            survey(arena.engine());
        const std::vector<Value>& solution = arena.best()->values;
        const auto kind = static_cast<Kind>(arena.random().below(sizes_.size()));
        Neighbourhood neighbourhood{.isBulk = true};
        choose(kind, solution, arena.random());
        for (const SurveyedResource& resource : resources_)
            keep(resource, solution, neighbourhood);
        arena.spend(2 * (starts_.size() + neighbourhood.precedences.size()));
        const Findings findings = arena.explore(neighbourhood);
        sizes_[kind].adapt(findings.isExhausted);
        return findings.hasImproved;
    }

private:
    /// The freed tasks are those of a stretch of time, any, or those of some resources.
    enum Kind : std::uint8_t { Stretch, Scattered, Resources };

    void survey(const Engine& engine) {
        resources_ = surveyResources(engine);
        isFreed_.resize(engine.store().varCount());
        for (const SurveyedResource& resource : resources_)
            for (const Activity& activity : resource.activities)
                starts_.push_back(activity.start);
        std::sort(starts_.begin(), starts_.end());
        starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
    }

    void choose(Kind kind, const std::vector<Value>& solution, Random& random) {
        const std::size_t count = std::min(sizes_[kind].of(starts_.size()), starts_.size());
        std::fill(isFreed_.begin(), isFreed_.end(), false);
        if (kind == Resources) {
            random.shuffle(resources_);
            std::size_t left = count;
            for (const SurveyedResource& resource : resources_)
                for (const Activity& activity : resource.activities)
                    if (left > 0 && !isFreed_[activity.start.var()]) {
                        isFreed_[activity.start.var()] = true;
                        --left;
                    }
            return;
        }
        random.shuffle(starts_);
        if (kind == Stretch)
            std::ranges::stable_sort(starts_, {}, [&](View x) { return valueIn(solution, x); });
        for (const View x :
             std::span(starts_).subspan(random.below(starts_.size() - count + 1), count))
            isFreed_[x.var()] = true;
    }

    void keep(const SurveyedResource& resource, const std::vector<Value>& solution,
              Neighbourhood& neighbourhood) const {
        const auto valueOf = [&](Quantity x) { return valueIn(solution, x.view) + x.offset; };
        std::vector<Placed> tasks;
        for (const auto& [start, length, demand, isPresent] : resource.activities) {
            if (isFreed_[start.var()] || !holdsIn(solution, isPresent))
                continue;
            neighbourhood.kept.push_back(isPresent);
            for (const View amount : {length.view, demand.view})
                if (amount != View())
                    neighbourhood.kept.push_back(equal(amount, valueIn(solution, amount)));
            if (valueOf(length) > 0 && valueOf(demand) > 0)
                tasks.push_back(
                    {valueIn(solution, start), valueOf(length), valueOf(demand), start});
        }
        chain(tasks, valueOf(resource.capacity), neighbourhood.precedences);
    }

    std::vector<SurveyedResource> resources_;
    std::vector<View> starts_;
    /// By variable.
    std::vector<bool> isFreed_;
    std::array<RegionSize, 3> sizes_;
};

} // namespace

std::unique_ptr<Contributor> makeReorderer() {
    return std::make_unique<Reorderer>();
}

} // namespace frond::detail
