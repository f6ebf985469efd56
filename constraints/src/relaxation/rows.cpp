// Which rows a model has.

#include "relaxation/cliques.hpp"
#include "relaxation/energy.hpp"
#include "relaxation/price_lists.hpp"
#include "relaxation/row_writer.hpp"
#include "rounding.hpp"

#include <algorithm>
#include <deque>

namespace frond::detail {

namespace {

using Draft = RowWriter::Draft;
using Role = Summation::Role;

class RowReader {
public:
    RowReader(const Engine& engine, EventId time, std::optional<View> objective, Detail detail,
              Rows& rows)
        : detail_(detail), hasObjective_(objective.has_value()), engine_(engine),
          store_(engine.store()), statements_(engine, time), root_(statements_.root),
          synonyms_(statements_, store_, objective), writer_(store_, root_, synonyms_, rows) {
        if (objective)
            writer_.columnOf(objective->var());
    }

    void read() {
        for (const Statements::Inequality& sum : statements_.sums)
            readSum(sum, false);
        for (const Statements::Resource& resource : statements_.resources)
            readResource(resource, Role::Capacity);
        readDistincts();
        if (detail_ == Detail::Counted)
            readExclusiveFacts();
        for (const Statements::Inequality& difference : statements_.differences)
            readSum(difference, true);
        readPriceLists();
        for (const auto& [facts, grounds] : statements_.clauses)
            writeAtMost(std::ssize(facts) - 1, facts, grounds, detail_ == Detail::Counted,
                        {.total = -1});
        // They raise bounds, but seldom show a shortage.
        if (hasObjective_) {
            readAllSwitched();
            for (const Statements::Circuit& circuit : statements_.circuits)
                writer_.write(circuit);
        }
        if (detail_ == Detail::Counted)
            writer_.writeDomains();
    }

private:
    void readSum(const Statements::Inequality& sum, bool isLazy) {
        Draft draft{.limit = sum.limit, .grounds = sum.grounds, .isLazy = isLazy};
        for (const auto& [coefficient, x] : sum.terms)
            writer_.add(draft, coefficient, x);
        writer_.write(std::move(draft), {.total = sum.limit});
    }

    void readAllSwitched() {
        if (!statements_.hasFewSwitches())
            return;
        for (const auto& [inequality, guard] : statements_.switched)
            readSwitched(inequality, {guard});
        for (const Statements::Exclusion& clause : statements_.clauses)
            readSwitchedBound(clause);
    }

    /// Each guard that is false lets the sum be as large as it can.
    void readSwitched(const Statements::Inequality& sum, const Facts& guards) {
        // With a larger one, the simplex could not tell a switch that is on from one that is off.
        constexpr Wide largestExcess = 10'000'000;
        Draft draft{.limit = sum.limit, .grounds = sum.grounds, .isLazy = true};
        Wide excess = -sum.limit;
        for (const auto& [coefficient, x] : sum.terms) {
            excess += Wide{coefficient} * root_.max(x);
            draft.grounds.push_back({permanentOwner, store_.normal(atMost(x, root_.max(x)))});
        }
        if (excess <= 0 || excess > largestExcess)
            return;
        for (const auto& [coefficient, x] : sum.terms)
            writer_.add(draft, coefficient, x);
        for (const Fact guard : guards) {
            draft.limit += excess;
            writer_.add(draft, excess, guard);
        }
        writer_.write(std::move(draft), {.total = sum.limit});
    }

    /// A clause in which Booleans switch on one bound of a variable that has no columns for its
    /// values, as a fixed charge does.
    void readSwitchedBound(const Statements::Exclusion& clause) {
        Facts guards;
        Facts bounds;
        for (const Fact fact : clause.facts)
            (store_.isBinary(View::of(fact.var())) ? guards : bounds).push_back(fact);
        if (bounds.size() == 1 && bounds[0].isBound() && !writer_.hasValueColumns(bounds[0].var()))
            readSwitched({{{1, bounds[0].view()}}, bounds[0].value() - 1, clause.grounds}, guards);
    }

