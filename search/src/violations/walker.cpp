#include "violations/walker.hpp"

#include "relaxation/relaxation.hpp"
#include "violations/walk.hpp"

namespace frond::detail {

namespace {

class Walker final : public Contributor {
public:
    /// On a model without a solution all its work is lost, so it starts small.
    [[nodiscard]] Traits traits() const override {
        return {.firstShare = 0.125, .leastShare = 1.0 / 32, .mostShare = 2};
    }
    bool isReady(const Arena& arena) override {
        constexpr int mostRefusals = 3;
        return !arena.best() && refusals_ < mostRefusals &&
               arena.work() > Relaxation::workToRead(arena.engine());
    }

    bool step(Arena& arena, Work allowance) override {
        constexpr Work longestStep = 100'000;
        if (!walk_) {
            walk_.emplace(
                readRows(arena.engine(), arena.engine().rootEnd(), std::nullopt, Detail::All),
                std::vector<Entry>(), arena.engine().store(), arena.random());
            arena.spend(Relaxation::workToRead(arena.engine()));
        }
        arena.spend(walk_->advance(std::min(allowance, longestStep)));
        if (walk_->brokenCount() == 0) {
            // Where the rows say little, the first values come at once and are worth little.
            const std::uint64_t conflicts = std::uint64_t{100} << 2 * refusals_;
            arena.explore({.kept = walk_->factsOf(walk_->values()),
                           .conflicts = conflicts,
                           .near = &walk_->values()});
            ++refusals_;
            walk_->scatter();
        }
        const bool isRecord = walk_->fewestBroken() < record_ - record_ / 8;
        record_ = isRecord ? walk_->fewestBroken() : record_;
        return isRecord;
    }

private:
    std::optional<Walk> walk_;
    std::size_t record_ = SIZE_MAX;
    int refusals_ = 0;
};

} // namespace

std::unique_ptr<Contributor> makeWalker() {
    return std::make_unique<Walker>();
}

} // namespace frond::detail
