#include "covers/coverer.hpp"

#include "covers/cover_search.hpp"
#include "relaxation/relaxation.hpp"

namespace frond::detail {

namespace {

class Coverer final : public Contributor {
public:
    /// Nothing shows its progress, so its share stays as it is.
    [[nodiscard]] Traits traits() const override { return {.firstShare = 2, .decay = 1}; }
    bool isReady(const Arena& arena) override {
        return !arena.best() && triesLeft_ > 0 &&
               arena.work() > Relaxation::workToRead(arena.engine());
    }

    bool step(Arena& arena, Work allowance) override {
        constexpr Work longestStep = 100'000;
        if (!search_ && !start(arena))
            return false;
        const Work before = search_->work();
        const CoverSearch::End end = search_->advance(std::min(allowance, longestStep));
        arena.spend(search_->work() - before);
        if (end == CoverSearch::End::Found)
            arena.explore({.kept = search_->facts(), .isBulk = true});
        if (end != CoverSearch::End::Unfinished)
            triesLeft_ = end == CoverSearch::End::Found ? triesLeft_ - 1 : 0;
        if (triesLeft_ == 0)
            search_.reset();
        return false;
    }

private:
    bool start(Arena& arena) {
        ExactCover cover = readCover(arena.engine());
        arena.spend(Relaxation::workToRead(arena.engine()) / 4);
        if (CoverSearch::suits(cover))
            search_.emplace(std::move(cover), arena.random());
        else
            triesLeft_ = 0;
        return search_.has_value();
    }

    std::optional<CoverSearch> search_;
    /// Enough for the reflections of a board, of which a model may allow only one.
    int triesLeft_ = 8;
};

} // namespace

std::unique_ptr<Contributor> makeCoverer() {
    return std::make_unique<Coverer>();
}

} // namespace frond::detail
