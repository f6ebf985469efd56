#include "scheduling/task_sets.hpp"

#include "scheduling/task_windows.hpp"

#include <stdexcept>

namespace frond::detail {

namespace {

/// The envelope of some tasks, and the greatest that adding one of some others can make it.
struct SpareEnvelope {
    Envelope<Value> sure;
    Envelope<Value> withOne;
    /// The leaves that `withOne.work` and `withOne.end` add, where they exceed `sure`.
    std::uint32_t workLeaf = none;
    std::uint32_t endLeaf = none;

    friend SpareEnvelope operator+(const SpareEnvelope& early, const SpareEnvelope& late) {
        const Envelope<Value> left = early.withOne + late.sure;
        SpareEnvelope sum{early.sure + late.sure, left, early.workLeaf, early.endLeaf};
        if (const Value work = early.sure.work + late.withOne.work; work > left.work) {
            sum.withOne.work = work;
            sum.workLeaf = late.workLeaf;
        }
        for (const auto& [end, leaf] :
             {std::pair(late.withOne.end, late.endLeaf),
              std::pair(early.sure.end + late.withOne.work, late.workLeaf)}) {
            if (end > sum.withOne.end) {
                sum.withOne.end = end;
                sum.endLeaf = leaf;
            }
        }
        return sum;
    }
};

class TaskSets final : public Copyable<TaskSets> {
public:
    explicit TaskSets(std::vector<UnaryTask> tasks) : windows_(std::move(tasks)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const UnaryTask& task : windows_.tasks()) {
            subscriptions.onBounds(task.start);
            subscriptions.onMin(task.length.view);
            subscriptions.onTrue(task.isPresent);
        }
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override {
        for (const bool isBackwards : {false, true}) {
            windows_.read(store, isBackwards);
            direction_ = isBackwards ? BackwardsBit : 0U;
            if (isBoundless())
                return store.fail(reason_);
            if (!findEdges(store) || !detectPrecedences(store) ||
                (!isBackwards && !limitLengths(store)))
                return false;
        }
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        windows_.read(store, false);
        if (isBoundless())
            return store.infer(!guard, reason_);
        windows_.sortBy(&Window::deadline, byEnd_);
        sure_.reset(byEnd_.size());
        for (const auto& [deadline, leaf] : byEnd_) {
            if (window(leaf).isSure)
                sure_.set(leaf, window(leaf).envelope());
            if (sure_.total().end > deadline)
                return blameOverload(store, deadline, !guard);
        }
        return true;
    }

    void explain(const Past& past, Fact bound, std::uint32_t hint, Facts& reason) const override {
        const Window subject =
            windows_.readAround(past, hint / FirstTaskBit, (hint & BackwardsBit) != 0);
        for (const Fact fact : windows_.natureOf(subject))
            if (past.isTrue(fact))
                reason.push_back(fact);
        const bool isExcluded = (hint & ExclusionBit) != 0;
        if (isExcluded)
            reason.push_back(windows_.startsBy(subject, subject.latest));
        const Value time = isExcluded ? subject.latest + 1 : windows_.timeOf(subject, bound);
        if (!windows_.explainPrecedences(subject, time, reason) &&
            !windows_.explainEdge(subject, time, isExcluded, reason))
            throw std::logic_error("noOverlap has no reason for one of its prunings");
    }

private:
    using Window = TaskWindows::Window;
    enum HintBits : std::uint32_t { BackwardsBit = 1, ExclusionBit = 2, FirstTaskBit = 4 };

    [[nodiscard]] const Window& window(std::size_t leaf) const { return windows_.all()[leaf]; }

    /// Whether the work fits in no domains, and why. If it does, its sums stay within 64 bits.
    bool isBoundless() {
        Wide work = 0;
        for (const Window& each : windows_.all())
            work += each.isSure ? each.length : 0;
        if (work <= 3 * Wide{maxValue})
            return false;
        reason_.clear();
        for (const Window& each : windows_.all())
            if (each.isSure)
                std::ranges::copy(windows_.natureOf(each), std::back_inserter(reason_));
        return true;
    }

    bool blameOverload(Store& store, Value deadline, Fact conclusion) {
        reason_.clear();
        windows_.explainOverload(deadline, nullptr, reason_);
        return store.infer(conclusion, reason_);
    }

