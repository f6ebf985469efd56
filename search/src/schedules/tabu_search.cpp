#include "schedules/tabu_search.hpp"

namespace frond::detail {

namespace {

constexpr int tabuSlotBits = 15;
/// An estimate costs as much as the move is long.
constexpr std::size_t longestShift = 40;
/// A stretch needs so many operations, and so many changes of machine on the critical path.
constexpr std::size_t fewestInStretch = 1'000;
constexpr std::size_t fewestTurns = 8;
/// The moves without gain that end a stretch.
constexpr std::uint64_t patienceOfStretch = 3'000;

} // namespace

using enum ShopGraph::Side;

TabuSearch::TabuSearch(const Workload& workload, Random& random)
    : workload_(&workload), random_(&random), graph_(workload), tails_(workload.tails()),
      tabuUntil_(std::size_t{1} << tabuSlotBits), scratch_(workload.operations.size()) {}

void TabuSearch::begin(const Roster& roster, std::uint64_t patience) {
    constexpr std::uint64_t longerThanAnyTenure = 1'000;
    now_ += longerThanAnyTenure;
    patience_ = patience;
    graph_.load(roster);
    stretches_ = 1;
    stretchStart_ = 0;
    recordBest();
}

// Where the critical path stays on one machine, no move shortens it, so a stretch is around a turn.
void TabuSearch::chooseStretch() {
    traceCriticalPath();
    std::vector<std::uint32_t> turns;
    for (std::size_t i = 1; i < path_.size(); ++i)
        if (graph_.neighbour(Before, path_[i].id) != path_[i - 1].id)
            turns.push_back(graph_.rank(path_[i].id));
    const std::uint32_t all = graph_.nobody();
    stretches_ =
        std::max<std::size_t>(std::min(turns.size() / fewestTurns, all / fewestInStretch), 1);
    const auto size = static_cast<std::uint32_t>(all / stretches_);
    const std::uint32_t centre = stretches_ > 1 ? turns[random_->below(turns.size())] : 0;
    stretchStart_ = std::min(centre - std::min(centre, size / 2), all - size);
    focus();
}

void TabuSearch::focus() {
    graph_.focus(stretchStart_, static_cast<std::uint32_t>(graph_.nobody() / stretches_));
    record_ = graph_.longestPath();
    moveOnAt_ = now_ + patienceOfStretch;
}

void TabuSearch::recordBest() {
    graph_.widen();
    graph_.save(best_);
    best_.judge(*workload_);
    const bool canGain = best_.merit.overrun > 0 || !workload_->charges.empty();
    giveUpAt_ = now_ + (canGain ? patience_ * stretches_ : 0);
    aim();
    if (stretches_ > 1 || graph_.nobody() < 2 * fewestInStretch)
        focus();
    else
        chooseStretch();
}

void TabuSearch::aim() {
    const bool isLate = best_.merit.overrun > 0;
    Value level = 0;
    if (!isLate && !workload_->charges.empty())
        level = best_.level(*workload_, workload_->charges.front()) - 1;
    for (std::size_t i = 0; i < scratch_.size(); ++i)
        scratch_[i] = std::max(level - workload_->operations[i].deadline,
                               isLate ? Workload::unreached : tails_[i]);
    graph_.setMargins(scratch_);
}

std::uint64_t TabuSearch::advance() {
    ++now_;
    chosen_ = fallback_ = {};
    chosenEstimate_ = 4 * maxValue;
    ties_ = fallbacks_ = 0;
    traceCriticalPath();
    for (std::size_t first = 0, last = 0; last < path_.size(); ++last) {
        weighMachines(path_[last]);
        if (last + 1 == path_.size() ||
            graph_.neighbour(After, path_[last].id) != path_[last + 1].id)
            weighBlock(std::exchange(first, last + 1), last);
    }
    const bool isWhole = stretches_ == 1;
    if (const Move move = ties_ > 0 ? chosen_ : fallback_; move.operation != none)
        make(move);
    else
        now_ = std::max(now_, isWhole ? giveUpAt_ : moveOnAt_);
    if (graph_.longestPath() < record_) {
        recordBest();
    } else if (!isWhole && now_ >= moveOnAt_) {
        graph_.load(best_);
        aim();
        chooseStretch();
    }
    const std::uint64_t steps = std::exchange(steps_, 0) + 10 * path_.size();
    return 1 + (graph_.takeVisits() + steps) / 24;
}

TabuSearch::Id TabuSearch::criticalNeighbour(ShopGraph::Side side, Id id) {
    const Value needed = graph_.reach(side, id) - graph_.length(id);
    Id chosen = none;
    std::uint64_t choices = 0;
    const auto consider = [&](Id other, Value reach) {
        if (reach == needed && graph_.isInFocus(other) &&
            (++choices == 1 || random_->below(choices) == 0))
            chosen = other;
    };
    consider(graph_.neighbour(side, id), graph_.machineReach(side, id));
    if (graph_.linkedReach(side, id) == needed)
        for (const auto& [other, lag] : graph_.links(side, id))
            consider(other, graph_.reach(side, other) + lag);
    return chosen;
}

void TabuSearch::traceCriticalPath() {
    const std::span<const Id> gates = graph_.gates();
    std::size_t at = random_->below(gates.size());
    while (graph_.longestThrough(gates[at]) != graph_.longestPath())
        at = at + 1 < gates.size() ? at + 1 : 0;
    Id id = gates[at];
    for (Id next = id; next != none; next = criticalNeighbour(After, id))
        id = next;
    for (path_.clear(); id != none; id = criticalNeighbour(Before, id))
        path_.push_back(
            {id, graph_.linkedReach(Before, id), graph_.length(id), graph_.linkedReach(After, id)});
    std::reverse(path_.begin(), path_.end());
}

void TabuSearch::weighBlock(std::size_t first, std::size_t last) {
    // A new operation at the path's own start gains nothing, unless it begins sooner or saves
    // setups.
    const auto mayLead = [&](std::size_t i) {
        return first > 0 || graph_.hasSetups() || path_[i].head < path_[0].head;
    };
    const auto mayTrail = [&](std::size_t i) {
        return last + 1 < path_.size() || graph_.hasSetups() || path_[i].tail < path_[last].tail;
    };
    for (std::size_t i = first + 1; i <= std::min(last, first + longestShift); ++i) {
        if (mayLead(i) || (i == last && mayTrail(last - 1)))
            weighShift(i, first);
        if (i > first + 1 && (mayLead(first + 1) || (i == last && mayTrail(first))))
            weighShift(first, i);
    }
    for (std::size_t i = last; i-- > first + 1 && last - i <= longestShift;) {
        if (mayTrail(i))
            weighShift(i, last);
        if (i + 1 < last && mayTrail(last - 1))
            weighShift(last, i);
    }
}

bool TabuSearch::mayCloseCycle(ShopGraph::Side side, Id id, Id passed) const {
    const ShopGraph::Side other = side == Before ? After : Before;
    return std::ranges::any_of(graph_.links(side, id), [&](const Workload::Link& link) {
        const Id next = link.operation;
        return next == passed ||
               (graph_.reach(side, next) - graph_.length(next) >= graph_.reach(side, passed) &&
                graph_.reach(other, passed) - graph_.length(passed) >= graph_.reach(other, next));
    });
}

void TabuSearch::weighShift(std::size_t from, std::size_t to) {
    const std::size_t low = std::min(from, to);
    const std::size_t high = std::max(from, to);
    Id last = graph_.neighbour(Before, path_[low].id);
    Value end = graph_.reach(Before, last);
    Value estimate = -4 * maxValue;
    const auto run = [&](const Stop& stop) {
        end = std::max(end + graph_.setup(last, stop.id), stop.head) + stop.length;
        last = stop.id;
        estimate = std::max(estimate, end + stop.tail);
    };
    if (to < from)
        run(path_[from]);
    for (std::size_t i = to < from ? low : low + 1; i < (to < from ? high : high + 1); ++i)
        run(path_[i]);
    if (from < to)
        run(path_[from]);
    const Id next = graph_.neighbour(After, path_[high].id);
    estimate = std::max(estimate, end + graph_.setup(last, next) + graph_.reach(After, next));
    steps_ += 4 + (high - low) / 2;

    const Id id = path_[from].id;
    if (estimate <= chosenEstimate_ && !mayCloseCycle(from < to ? After : Before, id, path_[to].id))
        offer({id, graph_.mode(id), graph_.place(path_[to].id)}, estimate);
}

void TabuSearch::weighMachines(const Stop& stop) {
    const std::vector<Workload::Mode>& modes = workload_->operations[stop.id].modes;
    if (modes.size() == 1)
        return;
    const std::vector<Id>& own = graph_.queue(stop.id, graph_.mode(stop.id));
    for (std::uint32_t mode = 0; mode < modes.size(); ++mode) {
        const std::vector<Id>& queue = graph_.queue(stop.id, mode);
        // Work that a move adds will burden other paths too, so it counts half as much again.
        const Value length = modes[mode].length + (modes[mode].length - stop.length) / 2;
        if (&queue == &own || stop.head + length + stop.tail > chosenEstimate_)
            continue;
        // All that must precede it lie before both of these places, and all that must follow after.
        const auto countWhile = [&, places = graph_.placesInFocus(queue)](auto holds) {
            return std::partition_point(queue.data() + places.first, queue.data() + places.second,
                                        holds) -
                   queue.data();
        };
        const std::size_t a =
            countWhile([&](Id x) { return graph_.reach(Before, x) <= stop.head; });
        const std::size_t b = countWhile([&](Id x) { return graph_.reach(After, x) > stop.tail; });
        for (std::size_t place = std::min(a, b); place <= std::max(a, b); ++place) {
            const Id before = place > 0 ? queue[place - 1] : graph_.nobody();
            const Id after = place < queue.size() ? queue[place] : graph_.nobody();
            const Value head = graph_.reach(Before, before) + graph_.setup(before, stop.id);
            const Value tail = graph_.setup(stop.id, after) + graph_.reach(After, after);
            const Value estimate = std::max(stop.head, head) + length + std::max(stop.tail, tail);
            if (estimate <= chosenEstimate_)
                offer({stop.id, mode, static_cast<std::uint32_t>(place)}, estimate);
        }
        steps_ += 12 + std::max(a, b) - std::min(a, b);
    }
}

template <class Visit>
void TabuSearch::forEachChange(const Move& move, Visit visit) {
    const auto slot = [&](std::uint64_t first, std::uint64_t second) -> std::uint64_t& {
        const std::uint64_t mixed = (first * 0x9e3779b1 + second) * 0x9e3779b97f4a7c15;
        return tabuUntil_[mixed >> (64 - tabuSlotBits)];
    };
    const Id id = move.operation;
    if (move.mode != graph_.mode(id))
        return visit(slot(id, ~move.mode), slot(id, ~graph_.mode(id)));
    const std::vector<Id>& queue = graph_.queue(id, move.mode);
    for (std::uint32_t place = move.place; place < graph_.place(id); ++place)
        visit(slot(id, queue[place]), slot(queue[place], id));
    for (std::uint32_t place = move.place; place > graph_.place(id); --place)
        visit(slot(queue[place], id), slot(id, queue[place]));
}

void TabuSearch::offer(const Move& move, Value estimate) {
    bool isTabu = false;
    if (estimate >= record_)
        forEachChange(move, [&](std::uint64_t made, std::uint64_t) { isTabu |= made > now_; });
    steps_ += 8;
    if (isTabu) {
        if (ties_ == 0 && random_->below(++fallbacks_) == 0)
            fallback_ = move;
        return;
    }
    ties_ = std::exchange(chosenEstimate_, estimate) == estimate ? ties_ + 1 : 1;
    if (ties_ == 1 || random_->below(ties_) == 0)
        chosen_ = move;
}

void TabuSearch::make(const Move& move) {
    const std::uint64_t tenure = move.mode != graph_.mode(move.operation) ? 10 : 5;
    const std::uint64_t until = now_ + tenure + random_->below(tenure + 1);
    forEachChange(move, [&](std::uint64_t, std::uint64_t& undone) { undone = until; });
    // Negative lags can hide a cycle.
    if (!graph_.apply(move))
        forEachChange(move, [&](std::uint64_t& made, std::uint64_t) { made = until; });
}

} // namespace frond::detail
