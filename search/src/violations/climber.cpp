#include "violations/climber.hpp"

#include "objectives/terms.hpp"
#include "relaxation/relaxation.hpp"
#include "violations/aim.hpp"
#include "violations/walk.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

class Climber final : public Contributor {
public:
    [[nodiscard]] Traits traits() const override { return {.firstShare = 0.25, .mostShare = 16}; }
    bool isReady(const Arena& arena) override {
        return arena.best() && triesLeft_ > 0 &&
               arena.work() > 4 * Relaxation::workToRead(arena.engine());
    }

    bool step(Arena& arena, Work allowance) override {
        if (!walk_ && !start(arena))
            return false;
        const Incumbent& best = arena.best().value();
        if (std::exchange(followedCost_, best.cost) != best.cost) {
            walk_->moveTo(best.values);
            walk_->lowerAim();
        }
        // The kernel's check is dear, so it gets only the last solution of many.
        constexpr Work longestStep = 100'000;
        const Work end = arena.work() + std::min(allowance, longestStep);
        std::vector<Value> found;
        while (arena.work() < end) {
            arena.spend(1 + walk_->advance(end - arena.work()));
            if (walk_->brokenCount() == 0) {
                found = walk_->values();
                arena.spend(found.size() / 128);
                walk_->lowerAim();
            }
        }
        return !found.empty() && propose(arena, walk_->factsOf(found), found);
    }

private:
    static constexpr int mostTries = 12;

    bool start(Arena& arena) {
        const Engine& engine = arena.engine();
        const View objective = arena.objective().value();
        // Asked of the sums, since the rows are dear to read.
        if (termsOf(engine, objective).terms.size() < 3) {
            triesLeft_ = 0;
            return false;
        }
        arena.spend(Relaxation::workToRead(engine));
        Rows rows = readRows(engine, engine.rootEnd(), objective, Detail::All);
        std::vector<Entry> aim = extractAim(rows, objective, engine.store());
        walk_.emplace(std::move(rows), std::move(aim), engine.store(), arena.random());
        return true;
    }

    bool propose(Arena& arena, Facts kept, const std::vector<Value>& values) {
        const bool hasImproved =
            arena.explore({.kept = std::move(kept), .conflicts = 30, .near = &values}).hasImproved;
        triesLeft_ = hasImproved ? mostTries : triesLeft_ - 1;
        if (!hasImproved)
            followedCost_.reset();
        if (triesLeft_ == 0)
            walk_.reset();
        return hasImproved;
    }

    std::optional<Walk> walk_;
    /// Of the best solution, when the walk last started from it.
    std::optional<Value> followedCost_;
    /// Many refusals in a row show that the model says more than its rows.
    int triesLeft_ = mostTries;
};

} // namespace

std::unique_ptr<Contributor> makeClimber() {
    return std::make_unique<Climber>();
}

} // namespace frond::detail
