// On a small resource, hidden Booleans switch on one of two precedences for each pair of tasks, and
// search branches on them. A large one has only a filter.

#include "scheduling/one_at_a_time.hpp"

#include "linear/sum.hpp"
#include "model/model_state.hpp"
#include "scheduling/task_sets.hpp"
#include "scheduling/unary_resource.hpp"

namespace frond::detail {

namespace {

/// Prunes nothing: it tells the outline what the parts of a resource add up to.
class ResourceOutline final : public Copyable<ResourceOutline> {
public:
    explicit ResourceOutline(const std::vector<UnaryTask>& tasks) {
        for (const UnaryTask& task : tasks)
            activities_.push_back({task.start, task.length, {.offset = 1}, task.isPresent});
    }

    void subscribe(Subscriptions& /*subscriptions*/) const override {}
    bool propagate(Store& /*store*/) override { return true; }
    void outline(Outline& outline) const override { outline.resource(activities_, {.offset = 1}); }

private:
    std::vector<Activity> activities_;
};

/// Drops the tasks that never count, and writes what is declared as constants.
void simplify(const Builder& builder, std::vector<UnaryTask>& tasks) {
    for (UnaryTask& task : tasks) {
        task.isPresent = builder.normal(task.isPresent);
        task.hasLength = builder.normal(task.hasLength);
        if (const View x = task.length.view; builder.declaredMin(x) == builder.declaredMax(x))
            task.length = {.offset = task.length.offset + builder.declaredMin(x)};
    }
    std::erase_if(tasks, [](const UnaryTask& task) {
        return task.isPresent == Fact::never() || task.hasLength == Fact::never();
    });
}

bool isRigid(const UnaryTask& task) {
    return task.isPresent == Fact::always() && task.length.view == View() && task.length.offset > 0;
}

void orderRigidPair(Builder& builder, UnaryResource& resource, std::size_t a, std::size_t b,
                    Fact guard) {
    const std::vector<View>& starts = resource.starts;
    const auto precedes = [&](std::size_t first, std::size_t second) -> Fact& {
        return resource.precedes[second * starts.size() + first];
    };
    for (const auto& [first, second] : {std::pair(a, b), std::pair(b, a)}) {
        if (builder.declaredMax(starts[first]) + resource.lengths[first] <=
            builder.declaredMin(starts[second])) {
            precedes(first, second) = Fact::always();
            return;
        }
    }
    precedes(a, b) = builder.newFlag();
    if (guard == Fact::always()) {
        precedes(b, a) = !precedes(a, b);
    } else {
        precedes(b, a) = builder.newFlag();
        builder.addClause({!guard, precedes(a, b), precedes(b, a)});
    }
    builder.addDifference(starts[a], starts[b], resource.lengths[a], precedes(a, b));
    builder.addDifference(starts[b], starts[a], resource.lengths[b], precedes(b, a));
}

void orderRigidTasks(Builder& builder, const std::vector<UnaryTask>& tasks, Fact guard) {
    UnaryResource resource;
    Wide work = 0;
    for (const UnaryTask& task : tasks) {
        resource.starts.push_back(task.start);
        resource.lengths.push_back(task.length.offset);
        work += task.length.offset;
    }
    resource.precedes.assign(tasks.size() * tasks.size(), Fact::never());
    for (std::size_t a = 0; a < tasks.size(); ++a)
        for (std::size_t b = a + 1; b < tasks.size(); ++b)
            orderRigidPair(builder, resource, a, b, guard);
    // More work than this fits in no domains; the filter's sums then stay within 64 bits.
    if (work > 3 * Wide{maxValue})
        builder.addClause({!guard});
    else if (tasks.size() > 2)
        builder.addFilter(makeUnaryResource(std::move(resource)), guard);
}

/// `a` ends before `b` starts, as a sum that is at most its limit.
Sum precedence(const Builder& builder, const UnaryTask& a, const UnaryTask& b) {
    return makeSum({{a.start, 1}, {a.length.view, 1}, {b.start, -1}}, -a.length.offset, builder);
}

void addPrecedence(Builder& builder, const UnaryTask& a, const UnaryTask& b, Fact guard) {
    addAtMost(builder, precedence(builder, a, b), guard);
    // The kernel finds cycles only among differences.
    const Value shortest = builder.declaredMin(a.length.view) + a.length.offset;
    const Value ordered = std::max<Value>(shortest, a.hasLength == Fact::always() ? 0 : 1);
    if (a.length.view != View())
        builder.addDifference(a.start, b.start, ordered, guard);
}

void orderFlexiblePair(Builder& builder, const UnaryTask& a, const UnaryTask& b, Fact guard) {
    Facts excuses{builder.normal(!guard), !a.hasLength, !a.isPresent, !b.hasLength, !b.isPresent};
    std::erase(excuses, Fact::never());
    const Fact aFirst = builder.newFlag();
    const Fact bFirst = excuses.empty() ? !aFirst : builder.newFlag();
    addPrecedence(builder, a, b, aFirst);
    addPrecedence(builder, b, a, bFirst);
    if (excuses.empty())
        return;
    // A pair that needs no order has none, so that search has nothing to decide there.
    builder.addClause({!aFirst, !bFirst});
    for (const Fact excuse : excuses)
        for (const Fact order : {aFirst, bFirst})
            builder.addClause({!excuse, !order});
    excuses.insert(excuses.end(), {aFirst, bFirst});
    builder.addClause(std::move(excuses));
}

Fact newClash(Builder& builder, const UnaryTask& a, const UnaryTask& b) {
    const Fact clash = builder.newFlag();
    for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
        for (const Fact condition : {one.hasLength, one.isPresent})
            builder.addClause({!clash, condition});
        Sum endsLater = precedence(builder, one, other).negated();
        --endsLater.limit;
        addAtMost(builder, std::move(endsLater), clash);
    }
    return clash;
}

} // namespace

