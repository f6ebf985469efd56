#include "scheduling/energy.hpp"

#include "scheduling/sum_tree.hpp"

namespace frond::detail {

namespace {

/// A load with its present bounds. Read backwards, it starts at minus its earliest end.
struct Slab {
    const Load* load;
    Value earliest;
    Value latest;
    Value length;
    Value height;
    /// It holds the task at any length, so that a length that grows loses no pruning.
    Interval span;
    /// `Energy::freeUntil` of the start of the span.
    Wide freeBefore = 0;

    /// What it uses up to `end` if it starts at once, apart from its sure part.
    [[nodiscard]] Wide looseEnergy(Value end = 4 * maxValue) const {
        return Wide{height} * (std::min({end, earliest + length, latest}) - earliest);
    }
    /// How long it surely runs from `window.min` up to `window.max`.
    [[nodiscard]] Value overlap(Interval window) const {
        return std::max<Value>(0, std::min({length, window.max - window.min,
                                            earliest + length - window.min, window.max - latest}));
    }
};

class Energy final : public Copyable<Energy> {
public:
    Energy(std::vector<Load> loads, View capacity)
        : loads_(std::move(loads)), capacity_(capacity) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Load& load : loads_) {
            subscriptions.onBounds(load.start);
            subscriptions.onBounds(load.duration);
            subscriptions.onMin(load.demand);
        }
        subscriptions.onMax(capacity_);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override {
        constexpr std::size_t mostDelayed = 256;
        const bool delays = loads_.size() <= mostDelayed;
        limit_ = store.max(capacity_);
        return limit_ < 0 || (sweep(store, false, delays) && (!delays || sweep(store, true, true)));
    }

    /// The checker runs no time-table beside it, so this judges the sure parts too.
    bool replay(Store& store) override {
        const auto isTooHigh = [&](const Level& level, const Level& next) {
            return level.time < next.time && level.height > limit_;
        };
        return propagate(store) && limit_ >= 0 &&
               std::adjacent_find(levels_.begin(), levels_.end(), isTooHigh) == levels_.end();
    }

private:
    /// From `time` on the sure parts have this height, and before it they use this energy.
    struct Level {
        Value time;
        Wide height;
        Wide used = 0;
    };

    void read(const Store& store) {
        slabs_.clear();
        levels_.clear();
        for (const Load& load : loads_) {
            const Value length = store.min(load.duration);
            const Value height = store.min(load.demand);
            if (length <= 0 || height <= 0)
                continue;
            const Value first = store.min(load.start);
            const Value last = store.max(load.start);
            const Interval span{first, last + store.max(load.duration)};
            const Slab slab = isBackwards_ ? Slab{&load,  -last - length, -first - length,
                                                  length, height,         {-span.max, -span.min}}
                                           : Slab{&load, first, last, length, height, span};
            slabs_.push_back(slab);
            if (slab.latest < slab.earliest + length)
                levels_.insert(levels_.end(),
                               {{slab.latest, height}, {slab.earliest + length, -height}});
        }
        std::ranges::sort(levels_, {}, &Level::time);
        for (std::size_t i = 1; i < levels_.size(); ++i) {
            const Level& before = levels_[i - 1];
            levels_[i].height += before.height;
            levels_[i].used = before.used + before.height * (levels_[i].time - before.time);
        }
        const auto fixed = std::partition(slabs_.begin(), slabs_.end(), [](const Slab& slab) {
            return slab.earliest < slab.latest;
        });
        loose_ = {slabs_.begin(), fixed};
        std::ranges::sort(loose_, {}, [](const Slab& slab) { return slab.span.min; });
    }

    /// The energy that the sure parts leave before `time`, up to a constant.
    [[nodiscard]] Wide freeUntil(Value time) const {
        const auto after = std::ranges::upper_bound(levels_, time, {}, &Level::time);
        const Level last = after == levels_.begin() ? Level{time, 0} : after[-1];
        return Wide{limit_} * time - last.used - last.height * (time - last.time);
    }