    /// If the task counts, it starts at `time` or later.
    bool delay(Store& store, const Window& subject, Value time) const {
        const std::uint32_t hint = subject.id * FirstTaskBit + direction_;
        if (time <= (subject.isSure ? subject.earliest : subject.latest))
            return true;
        if (subject.isSure) {
            const Fact bound = windows_.startsFrom(subject, std::min(time, subject.latest + 1));
            return store.inferLazily(bound.view(), bound.value(), hint);
        }
        const UnaryTask& task = windows_.tasks()[subject.id];
        const Fact excuse = store.isTrue(task.hasLength) ? !task.isPresent : !task.hasLength;
        return store.inferLazily(excuse.view(), excuse.value(), hint + ExclusionBit);
    }

    bool findEdges(Store& store) {
        const auto asSpare = [&](std::size_t leaf) {
            const auto id = static_cast<std::uint32_t>(leaf);
            return SpareEnvelope{{}, window(leaf).envelope(), id, id};
        };
        windows_.sortBy(&Window::deadline, byEnd_);
        due_.fill(byEnd_.size(), [&](std::size_t leaf) {
            const Envelope<Value> alone = window(leaf).envelope();
            return window(leaf).isSure ? SpareEnvelope{alone, alone} : asSpare(leaf);
        });
        for (auto next = byEnd_.rbegin(); next != byEnd_.rend(); ++next) {
            const auto [deadline, leaf] = *next;
            const Value end = due_.total().sure.end;
            if (end > deadline)
                return blameOverload(store, deadline, Fact::never());
            while (due_.total().withOne.end > deadline) {
                const std::uint32_t late = due_.total().endLeaf;
                const Window& subject = window(late);
                if (!delay(store, subject,
                           subject.deadline() <= deadline ? subject.latest + 1 : end))
                    return false;
                due_.set(late, {});
            }
            if (window(leaf).isSure)
                due_.set(leaf, asSpare(leaf));
        }
        return true;
    }

    bool detectPrecedences(Store& store) {
        windows_.sortBy(&Window::earliestEnd, byEnd_);
        windows_.sortBy(&Window::latest, byLatest_);
        sure_.reset(byEnd_.size());
        auto next = byLatest_.begin();
        for (const auto& [end, leaf] : byEnd_) {
            for (; next != byLatest_.end() && next->first < end; ++next)
                if (window(next->second).isSure)
                    sure_.set(next->second, window(next->second).envelope());
            const Window& subject = window(leaf);
            Value time = sure_.total().end;
            if (subject.isSure && subject.latest < end) {
                sure_.set(leaf, {});
                time = sure_.total().end;
                sure_.set(leaf, subject.envelope());
            }
            if (!delay(store, subject, time))
                return false;
        }
        return true;
    }

    /// A task ends before each that cannot precede it starts. It uses the orders of
    /// `detectPrecedences`.
    bool limitLengths(Store& store) {
        // The two soonest, as one of them may be the task itself.
        std::array<const Window*, 2> soonest{};
        auto next = byEnd_.rbegin();
        for (auto moment = byLatest_.rbegin(); moment != byLatest_.rend(); ++moment) {
            for (; next != byEnd_.rend() && next->first > moment->first; ++next) {
                const Window* other = &window(next->second);
                for (const Window*& held : soonest)
                    if (other != nullptr && other->isSure &&
                        (held == nullptr || other->latest < held->latest))
                        std::swap(held, other);
            }
            const Window& subject = window(moment->second);
            const Window* after = soonest[soonest[0] == &subject ? 1 : 0];
            if (after != nullptr && !endBefore(store, subject, *after))
                return false;
        }
        return true;
    }

    bool endBefore(Store& store, const Window& subject, const Window& after) {
        const UnaryTask& task = windows_.tasks()[subject.id];
        const Value room = std::max<Value>(after.latest - subject.earliest, 0);
        const Fact fits = atMost(task.length.view, room - task.length.offset);
        if (store.isTrue(fits) || !store.isTrue(task.isPresent))
            return true;
        reason_.assign({task.isPresent, windows_.startsFrom(subject, subject.earliest),
                        windows_.startsBy(subject, subject.latest),
                        windows_.startsFrom(after, subject.latest + 1 - after.length),
                        windows_.startsBy(after, after.latest)});
        std::ranges::copy(windows_.natureOf(after), std::back_inserter(reason_));
        return store.infer(fits, reason_);
    }

    /// Mutable as scratch space: no explanation is asked for during a run.
    mutable TaskWindows windows_;
    std::uint32_t direction_ = 0;
    std::vector<TaskWindows::Moment> byEnd_;
    std::vector<TaskWindows::Moment> byLatest_;
    SumTree<Envelope<Value>> sure_;
    SumTree<SpareEnvelope> due_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeTaskSets(std::vector<UnaryTask> tasks) {
    return std::make_unique<TaskSets>(std::move(tasks));
}

} // namespace frond::detail
