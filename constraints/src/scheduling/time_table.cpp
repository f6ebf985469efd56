#include "scheduling/time_table.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// A load, with its bounds as they were when the profile was made.
struct Job : Load {
    Value earliest = 0;
    Value latest = 0;
    Value length = 0;
    Value height = 0;

    [[nodiscard]] bool hasSurePart() const { return latest < earliest + length; }
    [[nodiscard]] bool surelyRunsAt(Value time) const {
        return latest <= time && time < earliest + length;
    }
};

/// From `begin` up to `end`, the same jobs surely run.
struct Step {
    Value begin;
    Value end;
    Value height;
};

class TimeTable final : public Copyable<TimeTable> {
public:
    TimeTable(const std::vector<Load>& loads, View capacity) : capacity_(capacity) {
        for (const Load& load : loads)
            jobs_.push_back({load});
    }

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Job& job : jobs_) {
            subscriptions.onBounds(job.start);
            subscriptions.onMin(job.duration);
            subscriptions.onMin(job.demand);
        }
        subscriptions.onMax(capacity_);
    }

    bool propagate(Store& store) override {
        limit_ = store.max(capacity_);
        readJobs(store);
        return makeProfile(store) && std::all_of(jobs_.begin(), jobs_.end(), [&](const Job& job) {
                   return isSettled(store, job) || fit(store, job);
               });
    }

    void outline(Outline& outline) const override {
        std::vector<Activity> activities;
        for (const Job& job : jobs_)
            activities.push_back({job.start, {job.duration}, {job.demand}});
        outline.resource(activities, {capacity_});
    }