bool hasRoomForPairs(const Builder& builder, std::size_t tasks) {
    constexpr std::size_t mostHidden = 150'000;
    const Engine& engine = builder.state().engine;
    const std::size_t hidden = engine.store().varCount() - engine.variables().declared().size();
    return hidden + tasks * tasks / 2 <= mostHidden;
}

void addOneAtATime(Builder& builder, std::vector<UnaryTask> tasks, Fact guard, Pairs pairs) {
    constexpr std::size_t mostRigid = 64;
    constexpr std::size_t mostFlexible = 32;
    simplify(builder, tasks);
    const bool areRigid = std::all_of(tasks.begin(), tasks.end(), isRigid);
    const bool hasPairs = pairs == Pairs::WhereTheyPay &&
                          tasks.size() <= (areRigid ? mostRigid : mostFlexible) &&
                          (tasks.size() <= 2 || hasRoomForPairs(builder, tasks.size()));
    builder.addFilter(std::make_unique<ResourceOutline>(tasks), guard);
    if (hasPairs) {
        for (const UnaryTask& task : tasks)
            builder.decideLast(task.start);
        if (areRigid)
            return orderRigidTasks(builder, tasks, guard);
        for (std::size_t a = 0; a < tasks.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                orderFlexiblePair(builder, tasks[b], tasks[a], guard);
    }
    if (tasks.size() > (hasPairs ? 2 : 1))
        builder.addFilter(makeTaskSets(std::move(tasks)), guard);
}

Facts newClashes(Builder& builder, std::vector<UnaryTask> tasks) {
    // A short list must not ask for all the memory there is.
    constexpr std::size_t mostTasks = 5'000;
    if (tasks.size() > mostTasks)
        throw Error("the negation of noOverlap takes at most " + std::to_string(mostTasks) +
                    " tasks, not " + std::to_string(tasks.size()));
    simplify(builder, tasks);
    Facts clashes;
    for (std::size_t a = 0; a < tasks.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            clashes.push_back(newClash(builder, tasks[a], tasks[b]));
    return clashes;
}

} // namespace frond::detail