    /// Only a view that some row has so far is worth columns for the values that it depends on.
    void readPriceLists() {
        std::vector<PriceList> lists = findPriceLists(engine_, root_);
        std::erase_if(lists, [&](const PriceList& list) {
            Grounds unused;
            return !writer_.hasColumn(synonyms_.resolve(list.view, unused).view.var());
        });
        for (auto& [view, base, extras, grounds] : lists) {
            grounds.push_back({permanentOwner, store_.normal(atLeast(view, base))});
            Draft draft{.limit = -base, .grounds = std::move(grounds)};
            writer_.add(draft, 1, -view);
            for (const auto& [choice, extra] : extras)
                writer_.add(draft, extra, choice);
            writer_.write(std::move(draft), {.total = -base});
        }
    }

    void writeAtMost(Value limit, const Facts& facts, const Grounds& grounds, bool isLazy,
                     Summation::Part shown) {
        Draft draft{.limit = limit, .grounds = grounds, .isLazy = isLazy};
        for (const Fact fact : facts)
            writer_.add(draft, 1, fact);
        writer_.write(std::move(draft), std::move(shown));
    }

    /// Cliques of `!=` are an `allDifferent` in disguise, which rests on all their edges.
    void readDistincts() {
        std::vector<Edge> edges;
        std::vector<const Grounds*> groundsOf;
        for (const Statements::Distinct& distinct : statements_.distincts) {
            if (distinct.views.size() > 2 || !distinct.exempt.empty() || detail_ == Detail::All) {
                readDistinct(distinct);
            } else if (distinct.views.size() == 2) {
                edges.push_back({distinct.views[0].index(), distinct.views[1].index()});
                groundsOf.push_back(&distinct.grounds);
            }
        }
        for (const Clique& clique : findCliques(edges)) {
            Statements::Distinct distinct{{}, groundsOfEdges(clique, groundsOf)};
            for (const std::uint32_t vertex : clique.vertices)
                distinct.views.push_back(View::fromIndex(vertex));
            std::sort(distinct.views.begin(), distinct.views.end());
            readDistinct(distinct);
        }
    }

    static Grounds groundsOfEdges(const Clique& clique, const std::vector<const Grounds*>& ofEdge) {
        Grounds grounds;
        for (const std::size_t edge : clique.edges)
            grounds.insert(grounds.end(), ofEdge[edge]->begin(), ofEdge[edge]->end());
        return grounds;
    }

    void readDistinct(const Statements::Distinct& distinct) {
        if (writer_.isFull())
            return;
        Statements::Resource unit{{}, {.offset = 1}, distinct.grounds};
        std::map<Value, Facts> takers;
        std::vector<VarId> members;
        for (const View x : distinct.views) {
            unit.activities.push_back({x, {.offset = 1}});
            if (const std::optional<Interval> range = writer_.narrowRange(x.var())) {
                members.push_back(x.var());
                for (Value value = range->min; value <= range->max; ++value)
                    takers[x.orient(value)].push_back(equal(View::of(x.var()), value));
            }
        }
        for (const Value value : distinct.exempt)
            takers.erase(value);
        if (detail_ == Detail::Counted && distinct.exempt.empty())
            readResource(unit, Role::Distinct);
        // Each row has a copy of the grounds, and those of a clique are many.
        constexpr std::size_t mostGrounds = 200'000;
        if (takers.size() * distinct.grounds.size() > mostGrounds)
            return;
        for (const auto& [value, facts] : takers)
            if (facts.size() > 1)
                writeAtMost(1, facts, distinct.grounds, false,
                            {.role = Role::Distinct,
                             .total = 1,
                             .members = members,
                             .window = {value, value + 1}});
    }

    /// Cliques of facts that exclude each other.
    void readExclusiveFacts() {
        std::map<Fact, std::uint32_t> vertexOf;
        Facts facts;
        std::vector<Edge> edges;
        std::deque<Grounds> grounds;
        std::vector<const Grounds*> groundsOf;
        const auto vertex = [&](Fact fact) {
            fact = synonyms_.resolve(fact, grounds.back());
            if (fact.isBound() && store_.isBinary(fact.view()))
                fact = synonyms_.meaningOf(fact, grounds.back()).value_or(fact);
            const auto [entry, isNew] = vertexOf.try_emplace(fact, facts.size());
            if (isNew)
                facts.push_back(fact);
            return entry->second;
        };
        for (const Statements::Exclusion& clause : statements_.clauses) {
            if (clause.facts.size() != 2)
                continue;
            groundsOf.push_back(&grounds.emplace_back(clause.grounds));
            edges.push_back({vertex(clause.facts[0]), vertex(clause.facts[1])});
        }
        for (const Clique& clique : findCliques(edges)) {
            Facts members;
            for (const std::uint32_t each : clique.vertices)
                members.push_back(facts[each]);
            writeAtMost(1, members, groundsOfEdges(clique, groundsOf), false, {.total = 1});
        }
    }

