// Every criterion and strategy against brute force, while hard and soft constraints change.

#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

using namespace frond;
using namespace frond::test;

namespace {

constexpr std::size_t variableCount = 4;
constexpr unsigned levelCount = 3;

const std::vector<Criterion> criteria{Criterion::Hierarchy, Criterion::WeightedSum,
                                      Criterion::MaxMin, Criterion::Leximin};

/// All numbers are tenths.
struct Wish {
    ConstraintId id;
    std::function<Value(const Values&)> cost;
    Value weight = 0;
    unsigned level = 0;
    Value priority = 0;

    void weigh(Random& random) {
        weight = random.between(0, 25);
        level = static_cast<unsigned>(random.below(levelCount));
        priority = random.between(0, 10);
    }
    [[nodiscard]] Importance importance() const {
        return {double(weight) / 10, level, double(priority) / 10};
    }
};

class SoftProblem {
public:
    explicit SoftProblem(Random& random)
        : random_(&random), domains_(randomDomains(random, variableCount)), oracle_(domains_) {
        for (const Values& domain : domains_)
            variables_.push_back(model.intVar(domain));
        addHard();
        for (int count = 0; count < 8; ++count)
            addWish();
        if (random.oneIn(4)) {
            coefficients_ = random.values(variableCount, -2, 2);
            model.minimize(sum(coefficients_, variables_));
        }
    }

    void change() {
        const std::size_t pick = random_->below(wishes_.size());
        switch (random_->below(6)) {
        case 0:
            return addHard();
        case 1:
            return toggle(random_->pick(hard_));
        case 2:
            return toggle(wishes_[pick].id);
        case 3:
            wishes_[pick].weigh(*random_);
            return reweight(model, wishes_[pick].id, wishes_[pick].importance());
        case 4:
            model.erase(wishes_[pick].id);
            wishes_.erase(wishes_.begin() + std::ptrdiff_t(pick));
            return addWish();
        default:
            return;
        }
    }

    /// Checks that the result is a solution and is described rightly, and returns its rank.
    [[nodiscard]] Values checked(const Result& result, Criterion criterion) const {
        Values values;
        for (const IntVar& variable : variables_)
            values.push_back(result.value(variable));
        const std::vector<Values> all = solutions();
        CHECK(std::binary_search(all.begin(), all.end(), values));
        CHECK(result.givenUp() == givenUp(values));
        if (criterion == Criterion::MaxMin || criterion == Criterion::Leximin)
            CHECK(result.degree() == double(10 - rank(values, Criterion::MaxMin)[0]) / 10);
        else
            CHECK(result.cost() == double(rank(values, Criterion::WeightedSum)[0]) / 100);
        for (const auto& [level, cost] : result.costByLevel())
            CHECK(cost == double(rank(values, Criterion::Hierarchy)[level]) / 100);
        return rank(values, criterion);
    }

    [[nodiscard]] std::optional<Values> bestRank(Criterion criterion) const {
        std::optional<Values> best;
        for (const Values& values : solutions())
            best = std::min(rank(values, criterion), best.value_or(rank(values, criterion)));
        return best;
    }

    [[nodiscard]] Ids givenUp(const Values& values) const {
        Ids ids;
        for (const Wish& wish : wishes_)
            if (model.isPosted(wish.id) && wish.cost(values) > 0)
                ids.push_back(wish.id);
        return ids;
    }

    [[nodiscard]] std::vector<Values> solutions() const {
        Indices posted = firstIndices(hard_.size());
        std::erase_if(posted, [&](std::size_t rule) { return !model.isPosted(hard_[rule]); });
        return oracle_.solutions(posted);
    }

    /// No search has pruned a value of a hard solution.
    void checkDomains() {
        model.propagate();
        bool areAllThere = true;
        for (const Values& values : solutions())
            for (std::size_t i = 0; i < variableCount; ++i)
                areAllThere = areAllThere && variables_[i].contains(values[i]);
        CHECK(areAllThere);
    }

    Model model = checkingModel();

private:
    void toggle(const ConstraintId& id) {
        model.isPosted(id) ? model.retract(id) : model.reinstate(id);
    }

    void addHard() {
        const Rule rule = disjunction({randomRule(*random_, domains_, 1), //
                                       randomRestriction(*random_, domains_)});
        oracle_.add(rule);
        hard_.push_back(model.post(rule.make(variables_)));
    }

    void addWish() {
        Wish wish;
        wish.weigh(*random_);
        if (random_->oneIn(3)) {
            postTable(wish);
        } else {
            Rule rule = randomRule(*random_, domains_);
            while (!rule.hasNegation)
                rule = randomRule(*random_, domains_);
            wish.id = postSoft(model, rule.make(variables_), wish.importance());
            wish.cost = [rule](const Values& values) { return rule.holds(values) ? 0 : 10; };
        }
        wishes_.push_back(wish);
    }