private:
    /// It uses nothing, or the profile has all that it uses.
    static bool isSettled(const Store& store, const Job& job) {
        return store.max(job.demand) <= 0 ||
               (job.earliest == job.latest && store.max(job.duration) <= job.length &&
                store.max(job.demand) <= job.height);
    }

    bool fit(Store& store, const Job& job) {
        if (!fitAlone(store, job) || !limitDemand(store, job))
            return false;
        return job.height == 0 || job.height + peak_ <= limit_ ||
               (delay(store, job) && advance(store, job) && limitDuration(store, job));
    }

    void readJobs(const Store& store) {
        changes_.clear();
        for (Job& job : jobs_) {
            job.earliest = store.min(job.start);
            job.latest = store.max(job.start);
            job.length = std::max<Value>(store.min(job.duration), 0);
            job.height = std::max<Value>(store.min(job.demand), 0);
            if (job.hasSurePart() && store.max(job.demand) > 0) {
                changes_.emplace_back(job.latest, job.height);
                changes_.emplace_back(job.earliest + job.length, -job.height);
            }
        }
        std::sort(changes_.begin(), changes_.end());
    }

    /// It stops at the first overload, so heights stay within 64 bits.
    bool makeProfile(Store& store) {
        steps_.clear();
        peak_ = 0;
        Value peakTime = 0;
        Value height = 0;
        for (std::size_t i = 0; i + 1 < changes_.size() && peak_ <= limit_; ++i) {
            const Value begin = changes_[i].first;
            const Value end = changes_[i + 1].first;
            height += changes_[i].second;
            if (height > peak_) {
                peak_ = height;
                peakTime = end > begin ? begin + (end - begin - 1) / 2 : begin;
            }
            if (end > begin && height > 0)
                steps_.push_back({begin, end, height});
        }
        const Value needed = std::min(peak_, limit_ + 1);
        if (needed <= store.min(capacity_))
            return true;
        reason_.clear();
        appendJobs({peakTime, peakTime}, needed, nullptr);
        return store.infer(atLeast(capacity_, needed), reason_);
    }

    bool fitAlone(Store& store, const Job& job) const {
        if (job.length == 0)
            return job.height <= limit_ || job.height == 0 ||
                   store.infer(atMost(job.duration, 0), {atLeast(job.demand, job.height),
                                                         atMost(capacity_, job.height - 1)});
        const Fact runs = atLeast(job.duration, 1);
        return store.infer(atLeast(capacity_, job.height),
                           {runs, atLeast(job.demand, job.height)}) &&
               store.infer(atMost(job.demand, limit_), {runs, atMost(capacity_, limit_)});
    }

    [[nodiscard]] std::vector<Step>::const_iterator firstStepAfter(Value time) const {
        return std::partition_point(steps_.begin(), steps_.end(),
                                    [&](const Step& step) { return step.end <= time; });
    }
    [[nodiscard]] bool blocks(const Step& step, const Job& job) const {
        return step.height + job.height > limit_ && !job.surelyRunsAt(step.begin);
    }
    /// Whether to pass `distance` in one step.
    static bool isFar(Value distance, const Job& job) {
        constexpr Value mostSteps = 8;
        return distance / mostSteps > job.length;
    }

    bool delay(Store& store, const Job& job) {
        if (job.length == 0 || job.earliest == job.latest)
            return true;
        const auto end = [&] { return store.min(job.start) + job.length; };
        for (auto step = firstStepAfter(job.earliest); step != steps_.end() && step->begin < end();
             ++step) {
            while (blocks(*step, job) && store.min(job.start) < step->end) {
                const Value time = std::min(step->end, end()) - 1;
                const Value last = isFar(step->end - time, job) ? step->end - 1 : time;
                explainNoRoom({time, last}, job);
                reason_.insert(reason_.end(), {atLeast(job.start, time + 1 - job.length),
                                               atLeast(job.duration, job.length)});
                if (!store.infer(atLeast(job.start, saturate(last + 1)), reason_))
                    return false;
            }
        }
        return true;
    }

    bool advance(Store& store, const Job& job) {
        if (job.length == 0 || job.earliest == job.latest)
            return true;
        const auto start = [&] { return store.max(job.start); };
        auto step = std::partition_point(steps_.crbegin(), steps_.crend(), [&](const Step& each) {
            return each.begin >= start() + job.length;
        });
        for (; step != steps_.crend() && step->end > start(); ++step) {
            while (blocks(*step, job) && start() + job.length > step->begin) {
                const Value time = std::max(step->begin, start());
                const Value first = isFar(time - step->begin, job) ? step->begin : time;
                explainNoRoom({first, time}, job);
                reason_.insert(reason_.end(),
                               {atMost(job.start, time), atLeast(job.duration, job.length)});
                if (!store.infer(atMost(job.start, saturate(first - job.length)), reason_))
                    return false;
            }
        }
        return true;
    }

    /// The job ends before the first obstacle after its latest start.
    bool limitDuration(Store& store, const Job& job) {
        if (store.isFixed(job.duration))
            return true;
        const Value latestEnd = job.earliest + store.max(job.duration);
        for (auto step = firstStepAfter(job.latest); step != steps_.end(); ++step) {
            const Value time = std::max(step->begin, job.latest);
            if (time >= latestEnd)
                break;
            if (blocks(*step, job)) {
                explainNoRoom({time, time}, job);
                reason_.insert(reason_.end(),
                               {atLeast(job.start, job.earliest), atMost(job.start, time)});
                return store.infer(atMost(job.duration, time - job.earliest), reason_);
            }
        }
        return true;
    }

    bool limitDemand(Store& store, const Job& job) {
        if (!job.hasSurePart() || store.max(job.demand) <= job.height)
            return true;
        for (auto step = firstStepAfter(job.latest);
             step != steps_.end() && job.surelyRunsAt(step->begin); ++step) {
            const Value others = step->height - job.height;
            if (store.max(job.demand) + others <= limit_)
                continue;
            const Interval time{step->begin, step->begin};
            reason_.assign({atMost(capacity_, limit_)});
            appendJobs(time, others, &job);
            appendRuns(job, time);
            if (!store.infer(atMost(job.demand, limit_ - others), reason_))
                return false;
        }
        return true;
    }

    /// Starts a reason: the job cannot run at any of the times, which lie within one step.
    void explainNoRoom(Interval times, const Job& job) {
        reason_.clear();
        const Value others = appendJobs(times, limit_ - job.height + 1, &job);
        reason_.insert(reason_.end(), {atLeast(job.demand, job.height),
                                       atMost(capacity_, others + job.height - 1)});
    }

    /// Appends why jobs other than `skipped` demand at least `needed`. Returns what they demand.
    Value appendJobs(Interval times, Value needed, const Job* skipped) {
        Value total = 0;
        for (auto job = jobs_.begin(); total < needed; ++job) {
            if (&*job == skipped || job->height == 0 || !job->surelyRunsAt(times.min))
                continue;
            appendRuns(*job, times);
            reason_.push_back(atLeast(job->demand, job->height));
            total += job->height;
        }
        return total;
    }

    void appendRuns(const Job& job, Interval times) {
        reason_.insert(reason_.end(), {atMost(job.start, times.min),
                                       atLeast(job.start, times.max + 1 - job.length),
                                       atLeast(job.duration, job.length)});
    }

    std::vector<Job> jobs_;
    View capacity_;

    Value limit_ = 0;
    Value peak_ = 0;
    /// Times, and by how much the profile rises then. At one time, falls come before rises.
    std::vector<std::pair<Value, Value>> changes_;
    /// Those of positive height, in order of time.
    std::vector<Step> steps_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeTimeTable(const std::vector<Load>& loads, View capacity) {
    return std::make_unique<TimeTable>(loads, capacity);
}

} // namespace frond::detail
