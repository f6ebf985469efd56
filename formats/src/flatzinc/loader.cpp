// Posts the items of a FlatZinc file as they are read, for plain solving.

#include "flatzinc/builtins.hpp"
#include "flatzinc/drawing.hpp"
#include "flatzinc/output.hpp"
#include "flatzinc/parser.hpp"
#include "flatzinc/search_annotations.hpp"
#include "flatzinc/survey.hpp"
#include "limits.hpp"

namespace frond {
namespace detail::flatzinc {
namespace {

class Loader {
public:
    Loader(const Source& source, Savings savings, FlatZincProblem& problem)
        : source_(source), problem_(problem), variables_(problem.model),
          savings_(std::move(savings)), warnings_(source), search_(source, variables_, warnings_) {}

    void load(const VariableItem& item) {
        warnings_.check(item);
        if (const Shorthand* const shorthand = savings_.shorthands.declaredBy(item))
            variables_.declareAs(
                {variables_[shorthand->subject], shorthand->relation, shorthand->value});
        else
            variables_.declarePermanently(item, savings_.twins.sharedBy(item));
        search_.note(item);
        if (std::optional<FlatZincOutput> output = outputOf(source_, item, variables_))
            problem_.outputs.push_back(std::move(*output));
    }

    void load(const ConstraintItem& item) {
        warnings_.check(item);
        if (!savings_.shorthands.isDefinition(item))
            problem_.model.postPermanent(
                translate(source_, item, variables_, savings_.polarities.of(item)));
        search_.note(item);
    }

    void load(const SolveItem& item) {
        if (item.objective && item.name == "minimize")
            problem_.model.minimize(variables_[*item.objective]);
        else if (item.objective)
            problem_.model.maximize(variables_[*item.objective]);
        search_.apply(item, problem_.options);
        // Other variables, such as the Booleans of half reification, are often left free.
        std::vector<IntVar>& shown = problem_.options.distinctOn.emplace();
        for (const FlatZincOutput& output : problem_.outputs)
            shown.insert(shown.end(), output.variables.begin(), output.variables.end());
        problem_.unbounded = search_.unbounded();
        problem_.warnings = warnings_.messages();
        offerDrawing(problem_.model, source_, variables_);
    }

private:
    const Source& source_;
    FlatZincProblem& problem_;
    Variables variables_;
    Savings savings_;
    Warnings warnings_;
    SearchAnnotations search_;
};

} // namespace
} // namespace detail::flatzinc

std::optional<FlatZincProblem> readFlatZinc(const Source& source, SolveOptions options) {
    using namespace detail::flatzinc;
    const detail::Limits limits(options.timeLimit, options.stopToken);
    const auto shouldStop = [&] { return limits.reached(); };
    FlatZincProblem problem{{}, std::move(options), {}, {}, {}};
    std::optional<Savings> savings = survey(source, shouldStop);
    if (!savings)
        return {};
    Loader loader(source, std::move(*savings), problem);
    if (!forEachItem(source, shouldStop, [&](const auto& item) { loader.load(item); }))
        return {};
    problem.options.timeLimit = limits.timeLeft();
    return problem;
}

} // namespace frond
