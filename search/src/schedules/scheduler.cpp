#include "schedules/scheduler.hpp"

#include "schedules/evolution.hpp"
#include "schedules/load_bound.hpp"
#include "schedules/reading.hpp"

namespace frond::detail {

namespace {

class Scheduler final : public Contributor {
public:
    Scheduler(std::size_t size, Facts wishes)
        : size_(static_cast<double>(size)), isFirst_(size >= (wishes.empty() ? 100 : 2'000)),
          wishes_(std::move(wishes)) {}

    /// The larger the model, the less the complete search can hope for, and the more time each of
    /// its events takes.
    [[nodiscard]] Traits traits() const override {
        const double hundreds = size_ / 100;
        const double share = std::clamp(hundreds * hundreds * hundreds, 0.5, 128.0);
        return {.firstShare = share,
                .leastShare = share / 128,
                .mostShare = share,
                .goesFirst = isFirst_,
                .decay = 0.4};
    }

    bool isReady(const Arena& arena) override {
        if (!evolution_ || arena.work() < restsUntil_)
            return !hasRead_;
        return !arena.best() ||
               (!reading_->workload.charges.empty() && arena.best()->cost > arena.bound());
    }

    bool step(Arena& arena, Work allowance) override {
        const Work earlierGain = lastGain_;
        if (std::exchange(hasRead_, true)) {
            improve(arena, allowance);
        } else if (open(arena) && isFirst_) {
            // The opening is one step. A search with other threads is waiting for it to end.
            constexpr Work longestOpening = 3'000'000;
            while (worked_ < longestOpening && isReady(arena) && !arena.mustStop())
                improve(arena, longestOpening / 8);
        }
        // Long pauses between gains are usual, and grow quickly with the size.
        const double usualPause = size_ * size_ * size_ * size_ / 100;
        return lastGain_ > earlierGain ||
               (evolution_ && isTrusted_ && static_cast<double>(worked_ - lastGain_) < usualPause);
    }

private:
    bool open(Arena& arena) {
        reading_ = readSchedule(arena.engine(), arena.objective());
        arena.spend(arena.engine().store().varCount() + 20 * static_cast<Work>(size_));
        if (!reading_)
            return false;
        if (reading_->isImplied && !arena.isAssistant())
            arena.raiseBound(std::max(boundByResources(reading_->workload),
                                      boundByMachineGroups(reading_->workload)));
        if (!arena.best() && !wishes_.empty())
            arena.explore({.kept = std::move(wishes_), .isBulk = true});
        evolution_.emplace(reading_->workload, arena.random().next());
        isTrusted_ = arena.best().has_value();
        if (!arena.best())
            propose(arena, evolution_->best());
        restsUntil_ = arena.work();
        renewPatience();
        return true;
    }

    void improve(Arena& arena, Work allowance) {
        constexpr Work longestStep = 400'000;
        if (arena.best() && std::exchange(adopted_, arena.best()->cost) != arena.best()->cost) {
            const Roster roster = reading_->rosterOf(arena.best()->values);
            evolution_->adopt(roster);
            toBeat_ = std::min(toBeat_, roster.merit);
        }
        const Work start = arena.work();
        const Value overrun = evolution_->best().merit.overrun;
        // Most of the time goes to the search for rosters, however long one takes to check.
        evolve(arena, std::max(std::min(allowance, longestStep), 4 * lastCheck_));
        if ((evolution_->best().merit < toBeat_ && propose(arena, evolution_->best())) ||
            evolution_->best().merit.overrun < overrun) {
            lastGain_ = worked_;
            restsUntil_ = arena.work();
            return renewPatience();
        }
        // The reading may miss most of the model, so it then gets only a third of the work.
        if (!isTrusted_)
            restsUntil_ += 3 * (arena.work() - start);
        if (worked_ >= patientUntil_) {
            // That ends the turn, so that an easy proof need not wait for all of a large share.
            restsUntil_ = std::max(restsUntil_, arena.work() + 2);
            renewPatience();
        }
    }

    void renewPatience() { patientUntil_ = 2 * worked_ + 1'000 * static_cast<Work>(size_); }

    void evolve(Arena& arena, Work allowance) {
        constexpr Work betweenPolls = 20'000;
        const Wide unbeatable = reading_->isImplied ? arena.bound() : Workload::unreached;
        const auto isDone = [&] {
            const Merit merit = evolution_->best().merit;
            return merit < toBeat_ && merit.overrun == 0 &&
                   (!arena.best() || merit.cost <= unbeatable);
        };
        for (Work done = 0; done < allowance && !isDone() && !arena.mustStop();) {
            Work work = 0;
            while (work < std::min(betweenPolls, allowance))
                work += evolution_->advance();
            arena.spend(work);
            done += work;
            worked_ += work;
        }
    }

    /// Returns whether that led to a better solution.
    bool propose(Arena& arena, const Roster& roster) {
        if (roster.merit.overrun > 0)
            return false;
        toBeat_ = roster.merit;
        const Work start = arena.work();
        const Facts facts = reading_->factsOf(roster, 0);
        isTrusted_ = arena.explore({.kept = facts, .isBulk = true}).hasImproved;
        const bool isUseful = isTrusted_ || mend(arena, roster);
        lastCheck_ = isUseful ? arena.work() - start : 0;
        return isUseful;
    }

    /// Some side constraint is against the roster. The kernel keeps as much of it as it can, and
    /// may delay tasks by what the roster is ahead of the best solution.
    bool mend(Arena& arena, const Roster& roster) const {
        constexpr double largestToImprove = 5'000;
        if (arena.best() && size_ > largestToImprove)
            return false;
        Value slack = 0;
        if (arena.best() && reading_->workload.charges.size() == 1)
            slack = saturate(std::max<Wide>(arena.best()->cost - 1 - roster.merit.cost, 0));
        return arena.explore({.kept = reading_->factsOf(roster, slack), .conflicts = 300})
            .hasImproved;
    }

    double size_;
    /// Only in a large model does it come before the search that tries the wishes one by one.
    bool isFirst_;
    Facts wishes_;
    bool hasRead_ = false;
    std::optional<Reading> reading_;
    std::optional<Evolution> evolution_;

    /// The best that was proposed, or found by others.
    Merit toBeat_{.overrun = 1};
    std::optional<Value> adopted_;
    /// The work of checking the last proposal, if it was of use.
    Work lastCheck_ = 0;
    /// The work of the evolution alone, and two readings of it.
    Work worked_ = 0;
    Work lastGain_ = 0;
    Work patientUntil_ = 0;
    Work restsUntil_ = 0;
    /// Whether the kernel took the last proposal as it was. Before any, whether there was a
    /// solution.
    bool isTrusted_ = false;
};

} // namespace

std::unique_ptr<Contributor> makeScheduler(std::size_t size, Facts wishes) {
    return std::make_unique<Scheduler>(size, std::move(wishes));
}

} // namespace frond::detail
