// Reads bytes as calls on one small model, and holds each answer against brute force. A call takes
// two bytes: one chooses it, and the other seeds its arguments.

#include "fuzz/targets.hpp"
#include "support/checked_model.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <limits>
#include <set>

namespace frond::test {
namespace {

class Calls {
public:
    explicit Calls(std::uint8_t seed)
        : random_(seed),
          checked_(seed % 2 == 0 ? randomPuzzle(random_, 4) : randomProblem(random_, 3, 0)) {}

    void make(std::uint8_t choice, std::uint8_t seed) {
        static constexpr void (Calls::*calls[])() = {
            &Calls::post,      &Calls::postPermanent, &Calls::postIndirect,  &Calls::retract,
            &Calls::reinstate, &Calls::erase,         &Calls::declare,       &Calls::setObjective,
            &Calls::propagate, &Calls::askWhy,        &Calls::askForProof,   &Calls::askForRepair,
            &Calls::search,    &Calls::listSolutions, &Calls::searchClosest, &Calls::addWish,
            &Calls::dropWish,  &Calls::weighWishes,   &Calls::misuse,        &Calls::interrupt};
        random_ = Random(256U * choice + seed);
        (this->*calls[choice % std::size(calls)])();
        checked_.checkState();
    }

private:
    /// A soft constraint. It is posted only while it is weighed, since the other checks know none.
    struct Wish {
        ConstraintId id;
        Rule rule;
        Value weight = 1;
    };

    Rule anyRule() { return randomRule(random_, checked_.declared()); }
    Strategy anyStrategy() {
        return static_cast<Strategy>(random_.between(0, Value(Strategy::MinConflicts)));
    }
    std::vector<Values> solutions() { return checked_.oracle().solutions(checked_.inForce()); }

    void post() { checked_.post(anyRule()); }
    void postPermanent() { checked_.postPermanent(anyRule()); }
    void postIndirect() {
        if (const Indices posted = checked_.posted(); !posted.empty())
            indirect_.insert(checked_.postIndirect(anyRule(), {random_.pick(posted)}));
    }
    void retract() { applyToOneOf(checked_.posted(), &CheckedModel::retract); }
    void reinstate() { applyToOneOf(checked_.reinstatable(), &CheckedModel::reinstate); }
    void erase() {
        applyToOneOf(random_.oneIn(2) ? checked_.posted() : checked_.reinstatable(),
                     &CheckedModel::erase);
    }
    void applyToOneOf(const Indices& rules, void (CheckedModel::*change)(std::size_t)) {
        if (!rules.empty())
            (checked_.*change)(random_.pick(rules));
    }

    void declare() {
        if (checked_.variables().size() < 5)
            checked_.declare(randomDomain(random_, -1, 2, 3));
    }

    void setObjective() {
        const Values coefficients = random_.values(checked_.variables().size(), -2, 3);
        const Value constant = random_.between(-5, 5);
        if (random_.oneIn(4))
            checked_.clearObjective();
        else
            checked_.optimize(coefficients, constant, random_.oneIn(2));
    }

    void propagate() { checked_.checkPropagation(); }
    void askWhy() { checked_.checkExplanations(); }

    void askForProof() {
        INFO(checked_);
        const Effort effort = random_.oneIn(2) ? Effort::Proved : Effort::Minimal;
        const Explanation conflict =
            whyInfeasible(checked_.model(), {.effort = effort, .steps = random_.oneIn(2)});
        if (solutions().empty())
            checked_.checkConflict(conflict);
        else
            REQUIRE_EQ(conflict.verdict(), Verdict::Refuted);
    }

    /// Its solution breaks exactly what it lists, unless indirect constraints leave with that.
    void askForRepair() {
        INFO(checked_);
        for (const Repair& repair : repairs(checked_.model(), {.limit = 1}).found) {
            const Values solution = valuesOf(repair.solution, checked_.variables());
            const std::vector<ConstraintId>& listed = repair.constraints;
            for (const std::size_t rule : checked_.inForce()) {
                const bool holds = checked_.oracle().problem().rules[rule].holds(solution);
                const bool stays = std::count(listed.begin(), listed.end(), checked_.id(rule)) == 0;
                if (indirect_.empty() || (stays && !indirect_.contains(rule)))
                    REQUIRE_EQ(holds, stays);
            }
        }
    }

    SolveOptions optionsFor(Strategy strategy) {
        SolveOptions options{.strategy = strategy, .seed = random_.below(100)};
        const bool isComplete =
            strategy != Strategy::PathRepair && strategy != Strategy::MinConflicts;
        if (!isComplete || random_.oneIn(4))
            options.conflictLimit = random_.below(20);
        if (random_.oneIn(8))
            options.solutionLimit = 1 + random_.below(3);
        if (random_.oneIn(3))
            options.restarts = {Restarts::Kind::Luby, 1};
        options.reuseSolution = !random_.oneIn(3);
        return options;
    }

    void search() {
        const Result result = checked_.checkSolve(optionsFor(anyStrategy()));
        if (result.hasSolution())
            target_ = {result, valuesOf(result, checked_.variables())};
    }

    void listSolutions() {
        SolveOptions options = optionsFor(random_.pick(completeStrategies));
        if (constexpr std::size_t most = 40; solutions().size() > most)
            options.solutionLimit = most;
        checked_.checkEnumeration(options);
    }