    bool sweep(Store& store, bool isBackwards, bool delays) {
        isBackwards_ = isBackwards;
        read(store);
        byEnd_.clear();
        for (Slab& slab : loose_) {
            slab.freeBefore = freeUntil(slab.span.min);
            byEnd_.emplace_back(slab.span.max, byEnd_.size());
        }
        std::sort(byEnd_.begin(), byEnd_.end());
        largestFrom_.assign(byEnd_.size() + 1, 0);
        for (std::size_t i = byEnd_.size(); delays && i-- > 0;)
            largestFrom_[i] = std::max(largestFrom_[i + 1], loose_[byEnd_[i].second].looseEnergy());
        inside_.reset(loose_.size());
        for (std::size_t i = 0; i < byEnd_.size(); ++i) {
            const auto [end, leaf] = byEnd_[i];
            const Wide energy = loose_[leaf].looseEnergy();
            inside_.set(leaf, {energy, loose_[leaf].freeBefore + energy});
            if (i + 1 < byEnd_.size() && byEnd_[i + 1].first == end)
                continue;
            if (inside_.total().end + largestFrom_[i + 1] > freeUntil(end) &&
                !checkWindowsTo(store, end, delays))
                return false;
        }
        return true;
    }

    bool checkWindowsTo(Store& store, Value end, bool delays) {
        Wide free = freeUntil(end);
        const Slab* guest = nullptr;
        Wide guestEnergy = 0;
        for (auto slab = loose_.rbegin(); slab != loose_.rend(); ++slab) {
            if (slab->span.min >= end)
                continue;
            if (slab->span.max <= end) {
                free -= slab->looseEnergy();
            } else if (delays && slab->looseEnergy(end) > guestEnergy) {
                guest = &*slab;
                guestEnergy = slab->looseEnergy(end);
            }
            const Wide slack = free - slab->freeBefore;
            if (slack < 0) {
                explainFull({slab->span.min, end}, nullptr, 0);
                return store.fail(reason_);
            }
            if (slack < guestEnergy && !delay(store, *guest, {slab->span.min, end}, slack))
                return false;
        }
        return true;
    }

    bool delay(Store& store, const Slab& guest, Interval window, Wide slack) {
        const Value sure = std::min(window.max, guest.earliest + guest.length) - guest.latest;
        const Value tooLong = Value(slack / guest.height) + std::max<Value>(sure, 0) + 1;
        const Fact later = startsFrom(guest, window.max - tooLong + 1);
        if (store.isTrue(later))
            return true;
        explainFull(window, &guest, Wide{guest.height} * tooLong);
        appendEnters(guest, window.min, tooLong);
        return store.infer(later, reason_);
    }

    /// Starts a reason: the tasks but `guest` leave less than `wanted` within the window.
    void explainFull(Interval window, const Slab* guest, Wide wanted) {
        Wide spare = wanted - Wide{limit_} * (window.max - window.min) - 1;
        for (const Slab& slab : slabs_)
            spare += &slab == guest ? 0 : Wide{slab.height} * slab.overlap(window);
        reason_.assign(1, atMost(capacity_, limit_));
        for (const Slab& slab : slabs_) {
            Value overlap = &slab == guest ? 0 : slab.overlap(window);
            if (overlap > 0 && spare >= slab.height) {
                const auto cut = Value(std::min<Wide>(overlap, spare / slab.height));
                spare -= Wide{cut} * slab.height;
                overlap -= cut;
            }
            if (overlap > 0) {
                appendEnters(slab, window.min, overlap);
                reason_.push_back(!startsFrom(slab, window.max - overlap + 1));
            }
        }
    }

    /// It runs for at least `overlap` after `time`.
    void appendEnters(const Slab& slab, Value time, Value overlap) {
        reason_.insert(reason_.end(), {startsFrom(slab, time + overlap - slab.length),
                                       atLeast(slab.load->duration, slab.length),
                                       atLeast(slab.load->demand, slab.height)});
    }

    [[nodiscard]] Fact startsFrom(const Slab& slab, Value time) const {
        const View start = slab.load->start;
        return isBackwards_ ? atLeast(-start, time + slab.length) : atLeast(start, time);
    }

    std::vector<Load> loads_;
    View capacity_;

    Value limit_ = 0;
    bool isBackwards_ = false;
    std::vector<Slab> slabs_;
    /// Those whose start is open, by the start of their span. Only they bound windows.
    std::span<Slab> loose_;
    std::vector<Level> levels_;
    std::vector<std::pair<Value, std::size_t>> byEnd_;
    /// The greatest loose energy in each tail of `byEnd_`.
    std::vector<Wide> largestFrom_;
    SumTree<Envelope<Wide>> inside_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeEnergy(const std::vector<Load>& loads, View capacity) {
    return std::make_unique<Energy>(loads, capacity);
}

} // namespace frond::detail
