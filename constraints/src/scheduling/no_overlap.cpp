#include "scheduling/no_overlap.hpp"

#include "print_call.hpp"
#include "scheduling/one_at_a_time.hpp"

namespace frond {

using namespace detail;

namespace {

class NoOverlap final : public Definition {
public:
    NoOverlap(std::vector<IntVar> starts, std::vector<Value> lengths)
        : starts_(std::move(starts)), lengths_(std::move(lengths)) {
        if (starts_.size() != lengths_.size())
            throw Error("noOverlap needs one duration for each start");
        for (const Value length : lengths_)
            if (length < 0 || length > maxValue)
                throw Error("noOverlap got the duration " + std::to_string(length) +
                            ", which is not within 0..2^60");
    }

    void enforce(Builder& builder, Fact guard) const override {
        addOneAtATime(builder, tasks(builder), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        Facts ways = newClashes(builder, tasks(builder));
        ways.push_back(!guard);
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override { printCall(out, "noOverlap", starts_, lengths_); }

private:
    [[nodiscard]] std::vector<UnaryTask> tasks(const Builder& builder) const {
        std::vector<UnaryTask> all;
        for (std::size_t i = 0; i < starts_.size(); ++i)
            if (const View start = builder.view(starts_[i]); lengths_[i] > 0)
                all.push_back({start, {.offset = lengths_[i]}});
        return all;
    }

    std::vector<IntVar> starts_;
    std::vector<Value> lengths_;
};

/// For tasks that may vary in length or be absent.
class FlexibleTasks final : public Definition {
public:
    FlexibleTasks(std::vector<Task> tasks, ZeroLength zeroLength, Pairs pairs)
        : zeroLength_(zeroLength), pairs_(pairs) {
        for (Task& task : tasks) {
            starts_.push_back(std::move(task.start));
            durations_.push_back(std::move(task.duration));
            presences_.push_back(std::move(task.present));
        }
    }

    void enforce(Builder& builder, Fact guard) const override {
        for (const View duration : builder.views(durations_))
            builder.addClause({!guard, atLeast(duration, 0)});
        addOneAtATime(builder, tasks(builder), guard, pairs_);
    }
    void refute(Builder& builder, Fact guard) const override {
        Facts ways = newClashes(builder, tasks(builder));
        for (const View duration : builder.views(durations_))
            ways.push_back(atMost(duration, -1));
        ways.push_back(!guard);
        builder.addClause(std::move(ways));
    }
    void print(std::ostream& out) const override {
        printCall(out, "noOverlap", starts_, durations_);
    }

private:
    [[nodiscard]] std::vector<UnaryTask> tasks(const Builder& builder) const {
        std::vector<UnaryTask> all;
        for (std::size_t i = 0; i < starts_.size(); ++i) {
            UnaryTask task{builder.view(starts_[i]), {builder.view(durations_[i])}};
            if (const std::optional<BoolVar>& present = presences_[i])
                task.isPresent = atLeast(builder.view(*present), 1);
            if (zeroLength_ == ZeroLength::Anywhere)
                task.hasLength = atLeast(task.length.view, 1);
            all.push_back(task);
        }
        return all;
    }

    std::vector<IntVar> starts_;
    std::vector<IntVar> durations_;
    std::vector<std::optional<BoolVar>> presences_;
    ZeroLength zeroLength_;
    Pairs pairs_;
};

} // namespace

Constraint detail::makeNoOverlap(std::vector<Task> tasks, ZeroLength zeroLength, Pairs pairs) {
    return makeConstraint<FlexibleTasks>(std::move(tasks), zeroLength, pairs);
}

Constraint noOverlap(std::vector<IntVar> starts, std::vector<Value> durations) {
    return makeConstraint<NoOverlap>(std::move(starts), std::move(durations));
}

Constraint noOverlap(std::vector<Task> tasks, ZeroLength zeroLength) {
    return makeNoOverlap(std::move(tasks), zeroLength, Pairs::WhereTheyPay);
}

} // namespace frond