    void postTable(Wish& wish) {
        // A long scope has too many tuples to spell out.
        Indices scope(random_->oneIn(3) ? 7 : random_->below(4));
        Variables variables;
        Domains domains;
        for (std::size_t& index : scope) {
            index = random_->below(variableCount);
            variables.push_back(variables_[index]);
            domains.push_back(domains_[index]);
        }
        const auto project = [scope](const Values& values) {
            Values row;
            for (const std::size_t index : scope)
                row.push_back(values[index]);
            return row;
        };
        const bool asDegrees = random_->oneIn(2);
        const auto rating = [&](Value cost) { return double(asDegrees ? 10 - cost : cost) / 10; };
        const Value otherwise = random_->between(0, 10);
        std::map<Values, Value> costs;
        std::vector<RatedRow> rows;
        for (std::size_t count = random_->below(12); count > 0; --count) {
            const Values row = project(randomTuple(*random_, domains_));
            rows.push_back({row, rating(costs[row] = random_->between(0, 10))});
        }
        wish.id = (asDegrees ? postDegrees : postCosts)(model, variables, rows, rating(otherwise),
                                                        wish.importance(), "");
        wish.cost = [=](const Values& values) {
            const auto entry = costs.find(project(values));
            return entry != costs.end() ? entry->second : otherwise;
        };
    }

    /// The criteria by their plain definitions: the lexicographically least rank is best.
    [[nodiscard]] Values rank(const Values& values, Criterion criterion) const {
        Values byLevel(levelCount);
        Values shortfalls{0};
        for (const Wish& wish : wishes_) {
            if (!model.isPosted(wish.id))
                continue;
            const Value cost = wish.cost(values);
            byLevel[wish.level] += wish.weight * cost;
            shortfalls.push_back(std::min(wish.priority, cost));
        }
        std::sort(shortfalls.rbegin(), shortfalls.rend());
        Values rank = criterion == Criterion::Hierarchy ? byLevel : shortfalls;
        if (criterion == Criterion::WeightedSum)
            rank = {std::accumulate(byLevel.begin(), byLevel.end(), Value{0})};
        if (criterion == Criterion::MaxMin)
            rank.resize(1);
        rank.push_back(std::inner_product(coefficients_.begin(), coefficients_.end(),
                                          values.begin(), Value{0}));
        return rank;
    }

    Random* random_;
    Domains domains_;
    Oracle oracle_;
    Variables variables_;
    Values coefficients_;
    Ids hard_;
    std::vector<Wish> wishes_;
};

void checkAgainstBruteForce(Random& random, const std::vector<Strategy>& strategies) {
    SoftProblem problem(random);
    Criterion criterion = random.pick(criteria);
    for (int step = 0; step < 8; ++step, problem.change()) {
        criterion = random.oneIn(4) ? random.pick(criteria) : criterion;
        const Strategy strategy = random.pick(strategies);
        CAPTURE(step);
        CAPTURE(int(strategy));
        CAPTURE(int(criterion));
        const bool isComplete =
            strategy != Strategy::MinConflicts && strategy != Strategy::PathRepair;
        std::optional<Values> reported;
        const Result result =
            solve(problem.model, {.strategy = strategy,
                                  .seed = random.next(),
                                  .onSolution =
                                      [&](const Result& solution) {
                                          const Values rank = problem.checked(solution, criterion);
                                          CHECK((!reported || rank < *reported));
                                          reported = rank;
                                      },
                                  .conflictLimit = isComplete ? 100'000 : 40,
                                  .reuseSolution = !random.oneIn(3),
                                  .criterion = criterion});
        CHECK((result.isExhaustive() || !isComplete));
        if (result.hasSolution())
            CHECK(problem.checked(result, criterion) == reported);
        if (result.isExhaustive()) {
            CHECK(reported == problem.bestRank(criterion));
            CHECK(result.status() == (reported ? Status::Optimal : Status::Infeasible));
        }
        problem.checkDomains();
    }
}

} // namespace

TEST_CASE("learning agrees with brute force across changes") {
    forEachSeed(50, [](Random& random) { checkAgainstBruteForce(random, {Strategy::Learning}); });
}

TEST_CASE("the strategies for soft constraints agree with brute force across changes") {
    forEachSeed(70, [](Random& random) {
        checkAgainstBruteForce(random, {Strategy::Relax, Strategy::Egr, Strategy::BranchAndBound,
                                        Strategy::MinConflicts, Strategy::Learning});
    });
}

TEST_CASE("the other strategies agree with brute force across changes") {
    forEachSeed(35, [](Random& random) {
        checkAgainstBruteForce(random, {Strategy::Backtracking, Strategy::Cbj, Strategy::Dbt,
                                        Strategy::MacDbt, Strategy::PathRepair,
                                        Strategy::LocalChanges, Strategy::HeuristicRepair});
    });
}

TEST_CASE("relax is optimal under a comparator that no weights express") {
    forEachSeed(35, [](Random& random) {
        SoftProblem problem(random);
        problem.model.clearObjective();
        // The number of different thirds that a set touches, and then its size.
        const auto measure = [&](const Ids& ids) {
            const Ids all = softConstraints(problem.model);
            std::vector<bool> touches(3);
            for (const ConstraintId& id : ids)
                touches[(std::find(all.begin(), all.end(), id) - all.begin()) % 3] = true;
            return std::pair(std::count(touches.begin(), touches.end(), true), ids.size());
        };
        const auto isBetter = [&](const Ids& a, const Ids& b) { return measure(a) < measure(b); };
        for (int step = 0; step < 3; ++step, problem.change()) {
            const Result result =
                solve(problem.model, {.strategy = Strategy::Relax, .comparator = isBetter});
            const std::vector<Values> all = problem.solutions();
            REQUIRE(result.status() == (all.empty() ? Status::Infeasible : Status::Optimal));
            if (result.hasSolution())
                std::ignore = problem.checked(result, Criterion::WeightedSum);
            CHECK(std::none_of(all.begin(), all.end(), [&](const Values& values) {
                return isBetter(problem.givenUp(values), result.givenUp());
            }));
        }
    });
}
