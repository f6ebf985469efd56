// Decomposition over seeded random sequences of changes, against brute force.

#include "support/checked_model.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <numeric>

using namespace frond;
using namespace frond::test;

namespace {

/// Less is better. Costs and weights are in quarters, so that doubles are exact.
using Score = std::vector<double>;

/// A model with hard and soft constraints and an objective, beside their plain definitions.
class Mirror {
public:
    explicit Mirror(Random& random)
        : random_(random), domains_(randomDomains(random, 5, -2, 3, 3)),
          variables_(declareAll(model_, domains_)) {}

    void change() {
        if (items_.empty() || random_.oneIn(2))
            return post();
        if (random_.oneIn(8))
            return changeObjective();
        const std::size_t index = random_.below(items_.size());
        Item& item = items_[index];
        if (item.isSoft && random_.oneIn(2)) {
            reweight(model_, item.id, item.importance = randomImportance());
        } else if (random_.oneIn(2)) {
            model_.erase(item.id);
            items_.erase(items_.begin() + std::ptrdiff_t(index));
        } else {
            model_.isPosted(item.id) ? model_.retract(item.id) : model_.reinstate(item.id);
        }
    }

    void check(Strategy strategy, Criterion criterion) {
        std::optional<Score> best;
        for (const Values& values : tuplesOf(domains_))
            if (const std::optional<Score> score = scoreOf(values, criterion))
                best = std::min(*score, best.value_or(*score));
        std::optional<Score> last;
        SolveOptions options{.strategy = strategy, .criterion = criterion};
        if (random_.oneIn(2))
            options.onSolution = [&](const Result& solution) {
                const std::optional<Score> score =
                    scoreOf(valuesOf(solution, variables_), criterion);
                REQUIRE((score && (!last || score < last)));
                last = score;
            };
        const Result result = solve(model_, options);
        REQUIRE_EQ(result.hasSolution(), best.has_value());
        REQUIRE((best || whyInfeasible(model_).holds()));
        if (!best)
            return;
        const Values values = valuesOf(result, variables_);
        REQUIRE((scoreOf(values, criterion) == best));
        const bool hasSofts = !softConstraints(model_).empty();
        REQUIRE_EQ(result.status() == Status::Optimal, hasSofts || model_.objective());
        std::vector<ConstraintId> givenUp;
        for (const Item& item : items_)
            if (model_.isPosted(item.id) && item.costOf(values) > 0)
                givenUp.push_back(item.id);
        REQUIRE((result.givenUp() == givenUp));
        if (!model_.objective())
            return;
        REQUIRE((result.objective() == result.value(model_.objective()->expression)));
        if (!hasSofts)
            REQUIRE(whyNotBetter(model_, *result.objective()).holds());
    }

private:
    struct Item {
        ConstraintId id;
        std::function<double(const Values&)> costOf;
        bool isSoft = false;
        Importance importance{};
    };

    Importance randomImportance() {
        return {double(random_.between(0, 4)) / 4, unsigned(random_.below(3))};
    }

    void post() {
        if (random_.oneIn(2))
            return postTable();
        const Rule rule = randomRule(random_, domains_, 1);
        Item item{{}, [rule](const Values& values) { return rule.holds(values) ? 0 : 1; }};
        item.isSoft = rule.hasNegation && !random_.oneIn(3);
        item.importance = randomImportance();
        item.id = item.isSoft ? postSoft(model_, rule.make(variables_), item.importance)
                              : model_.post(rule.make(variables_));
        items_.push_back(item);
    }

    void postTable() {
        Indices scope(1 + random_.below(3));
        Variables columns;
        Domains domains;
        for (std::size_t& index : scope) {
            index = random_.below(variables_.size());
            columns.push_back(variables_[index]);
            domains.push_back(domains_[index]);
        }
        std::map<Values, double> costs;
        std::vector<RatedRow> rows;
        for (const Values& row : randomRows(random_, domains, 9))
            rows.push_back({row, costs[row] = double(random_.between(0, 4)) / 4});
        const double otherwise = double(random_.between(0, 4)) / 4;
        const auto costOf = [=](const Values& values) {
            Values row;
            for (const std::size_t index : scope)
                row.push_back(values[index]);
            return costs.contains(row) ? costs.at(row) : otherwise;
        };
        const Importance importance = randomImportance();
        items_.push_back(
            {postCosts(model_, columns, rows, otherwise, importance), costOf, true, importance});
    }

    void changeObjective() {
        coefficients_ = random_.values(random_.below(variables_.size() + 1), -2, 2);
        LinearExpr sum = 3;
        for (std::size_t i = 0; i < coefficients_.size(); ++i)
            sum += coefficients_[i] * variables_[i];
        if (coefficients_.empty())
            model_.clearObjective();
        else
            random_.oneIn(2) ? model_.minimize(sum) : model_.maximize(-sum);
    }