    [[nodiscard]] Wide least(Quantity quantity) const {
        return Wide{root_.min(quantity.view)} + quantity.offset;
    }
    [[nodiscard]] Wide most(Quantity quantity) const {
        return Wide{root_.max(quantity.view)} + quantity.offset;
    }
    [[nodiscard]] Interval spanOf(const Activity& task) const {
        return {root_.min(task.start), root_.max(task.start) + saturate(most(task.length))};
    }

    /// The energy of the tasks within a window fits: in the most crowded one, and in the widest.
    void readResource(const Statements::Resource& resource, Role role) {
        std::vector<Activity> tasks = resource.activities;
        std::erase_if(tasks, [&](const Activity& task) {
            return least(task.length) < 0 || least(task.demand) < 0 || most(task.length) == 0 ||
                   most(task.length) >= maxValue || least(task.demand) > maxValue ||
                   root_.isTrue(!task.isPresent);
        });
        if (tasks.empty() || most(resource.capacity) < 0 || most(resource.capacity) > maxValue)
            return;
        std::vector<Workload> loads;
        Interval widest = spanOf(tasks.front());
        for (const Activity& task : tasks) {
            loads.push_back({spanOf(task), least(task.length) * least(task.demand)});
            widest = {std::min(widest.min, spanOf(task).min),
                      std::max(widest.max, spanOf(task).max)};
        }
        const Interval crowded = mostCrowded(loads, saturate(most(resource.capacity))).window;
        writeEnergy(resource, tasks, crowded, role);
        if (widest != crowded)
            writeEnergy(resource, tasks, widest, role);
    }

    void writeEnergy(const Statements::Resource& resource, const std::vector<Activity>& tasks,
                     Interval window, Role role) {
        const Wide length = window.max - window.min;
        Draft draft{.limit = length * resource.capacity.offset, .grounds = resource.grounds};
        Summation::Part shown{
            .role = role, .total = length * most(resource.capacity), .window = window};
        const auto given = [&](Fact fact) {
            draft.grounds.push_back({permanentOwner, store_.normal(fact)});
        };
        const auto addTimes = [&](Wide factor, Quantity quantity) {
            draft.isSpoilt |= !addProduct<Wide>(draft.limit, -factor, quantity.offset);
            if (store_.declaredMin(quantity.view) != store_.declaredMax(quantity.view))
                writer_.add(draft, factor, quantity.view);
            else
                draft.isSpoilt |=
                    !addProduct<Wide>(draft.limit, -factor, store_.declaredMin(quantity.view));
        };
        addTimes(length, {-resource.capacity.view});
        for (const Activity& task : tasks) {
            const Interval span = spanOf(task);
            if (span.min < window.min || span.max > window.max)
                continue;
            shown.members.push_back(task.start.var());
            given(atLeast(task.start, window.min));
            given(atMost(task.start, window.max - saturate(most(task.length))));
            for (const View x : {task.length.view, -task.length.view, task.demand.view})
                given(atLeast(x, root_.min(x)));
            if (task.isPresent != Fact::always())
                writer_.add(draft, least(task.length) * least(task.demand), task.isPresent);
            else if (least(task.length) != most(task.length))
                addTimes(least(task.demand), task.length);
            else
                addTimes(least(task.length), task.demand);
        }
        writer_.write(std::move(draft), std::move(shown));
    }

    Detail detail_;
    bool hasObjective_;
    const Engine& engine_;
    const Store& store_;
    Statements statements_;
    const Past& root_;
    Synonyms synonyms_;
    RowWriter writer_;
};

} // namespace

Rows readRows(const Engine& engine, EventId time, std::optional<View> objective, Detail detail) {
    Rows rows;
    RowReader(engine, time, objective, detail, rows).read();
    return rows;
}

} // namespace frond::detail
