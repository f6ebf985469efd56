// Finding a proof that can be told.

#include "proofs/reasoning.hpp"

#include "inquiry/amnesia.hpp"
#include "loop/purpose.hpp"
#include "proofs/narrator.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

using Brevity = StepGraph::Brevity;
using Seconds = Limits::Seconds;

/// A proof by search is the better for fewer steps, but above all for having no gap.
auto rankOf(const std::vector<Step>& steps) {
    const auto isSearch = [](const Step& step) { return step.kind == Step::Kind::Search; };
    const bool hasGap = std::any_of(steps.begin(), steps.end(), isSearch);
    return std::tuple(hasGap, hasGap && steps.size() == 1, steps.size());
}

class Prover {
public:
    Prover(Inquiry& inquiry, const Claim& claim, const Owners& core)
        : inquiry_(inquiry), engine_(inquiry.engine()), claim_(claim), core_(core),
          names_(inquiry.state()),
          limits_(timeAllowed(inquiry.limits()), inquiry.limits().stopToken()) {}

    std::vector<Step> prove() {
        inquiry_.dropSupposition();
        inquiry_.keepOnly({});
        const Amnesia amnesia(engine_);
        inquiry_.keepOnly(core_);
        Outcome outcome = inquiry_.propagateWithGrace();
        Derivation derivation(engine_, names_);
        if (claim_.fact && engine_.store().isTrue(*claim_.fact))
            return tell(derivation, {{*claim_.fact}, {}}, true);
        if (outcome == Outcome::Fixpoint && claim_.opposite) {
            inquiry_.suppose(*claim_.opposite);
            outcome = inquiry_.propagateWithGrace();
        }
        if (outcome == Outcome::Fixpoint && addsUp(derivation))
            outcome = inquiry_.propagateWithGrace();
        if (outcome == Outcome::Conflict)
            return tell(derivation, engine_.conflict(), false);
        return shortestByCases();
    }

private:
    /// Some of it is left for telling.
    static Seconds timeAllowed(const Limits& limits) {
        const Seconds own = 0.6 * limits.elapsed() + Seconds(0.6);
        return std::min(own, std::max(limits.timeLeft().value_or(own), Seconds(0.1)));
    }

    std::vector<Step> tell(Derivation& derivation, const Conflict& proof, bool isDirect) {
        derivation.conclude(proof);
        return Narrator(inquiry_, claim_, core_, names_)
            .tell(derivation, isDirect, Brevity::Chains);
    }

    bool addsUp(Derivation& derivation) {
        Relaxation relaxation(engine_, std::nullopt);
        return inquiry_.refuteBySum(relaxation, limits_, &derivation) ==
               Relaxation::Finding::Infeasible;
    }

    std::vector<Step> shortestByCases() {
        constexpr std::size_t shortEnough = 20;
        constexpr std::uint64_t mostSeeds = 6;
        // A search that needs many more conflicts than the best so far will not be shorter.
        SolveOptions options{.conflictLimit = 4 * mostSteps};
        std::vector<Step> best;
        for (; options.seed < mostSeeds; ++options.seed) {
            const Amnesia amnesia(engine_);
            Derivation derivation(engine_, names_);
            const Result result =
                search(inquiry_.state(), {.scribe = &derivation}, options, limits_);
            Narrator narrator(inquiry_, claim_, core_, names_);
            std::vector<Step> steps = narrator.tell(derivation, false, Brevity::Chains);
            if (best.empty() || rankOf(steps) < rankOf(best)) {
                best = std::move(steps);
                options.conflictLimit =
                    std::min(*options.conflictLimit, 10 + 2 * result.stats().conflicts);
            }
            const bool isWhole = !std::get<0>(rankOf(best));
            if (limits_.reached() ||
                (isWhole && (best.size() <= shortEnough || limits_.elapsed() > Seconds(0.25))))
                break;
        }
        return best;
    }

    Inquiry& inquiry_;
    Engine& engine_;
    const Claim& claim_;
    const Owners& core_;
    FactNames names_;
    Limits limits_;
};

} // namespace

std::vector<Step> recordedSteps(const Inquiry& inquiry, const Claim& claim, const Owners& core,
                                const Conflict& proof, bool isDirect) {
    FactNames names(inquiry.state());
    Derivation derivation(inquiry.engine(), names);
    derivation.conclude(proof);
    return Narrator(inquiry, claim, core, names).tell(derivation, isDirect, Brevity::Runs);
}

std::vector<Step> replayedSteps(Inquiry& inquiry, const Claim& claim, const Owners& core) {
    return Prover(inquiry, claim, core).prove();
}

} // namespace frond::detail
