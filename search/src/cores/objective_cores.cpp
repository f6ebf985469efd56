#include "cores/objective_cores.hpp"

#include "loop/result_access.hpp"
#include "objectives/terms.hpp"
#include "rounding.hpp"
#include "soft/core_search.hpp"

#include <utility>

namespace frond::detail {

namespace {

/// An objective is at least `base` plus the charges that are paid.
struct ChargedObjective {
    Tier tier;
    Value base = 0;
};

/// A term pays for each value that it rises by. A wide one does so in ever longer steps, so there
/// the charges may fall short of the term. Nothing if the numbers are too large.
std::optional<ChargedObjective> chargesFor(const ObjectiveTerms& sum, const Store& store) {
    constexpr Value singleSteps = 16;
    ChargedObjective charged;
    Wide base = sum.offset;
    Wide most = 0;
    for (const auto& [coefficient, x] : sum.terms) {
        base += Wide{coefficient} * store.min(x);
        most += Wide{coefficient} * (store.max(x) - store.min(x));
        if (magnitude(base) > maxValue || most > maxValue)
            return std::nullopt;
        for (Value value = store.min(x), steps = 0; value < store.max(x); ++steps) {
            const Value stride = steps < singleSteps ? 0 : (value - store.min(x)) / 2;
            const Value next = store.after(x, std::min(value + stride, store.max(x) - 1));
            charged.tier.charges.push_back({atLeast(x, next), coefficient * (next - value)});
            value = next;
        }
    }
    charged.base = Value(base);
    return charged;
}

class ObjectiveCores final : public Contributor {
public:
    ObjectiveCores() = default;
    ObjectiveCores(const ObjectiveCores&) = delete;
    ObjectiveCores& operator=(const ObjectiveCores&) = delete;
    ~ObjectiveCores() override { eraseAll(); }

    [[nodiscard]] Traits traits() const override {
        return {.firstShare = 0.25, .mostShare = 2, .decay = 1, .isCallersAlone = true};
    }

    /// With a solution in hand, no proof of infeasibility can come to rest on its constraints.
    bool isReady(const Arena& arena) override { return arena.best() && poorTurns_ < mostPoorTurns; }

    bool step(Arena& arena, Work allowance) override {
        if (!total_ && !begin(arena)) {
            poorTurns_ = mostPoorTurns;
            return false;
        }
        state_ = &arena.modelAtRest();
        link_.reset();
        const Value before = bound_;
        for (const Work end = arena.work() + allowance; arena.work() < end && !arena.mustStop();)
            if (!findCore(arena, end - arena.work()))
                break;
        arena.modelAtRest();

        const Value best = arena.best().value().cost;
        const bool isGood = Wide{bound_ - before} * 16 > best - before;
        poorTurns_ = isGood && poorTurns_ < mostPoorTurns ? 0 : poorTurns_ + 1;
        if (bound_ >= arena.bound() && bound_ - firstBound_ >= best - bound_)
            link(arena.objective().value());
        else if (poorTurns_ >= mostPoorTurns)
            eraseAll();
        return isGood;
    }

private:
    static constexpr int mostPoorTurns = 2;

    /// Returns whether the objective is a sum that it can work on.
    bool begin(Arena& arena) {
        const View objective = arena.objective().value();
        if (termsOf(arena.engine(), objective).terms.size() < 2)
            return false;
        // Only at rest do the domains owe nothing to what the search assumes.
        const Engine& engine = arena.modelAtRest().engine;
        std::optional<ChargedObjective> charged =
            chargesFor(termsOf(engine, objective), engine.store());
        if (!charged)
            return false;
        bound_ = base_ = charged->base;
        firstBound_ = std::max(base_, arena.bound());
        search_.emplace(total_.emplace(std::move(charged->tier)));
        return true;
    }

    /// Returns whether there may be more.
    bool findCore(Arena& arena, Work allowance) {
        std::optional<Incumbent> solution;
        const CoreSearch::Outcome outcome = search_.value().step(*state_, [&](Guide& guide) {
            Result result = arena.searchAtRest(guide, allowance);
            // A counter of so many gains next to nothing, and its reasons take quadratic time.
            constexpr std::size_t largestCore = 1000;
            if (guide.core().size() > largestCore)
                poorTurns_ = mostPoorTurns;
            if (result.hasSolution())
                solution = {ResultAccess::values(result)};
            bound_ = base_;
            for (const auto& [fact, amount] : total_.value().charges())
                bound_ += state_->engine.store().isTrue(fact) ? amount : 0;
            arena.spend(total_->charges().size() / 4);
            return result;
        });
        arena.raiseBound(bound_);
        if (solution)
            propose(arena, solution->values);
        if (outcome == CoreSearch::Outcome::Optimum)
            poorTurns_ = mostPoorTurns;
        return outcome != CoreSearch::Outcome::Nothing && poorTurns_ < mostPoorTurns;
    }

    void propose(Arena& arena, const std::vector<Value>& values) const {
        Neighbourhood proposal{.near = &values, .isBulk = true};
        for (const VarId var : state_->engine.variables().declared())
            if (var != arena.objective().value().var())
                proposal.kept.push_back(equal(View::of(var), values[var]));
        arena.explore(proposal);
        arena.modelAtRest();
    }

    void link(View objective) {
        const View total = total_.value().variable(*state_);
        link_.emplace(*state_).post("the objective, rewritten by cores", [&](Builder& builder) {
            builder.addDifference(total, objective, base_, Fact::always());
        });
    }

    void eraseAll() {
        link_.reset();
        if (state_ != nullptr)
            total_.value().erase(state_->engine);
    }

    /// Set once it has posted.
    ModelState* state_ = nullptr;
    std::optional<Total> total_;
    std::optional<CoreSearch> search_;
    /// It names the variable of the total, so it must go before each rewriting.
    std::optional<Scaffold> link_;
    Value base_ = 0;
    Value firstBound_ = 0;
    Value bound_ = 0;
    int poorTurns_ = 0;
};

} // namespace

std::unique_ptr<Contributor> makeObjectiveCores() {
    return std::make_unique<ObjectiveCores>();
}

} // namespace frond::detail
