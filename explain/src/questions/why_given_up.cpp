#include "answers/explanation_access.hpp"
#include "inquiry/shrink.hpp"
#include "loop/result_access.hpp"
#include "soft/softs.hpp"

#include <frond/why.hpp>

#include <algorithm>
#include <sstream>

namespace frond {

using namespace detail;

namespace {

/// No explanation names a soft constraint, so hard ones stand in for them during the question.
class StandIns {
public:
    explicit StandIns(ModelState& state) : state_(&state) {}
    StandIns(const StandIns&) = delete;
    StandIns& operator=(const StandIns&) = delete;
    ~StandIns() {
        for (const auto& [standIn, soft] : softOf_) {
            state_->engine.retract(Access::owner(standIn));
            state_->engine.erase(Access::owner(standIn));
        }
    }

    void post(const Constraint& constraint, const ConstraintId& soft) {
        softOf_.emplace(state_->handles({state_->post(Access::definition(constraint))}).front(),
                        soft);
    }

    /// The same in order of posting, with soft constraints for their stand-ins.
    [[nodiscard]] std::vector<ConstraintId> resolve(std::vector<ConstraintId> ids) const {
        for (ConstraintId& id : ids)
            if (const auto found = softOf_.find(id); found != softOf_.end())
                id = found->second;
        std::sort(ids.begin(), ids.end());
        return ids;
    }

private:
    ModelState* state_;
    std::map<ConstraintId, ConstraintId> softOf_;
};

Explanation answer(Model& model, const Result& result, const ConstraintId& id,
                   const GivenUpOptions& options) {
    ModelState& state = *Exclusive(model);
    const std::vector<ConstraintId> givenUp = result.givenUp();
    const auto isGivenUp = [&](const Soft& soft) {
        return std::binary_search(givenUp.begin(), givenUp.end(), soft.id);
    };
    const auto metBetterBy = [&](const Soft& soft, Value grades) {
        const Value grade = isGivenUp(soft) ? ResultAccess::values(result)[soft.grade.var()] : 0;
        return state.condition(atMost(soft.grade, grade - grades));
    };
    const Soft& asked = softsOf(state).find(state, id);
    std::ostringstream name;
    name << cite(model, id);
    if (!isGivenUp(asked) || !model.isPosted(id))
        throw Error(name.str() + (isGivenUp(asked) ? " is retracted" : " is not given up"));
    const std::string met = asked.costs.size() > 2 ? " be met better" : " be met";

    const std::vector<std::uint32_t>& ranked = ResultAccess::ranked(result);
    StandIns standIns(state);
    for (const Soft* soft : softsOf(state).posted(state))
        if (soft != &asked &&
            std::binary_search(ranked.begin(), ranked.end(), Access::serial(soft->id)))
            standIns.post(metBetterBy(*soft, 0), soft->id);
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    inquiry.suppose(metBetterBy(asked, 1));
    Result trial = inquiry.solve();
    if (trial.hasSolution())
        return ExplanationAccess::refuted(name.str() + " can" + met + " too, as in this solution",
                                          state, std::move(trial));
    if (trial.status() != Status::Infeasible)
        return ExplanationAccess::unknown("stopped before it was known whether " + name.str() +
                                          " can" + met);

    Core core = inquiry.blameConflict();
    const bool wantsMinimal = options.effort == Effort::Minimal;
    const bool isMinimal = wantsMinimal && shrink(inquiry, core, Patience::Unlimited);
    Explanation explanation = ExplanationAccess::proven(
        name.str() + " cannot" + met, state, standIns.resolve(state.handles(core.constraints)));
    if (wantsMinimal)
        ExplanationAccess::setMinimal(explanation, isMinimal);
    return explanation;
}

} // namespace

Explanation whyGivenUp(Model& model, const Result& result, const ConstraintId& id,
                       const GivenUpOptions& options) {
    Model held = Access::sharing(model); // A propagator may replace or destroy `model`.
    if (const std::shared_ptr<Referee>& referee = Access::state(held).referee)
        referee->doubt();
    Explanation explanation = refereed(held, options, [&](Model&, const GivenUpOptions& rest) {
        return answer(held, result, id, rest);
    });
    Inquiry(held, options.timeLimit, options.stopToken).propagateWithGrace();
    return explanation;
}

} // namespace frond