    /// The result has the least `cost` of all solutions, if it says so, and is one of them.
    void checkLeast(const Result& result, const std::function<Value(const Values&)>& cost) {
        const std::vector<Values> all = solutions();
        if (result.status() == Status::Infeasible)
            REQUIRE(all.empty());
        if (!result.hasSolution())
            return;
        const Values found = valuesOf(result, checked_.variables());
        INFO("found ", text(found));
        REQUIRE(std::binary_search(all.begin(), all.end(), found));
        if (result.status() == Status::Optimal)
            for (const Values& other : all)
                REQUIRE_LE(cost(found), cost(other));
    }

    void searchClosest() {
        if (!target_.first.hasSolution())
            return;
        INFO(checked_, "\n    closest to ", text(target_.second));
        const Result result = solveClosest(checked_.model(), target_.first);
        REQUIRE_NE(result.status(), Status::Unknown);
        checkLeast(result, [&](const Values& solution) {
            Value changes = 0;
            for (std::size_t i = 0; i < target_.second.size(); ++i)
                changes += solution[i] != target_.second[i];
            return changes;
        });
    }

    void addWish() {
        Wish wish{{}, anyRule(), random_.between(0, 4)};
        wish.id = postSoft(checked_.model(), wish.rule.make(checked_.variables()),
                           {.weight = static_cast<double>(wish.weight)});
        checked_.model().retract(wish.id);
        wishes_.push_back(std::move(wish));
    }

    void dropWish() {
        if (wishes_.empty())
            return;
        const auto wish = wishes_.begin() + random_.between(0, std::ssize(wishes_) - 1);
        checked_.model().erase(wish->id);
        wishes_.erase(wish);
    }

    void weighWishes() {
        if (wishes_.empty())
            return;
        const auto cost = [&](const Values& solution) {
            Value sum = 0;
            for (const Wish& wish : wishes_)
                sum += wish.rule.holds(solution) ? 0 : wish.weight;
            return sum;
        };
        std::string listed;
        for (const Wish& wish : wishes_) {
            checked_.model().reinstate(wish.id);
            listed += "\n    weight " + std::to_string(wish.weight) + ": " + wish.rule.name;
        }
        const SolveOptions options = optionsFor(anyStrategy());
        INFO(checked_, listed, "\n    solve with ", text(options.strategy));
        const Result result = solve(checked_.model(), options);
        checkLeast(result, cost);
        if (!options.conflictLimit && !options.solutionLimit)
            REQUIRE(result.isExhaustive());
        if (result.status() == Status::Optimal)
            REQUIRE_EQ(result.cost(), cost(valuesOf(result, checked_.variables())));
        for (const Wish& wish : wishes_)
            checked_.model().retract(wish.id);
    }

    /// Each must throw and change nothing, which the calls after it find out.
    void misuse() {
        Model& model = checked_.model();
        Model other;
        const IntVar foreign = other.intVar(0, 1);
        const Constraint sound = anyRule().make(checked_.variables());
        const ConstraintId gone = model.post(sound);
        model.erase(gone);
        const std::vector<std::function<void()>> misuses{
            [&] { model.post(sound && foreign == 1); },
            [&] { model.postPermanent(sound && foreign == 1); },
            [&] { model.postIndirect(sound, {gone}); },
            [&] { model.retract(gone); },
            [&] { model.reinstate(other.post(foreign == 1)); },
            [&] { model.erase({}); },
            [&] { model.intVar(1, 0); },
            [&] { model.intVar(0, std::numeric_limits<Value>::max()); },
            [&] { model.minimize(checked_.variables()[0] + foreign); },
            [&] { postSoft(model, sound && foreign == 1); },
            [&] { postSoft(model, sound, {.weight = -1}); },
            [&] { why(model, foreign == 1, {.effort = Effort::Proved}); },
            [&] { solveClosest(model, solve(other)); }};
        const std::size_t chosen = random_.below(misuses.size());
        INFO(checked_, "\n    misuse ", chosen);
        REQUIRE(throwsError(misuses[chosen]));
    }

    /// A callback changes the model, and so ends the search with an exception.
    void interrupt() {
        INFO(checked_);
        bool wasCalled = false;
        SolveOptions options = optionsFor(anyStrategy());
        options.onSolution = [&](const Result&) {
            wasCalled = true;
            checked_.model().post(checked_.variables()[0] == 0);
        };
        const bool threw = throwsError([&] { solve(checked_.model(), options); });
        REQUIRE_EQ(threw, wasCalled);
    }

    /// Outside a test case, as under libFuzzer, doctest cannot assert an exception.
    static bool throwsError(const std::function<void()>& action) {
        try {
            action();
            return false;
        } catch (const Error&) {
            return true;
        }
    }

    Random random_;
    CheckedModel checked_;
    std::set<std::size_t> indirect_;
    std::vector<Wish> wishes_;
    /// The last solution of a plain search, with its values.
    std::pair<Result, Values> target_;
};

} // namespace

bool fuzzApi(std::string_view bytes) {
    constexpr std::size_t mostCalls = 60;
    if (bytes.empty())
        return false;
    Calls calls(bytes[0]);
    for (std::size_t i = 1; i + 1 < bytes.size() && i < 2 * mostCalls; i += 2)
        calls.make(bytes[i], bytes[i + 1]);
    return true;
}

} // namespace frond::test
