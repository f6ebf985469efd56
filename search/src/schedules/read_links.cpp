#include "schedules/read_links.hpp"

#include <map>

namespace frond::detail {

namespace {

class LinkReader {
public:
    LinkReader(const Engine& engine, const Survey& survey, Reading& reading)
        : engine_(&engine), store_(&engine.store()), survey_(&survey), reading_(&reading),
          operations_(reading.workload.operations), operationAt_(2 * store_->varCount(), none),
          stepsLeft_(2'000'000 + 20 * operations_.size()) {
        for (std::uint32_t i = 0; i < operations_.size(); ++i)
            if (!operations_[i].isPinned())
                operationAt_[reading.variables[i].start.index()] = i;
    }

    bool read(std::optional<View> objective) {
        std::vector<Term> terms = survey_->objectiveTerms();
        std::vector<std::vector<Workload::Link>> links(terms.size() + 1);
        if (objective)
            terms.push_back({1, *objective});
        std::map<View, std::size_t> termAt;
        for (std::size_t term = 0; term < terms.size(); ++term)
            termAt[terms[term].view] = term;

        for (origin_ = 0; origin_ < operations_.size(); ++origin_) {
            if (operations_[origin_].isPinned())
                continue;
            if (!walk())
                return false;
            for (const auto& [x, distance] : reached_) {
                const Value lag = distance.length - operations_[origin_].shortest();
                const std::uint32_t next = operationAt_[x.index()];
                const auto term = termAt.find(x);
                if (next != none && next != origin_)
                    operations_[origin_].after.push_back({next, lag});
                if (term != termAt.end())
                    links[term->second].push_back({origin_, lag});
                if (distance.mode != none && (next != none || term != termAt.end()))
                    reading_->isImplied = false;
            }
            readSetups();
        }

        // Tasks that reach the objective itself make it a makespan, whatever sums it is in.
        const bool isMakespan = objective && !links.back().empty();
        reading_->isImplied &= isMakespan;
        for (std::size_t term = isMakespan ? terms.size() - 1 : 0; term < terms.size(); ++term)
            if (!links[term].empty())
                reading_->workload.charges.push_back({terms[term].coefficient,
                                                      store_->min(terms[term].view),
                                                      std::move(links[term])});
        return true;
    }

private:
    /// From the start of the origin, if it takes its shortest mode.
    struct Distance {
        Value length;
        /// The mode that the way there is for; or `none`, for all.
        std::uint32_t mode = none;
    };

    bool walk() {
        const View start = reading_->variables[origin_].start;
        reached_ = {{start, {0}}};
        pending_.assign(1, start);
        for (std::size_t next = 0; next < pending_.size() && stepsLeft_ > 0; ++next) {
            const View x = pending_[next];
            const Distance distance = reached_.at(x);
            engine_->differences().forEachArc(x, [&](View to, Value weight, Fact guard) {
                follow(to, {distance.length + weight, distance.mode}, guard);
            });
            for (const auto& [to, addend, weight] : survey_->spansFrom(x))
                reach(to, {distance.length + lengthOf(addend) + weight, distance.mode});
        }
        return stepsLeft_ > 0;
    }

    /// A variable that is added to the start of an operation with modes is taken for its length.
    Value lengthOf(View addend) {
        const Value shortest = operations_[origin_].shortest();
        if (reading_->variables[origin_].modes[0] == Fact::always() ||
            store_->min(addend) >= shortest || store_->max(addend) < shortest)
            return store_->min(addend);
        reading_->isImplied = false;
        return shortest;
    }

    void follow(View to, Distance distance, Fact guard) {
        if (store_->isTrue(guard))
            return reach(to, distance);
        const Facts& modes = reading_->variables[origin_].modes;
        const auto mode =
            static_cast<std::uint32_t>(std::ranges::find(modes, guard) - modes.begin());
        if (mode == modes.size() || (distance.mode != none && distance.mode != mode))
            return;
        const Workload::Operation& origin = operations_[origin_];
        if (std::exchange(distance.mode, mode) == none)
            distance.length -= origin.modes[mode].length - origin.shortest();
        reach(to, distance);
    }

    void reach(View x, Distance distance) {
        stepsLeft_ -= stepsLeft_ > 0 ? 1 : 0;
        // The bounds at the root already say all that goes through a fixed variable.
        const bool isOperation = operationAt_[x.index()] != none;
        if ((store_->isFixed(x) && !isOperation) || std::abs(distance.length) > maxValue ||
            x == pending_.front())
            return;
        const auto [entry, isNew] = reached_.try_emplace(x, distance);
        if (!isNew && distance.length <= entry->second.length)
            return;
        entry->second = distance;
        if (!isOperation)
            pending_.push_back(x);
    }

    /// An open precedence between two users of a machine is taken for a setup, if it is longer than
    /// the first of them.
    void readSetups() {
        Workload::Operation& origin = operations_[origin_];
        const Value shortest = origin.shortest();
        std::map<std::uint32_t, Value> distances;
        const auto note = [&](View to, Value weight, Fact guard) {
            if (const std::uint32_t next = operationAt_[to.index()];
                weight > shortest && next != none && !store_->isFalse(guard) &&
                !store_->isTrue(guard))
                distances[next] = std::max(distances[next], weight);
        };
        engine_->differences().forEachArc(reading_->variables[origin_].start, note);
        for (const auto& [next, distance] : distances) {
            Value longest = 0;
            for (const Workload::Mode& own : origin.modes)
                for (const Workload::Mode& other : operations_[next].modes)
                    if (!own.uses.empty() && !other.uses.empty() &&
                        own.uses[0].resource == other.uses[0].resource)
                        longest = std::max(longest, own.length);
            if (longest > 0 && distance > longest)
                origin.setups.push_back({next, distance - longest});
        }
    }

    const Engine* engine_;
    const Store* store_;
    const Survey* survey_;
    Reading* reading_;
    std::vector<Workload::Operation>& operations_;
    /// By `View::index`.
    std::vector<std::uint32_t> operationAt_;
    std::size_t stepsLeft_;

    std::uint32_t origin_ = 0;
    std::map<View, Distance> reached_;
    std::vector<View> pending_;
};

} // namespace

bool readLinks(const Engine& engine, const Survey& survey, std::optional<View> objective,
               Reading& reading) {
    return LinkReader(engine, survey, reading).read(objective);
}

} // namespace frond::detail