    [[nodiscard]] std::optional<Score> scoreOf(const Values& values, Criterion criterion) const {
        Score sums(3);
        Score shortfalls{0};
        for (const Item& item : items_) {
            const double cost = model_.isPosted(item.id) ? item.costOf(values) : 0;
            if (!item.isSoft && cost > 0)
                return std::nullopt;
            sums[criterion == Criterion::Hierarchy ? item.importance.level : 0] +=
                cost * item.importance.weight;
            shortfalls.push_back(std::min(cost, item.importance.weight));
        }
        std::sort(shortfalls.rbegin(), shortfalls.rend());
        Score score = criterion == Criterion::Leximin  ? shortfalls
                      : criterion == Criterion::MaxMin ? Score{shortfalls[0]}
                                                       : sums;
        score.push_back(
            std::inner_product(coefficients_.begin(), coefficients_.end(), values.begin(), 0.0));
        return score;
    }

    Random& random_;
    Model model_;
    Domains domains_;
    Variables variables_;
    std::vector<Item> items_;
    Values coefficients_;
};

/// Variables of equally many values, under tables of whole costs.
class Tables {
public:
    static constexpr Value hard = 1'000'000;

    Tables(std::size_t count, Value size)
        : size_(size), variables_(declareAll(model, Domains(count, range(0, size - 1)))) {}

    /// The scope is rising. A cost of `hard` forbids its tuple.
    void add(const Indices& scope, const std::function<Value(const Values&)>& costOf) {
        Table& table = tables_.emplace_back(Table{scope, {}, {}});
        Variables columns;
        for (const std::size_t index : scope)
            columns.push_back(variables_[index]);
        std::vector<RatedRow> rows;
        std::vector<Values> banned;
        for (const Values& row : tuplesOf(Domains(scope.size(), range(0, size_ - 1))))
            if (table.costs.emplace_back(costOf(row)) == hard)
                banned.push_back(row);
            else
                rows.push_back({row, double(table.costs.back())});
        table.id = postCosts(model, columns, rows, 0);
        if (!banned.empty())
            model.postPermanent(forbiddenTable(columns, banned));
    }

    void reweightOne(Random& random) {
        Table& table = tables_[random.below(tables_.size())];
        reweight(model, table.id, {double(table.weight = random.between(0, 3))});
    }

    /// Dynamic programming over the values of the earlier variables that later tables need.
    [[nodiscard]] Value optimum() const {
        std::map<Values, Value> least{{Values(variables_.size()), 0}};
        for (std::size_t var = 0; var < variables_.size(); ++var) {
            std::map<Values, Value> next;
            for (const auto& entry : least) {
                for (Value value = 0; value < size_; ++value) {
                    Values values = entry.first;
                    values[var] = value;
                    const Value cost = entry.second + costEndingAt(var, values);
                    Values needed(values.size());
                    for (const Table& table : tables_)
                        for (const std::size_t index : table.scope)
                            needed[index] =
                                table.scope.back() > var ? values[index] : needed[index];
                    Value& known = next.try_emplace(needed, cost).first->second;
                    known = std::min(known, cost);
                }
            }
            least = std::move(next);
        }
        return least.begin()->second;
    }

    /// Whether some tuple costs less than `ceiling`, by plain backtracking.
    [[nodiscard]] bool canBeat(Value ceiling, Values values = {}) const {
        if (ceiling <= 0 || values.size() == variables_.size())
            return ceiling > 0;
        for (values.push_back(0); values.back() < size_; ++values.back())
            if (canBeat(ceiling - costEndingAt(values.size() - 1, values), values))
                return true;
        return false;
    }

    [[nodiscard]] Value costOf(const Result& solution) const {
        Value cost = 0;
        for (std::size_t var = 0; var < variables_.size(); ++var)
            cost += costEndingAt(var, valuesOf(solution, variables_));
        return cost;
    }

    Model model;

private:
    struct Table {
        Indices scope;
        Values costs;
        ConstraintId id;
        Value weight = 1;
    };

    [[nodiscard]] Value costEndingAt(std::size_t var, const Values& values) const {
        Value sum = 0;
        for (const Table& table : tables_) {
            if (table.scope.back() != var)
                continue;
            Value cell = 0;
            for (const std::size_t index : table.scope)
                cell = cell * size_ + values[index];
            sum += table.costs[cell] == hard ? hard : table.costs[cell] * table.weight;
        }
        return sum;
    }

    Value size_;
    Variables variables_;
    std::vector<Table> tables_;
};

/// Too wide to eliminate, with a variable that another determines, and two that hang on it.
Tables randomClique(Random& random) {
    constexpr Value size = 11;
    Tables tables(9, size);
    const auto any = [&](const Values&) {
        return random.oneIn(25) ? Tables::hard : random.between(0, 9);
    };
    for (std::size_t y = 0; y < 7; ++y) {
        tables.add({y}, any);
        for (std::size_t x = 0; x < y; ++x)
            tables.add({x, y}, any);
    }
    if (random.oneIn(2))
        tables.add({0, 1}, [](const Values& row) {
            return row[1] == row[0] * 3 % size ? 0 : Tables::hard;
        });
    if (random.oneIn(2))
        tables.add({2, 3, 4}, any);
    tables.add({4, 7}, any);
    tables.add({6, 7}, any);
    tables.add({5, 8}, any);
    tables.add({6, 8}, any);
    return tables;
}

} // namespace

