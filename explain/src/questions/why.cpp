// Every "why" is the question why a claim's opposite has no solution.

#include "answers/explanation_access.hpp"
#include "inquiry/confirm.hpp"
#include "inquiry/excerpt.hpp"
#include "inquiry/fewest.hpp"
#include "model/builder.hpp"
#include "objectives/goal.hpp"
#include "proofs/reasoning.hpp"
#include "questions/grounds.hpp"
#include "relaxation/relaxation.hpp"
#include "rounding.hpp"
#include "words/wording.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/why.hpp>

#include <algorithm>
#include <ostream>

namespace frond {

using namespace detail;

namespace {

/// Makes a fact true, also one about a hidden variable.
class FactDefinition final : public Definition {
public:
    explicit FactDefinition(Fact fact) : fact_(fact) {}

    void enforce(Builder& builder, Fact guard) const override {
        builder.addClause({!guard, fact_});
    }
    void print(std::ostream& out) const override { out << "a supposition"; }

private:
    Fact fact_;
};

class Question {
public:
    Question(Inquiry& inquiry, Claim claim, const WhyOptions& options)
        : inquiry_(inquiry), claim_(std::move(claim)), options_(options),
          preferred_(inquiry.postedAmong(options.preferred)) {}

    Explanation answer() {
        Explanation explanation = settle();
        inquiry_.finish();
        return explanation;
    }

private:
    Explanation settle() {
        const Outcome outcome = inquiry_.propagate();
        if (claim_.fact && inquiry_.engine().store().isTrue(*claim_.fact))
            return conclude({{*claim_.fact}, {}}, true);
        if (outcome == Outcome::Conflict)
            return conclude(inquiry_.engine().conflict(), false);
        if (options_.effort == Effort::Recorded && (claim_.fact || !claim_.opposite))
            return unsettled();

        supposeOpposite();
        if (options_.effort == Effort::Recorded)
            return inquiry_.propagate() == Outcome::Conflict
                       ? conclude(inquiry_.engine().conflict(), false)
                       : unsettled();
        Result result = inquiry_.solve();
        if (result.status() == Status::Infeasible)
            return conclude(inquiry_.engine().conflict(), false);
        if (result.hasSolution() && !confirmSolution(inquiry_.state(), result, inquiry_.limits()))
            return unconfirmed("a solution was found");
        if (result.hasSolution())
            return ExplanationAccess::refuted(claim_.ifRefuted, inquiry_.state(),
                                              std::move(result));
        return ExplanationAccess::unknown(
            "stopped before it was known whether " + claim_.text +
            (Relaxation::hasSimplex() ? "" : " (this build lacks Clp, which settles shortages)"));
    }

    [[nodiscard]] Explanation unsettled() const {
        return ExplanationAccess::unknown(
            claim_.ifUnknown + "; ask with {.effort = Effort::Proved} to settle it by a search");
    }

    static Explanation unconfirmed(const std::string& finding) {
        return ExplanationAccess::unknown(
            finding + ", but it was stopped before the model as written had confirmed that");
    }

    void supposeOpposite() {
        if (claim_.opposite && inquiry_.supposition() == none)
            inquiry_.suppose(*claim_.opposite);
    }

    /// A contradiction stands on its own, but under the supposition less of it may do.
    bool minimize(Core& core) {
        if (!preferred_.empty()) {
            supposeOpposite();
            findFewestRules(inquiry_, core, preferred_);
        }
        // The opposite of a bound on the objective names a variable that an excerpt lacks.
        if (!claim_.plainOpposite)
            if (const auto isMinimal = shrinkInExcerpt(inquiry_, core, preferred_, claim_.opposite))
                return *isMinimal;
        supposeOpposite();
        return inquiry_.sparingTime([&] { return shrinkPreferring(inquiry_, core, preferred_); });
    }

    /// `proof` is the claim's own fact if `isDirect`, and otherwise a contradiction.
    Explanation conclude(const Conflict& proof, bool isDirect) {
        Core core = inquiry_.blame(proof);
        const bool isVacuous = claim_.opposite && !isDirect && !core.usesSupposition;
        std::vector<Step> steps;
        if (options_.steps && options_.effort == Effort::Recorded)
            steps = recordedSteps(inquiry_, claim_, core.constraints, proof, isDirect);
        bool isMinimal = options_.effort == Effort::Minimal && minimize(core);
        const bool restsOnConflict = isVacuous && !core.usesSupposition;
        std::optional<Constraint> supposed;
        if (!restsOnConflict)
            supposed = claim_.plainOpposite ? claim_.plainOpposite : claim_.opposite;
        if (!confirmConflict(inquiry_, core.constraints, supposed))
            return unconfirmed("it seems that " + claim_.text);
        isMinimal = isMinimal && confirmMinimal(inquiry_, core.constraints);
        if (options_.steps && options_.effort != Effort::Recorded)
            steps = replayedSteps(inquiry_, claim_, core.constraints);

        Explanation explanation = ExplanationAccess::proven(
            claim_.text + (restsOnConflict ? ", like anything else: there is no solution" : ""),
            inquiry_.state(), inquiry_.state().handles(core.constraints));
        if (options_.effort == Effort::Minimal)
            ExplanationAccess::setMinimal(explanation, isMinimal);
        ExplanationAccess::setSteps(explanation, std::move(steps));
        addGrounds(explanation, inquiry_, core.constraints, supposed, options_.domains);
        return explanation;
    }