TEST_CASE("decomposition follows any sequence of changes, under every criterion") {
    const std::vector criteria{Criterion::Hierarchy, Criterion::WeightedSum, Criterion::MaxMin,
                               Criterion::Leximin};
    forEachSeed(160, [&](Random& random) {
        Mirror mirror(random);
        Criterion criterion = random.pick(criteria);
        for (int step = 0; step < 16; ++step) {
            do
                mirror.change();
            while (random.oneIn(2));
            criterion = random.oneIn(10) ? random.pick(criteria) : criterion;
            mirror.check(random.oneIn(8) ? Strategy::Learning : Strategy::Decomposition, criterion);
        }
    });
}

TEST_CASE("a plain solve proves a narrow graph without a search, also after changes") {
    forEachSeed(4, [](Random& random) {
        constexpr std::size_t length = 24;
        Tables ring(length, 3);
        const auto any = [&](const Values&) { return random.between(0, 9); };
        const auto tie = [&](std::size_t x, std::size_t step) {
            const std::size_t y = (x + step) % length;
            ring.add({std::min(x, y), std::max(x, y)}, any);
        };
        for (std::size_t x = 0; x < length; ++x)
            tie(x, 1);
        for (int step = 0; step < 8; ++step) {
            const Result result = solve(ring.model);
            REQUIRE((result.status() == Status::Optimal && result.stats().decisions == 0));
            REQUIRE_EQ(ring.costOf(result), ring.optimum());
            REQUIRE_EQ(result.cost(), ring.costOf(result));
            REQUIRE(solve(ring.model).changed().empty());
            random.oneIn(2) ? ring.reweightOne(random) : tie(random.below(length), 2);
        }
    });
}

TEST_CASE("tables that are too wide to eliminate are searched, and the optimum is kept") {
    forEachSeed(6, [](Random& random) {
        Tables clique = randomClique(random);
        for (int step = 0; step < 2; ++step) {
            const Result result = solve(clique.model);
            REQUIRE_EQ(result.status(), Status::Optimal);
            REQUIRE_EQ(result.cost(), clique.costOf(result));
            REQUIRE_FALSE(clique.canBeat(clique.costOf(result)));
            const Result again = solve(clique.model);
            REQUIRE((again.cost() == result.cost() && again.stats().conflicts == 0));
            clique.reweightOne(random);
        }
    });
}

TEST_CASE("limits end a search by parts with the best solution so far") {
    Random random(1);
    Tables clique = randomClique(random);
    const Result first = solve(clique.model, {.solutionLimit = 1});
    CHECK((first.status() == Status::Feasible && first.stats().solutions == 1));
    const Result brief = solve(clique.model, {.conflictLimit = 3});
    CHECK((brief.status() == Status::Feasible && brief.stats().conflicts == 3));
    CHECK_EQ(brief.cost(), clique.costOf(brief));
    CHECK_EQ(solve(clique.model, {.timeLimit = std::chrono::seconds(0)}).status(), Status::Unknown);
    const auto fail = [](const Result&) { throw std::runtime_error("from the callback"); };
    CHECK_THROWS_AS(solve(clique.model, {.onSolution = fail}), std::runtime_error);
    CHECK_EQ(solve(clique.model).status(), Status::Optimal);
}

TEST_CASE("independent components are optimised apart") {
    // Each is a knapsack, whose sum has too many tuples for a table.
    Random random(1);
    Model model;
    LinearExpr profit;
    Value expected = 0;
    for (int knapsack = 0; knapsack < 12; ++knapsack) {
        constexpr Value capacity = 100;
        Values best(capacity + 1);
        LinearExpr load;
        for (int item = 0; item < 15; ++item) {
            const BoolVar isTaken = model.boolVar();
            const Value weight = random.between(5, 30);
            const Value worth = weight + random.between(0, 9);
            load += weight * isTaken;
            profit += worth * isTaken;
            for (Value room = capacity; room >= weight; --room)
                best[room] = std::max(best[room], best[room - weight] + worth);
        }
        model.post(load <= capacity);
        expected += best.back();
    }
    model.maximize(profit);
    const auto readsWholeObjective = [&](const Result& solution) {
        REQUIRE((solution.objective() == solution.value(model.objective()->expression)));
    };
    const Result result =
        solve(model, {.onSolution = readsWholeObjective, .conflictLimit = 200'000});
    CHECK((result.status() == Status::Optimal && result.objective() == expected));
    CHECK(whyNotBetter(model, expected).holds());
}