    Inquiry& inquiry_;
    Claim claim_;
    const WhyOptions& options_;
    Owners preferred_;
};

/// A value of the domain that breaks a fact that is not true.
Value counterexample(const Condition& condition, Fact fact, const Store& store) {
    if (fact == Fact::never())
        return condition.variable.min();
    if (fact.isNotEqual())
        return fact.value();
    const View x = fact.isBound() ? fact.view() : View::of(fact.var());
    return fact.isEqual() && store.min(x) == fact.value() ? store.max(x) : x.orient(store.min(x));
}

Claim claimOf(const Constraint& constraint, Inquiry& inquiry) {
    ModelState& state = inquiry.state();
    const Wording wording(state);
    Claim claim{.text = wording.constraint(constraint), .opposite = !constraint};
    claim.ifRefuted = claim.text + " is false in this solution";
    claim.ifUnknown = claim.text + " is not known";
    claim.oppositeText = "not (" + claim.text + ')';
    claim.notation = claim.text;
    if (const std::optional<Condition> condition = definitionOf(constraint).asCondition()) {
        claim.fact = state.fact(*condition);
        claim.oppositeText = wording.constraint(negation(*condition));
        inquiry.propagate();
        const Value value = counterexample(*condition, *claim.fact, state.engine.store());
        claim.ifUnknown += ": " + wording.value(Access::id(condition->variable), value) +
                           " is still in the domain of " +
                           wording.name(Access::id(condition->variable));
    }
    return claim;
}

Claim claimOfBound(Value value, ModelState& state) {
    if (!state.objective)
        throw Error("whyNotBetter needs a model with an objective");
    const Goal goal = goalOf(state, *state.objective);
    const Wide gap = Wide{value} - goal.offset;
    const Wide least = ceilDiv(goal.scale > 0 ? gap : -gap, Wide{magnitude(goal.scale)});
    const Fact fact = state.engine.store().normal(atLeast(goal.view, saturate(least)));

    const std::vector<LinearExpr::Term>& terms = state.objective->expression.terms();
    const bool isVariable = terms.size() == 1 && terms[0].coefficient == 1 && goal.offset == 0 &&
                            state.objective->expression.tallies().empty() &&
                            Wording(state).isVisible(goal.view.var());
    const std::string name = isVariable ? terms[0].variable.name() : "the objective";
    const std::string better =
        (state.objective->maximize ? "above " : "below ") + Wording(state).objective(value);
    const LinearExpr& objective = state.objective->expression;
    const Constraint isBetter = state.objective->maximize ? objective > value : objective < value;
    const Constraint isNoBetter =
        state.objective->maximize ? objective <= value : objective >= value;
    // A short sum of the user's variables can stand in a step as it is.
    constexpr std::size_t longestShown = 12;
    const Wording wording(state);
    const bool canBeWritten =
        terms.size() <= longestShown && objective.tallies().empty() &&
        state.glossary->objectiveScale == 1 &&
        std::all_of(terms.begin(), terms.end(), [&](const LinearExpr::Term& term) {
            return wording.isVisible(Access::id(term.variable));
        });
    const bool isBound = isVariable && fact.var() == goal.view.var();
    const std::string text = name + " cannot be " + better;
    return {.text = text,
            .fact = fact,
            .opposite = makeConstraint<FactDefinition>(!fact),
            .oppositeText = isBound        ? wording.fact(!fact)
                            : canBeWritten ? wording.constraint(isBetter)
                                           : name + " is " + better,
            .notation = isBound        ? wording.fact(fact)
                        : canBeWritten ? wording.constraint(isNoBetter)
                                       : text,
            .ifRefuted = name + " is " + better + " in this solution",
            .ifUnknown = "it is not known whether " + name + " can be " + better,
            .plainOpposite = isBetter};
}

Explanation ask(Model& model, const WhyOptions& options,
                const std::function<Claim(Inquiry&)>& claim) {
    return refereed(model, options, [&](Model& held, const WhyOptions& rest) {
        Inquiry inquiry(held, rest.timeLimit, rest.stopToken);
        return Question(inquiry, claim(inquiry), rest).answer();
    });
}

} // namespace

Explanation why(Model& model, const Constraint& claim, const WhyOptions& options) {
    return ask(model, options, [&](Inquiry& inquiry) { return claimOf(claim, inquiry); });
}

Explanation whyInfeasible(Model& model, const WhyOptions& options) {
    return ask(model, options, [](Inquiry&) {
        return Claim{.text = "there is no solution",
                     .ifRefuted = "there is a solution",
                     .ifUnknown = "no contradiction is known"};
    });
}

Explanation whyNotBetter(Model& model, Value value, const WhyOptions& options) {
    return ask(model, options,
               [&](Inquiry& inquiry) { return claimOfBound(value, inquiry.state()); });
}

} // namespace frond
