// Solving, and asking.

#include "define.hpp"

namespace frond::python {
namespace {

nb::object valueIn(nb::handle answer, nb::handle object) {
    Converter converter;
    const Result& result = converter.read<Result>(answer);
    const auto expression = converter.read<LinearExpr>(object);
    // Values are the result's own, so any thread may read them while the search goes on.
    const Use use(expression.tallies().empty() ? nullptr : converter.shared());
    return Converter::write(result.value(expression));
}

/// The values of all variables that the result knows.
nb::object valuesIn(nb::handle answer) {
    Converter converter;
    const Result& result = converter.read<Result>(answer);
    nb::dict values;
    if (!result.hasSolution() || !converter.shared())
        return values;
    for (const IntVar& variable : declaredVariables(converter.shared()))
        try {
            const Value value = result.value(variable);
            values[converter.write(variable)] = value;
        } catch (const Error&) {
            break; // This one and the rest were declared after the search.
        }
    return values;
}

void defineFormats(nb::module_& module) {
    define(module, "citation_text", textOf<Citation>);
    define(module, "explanation_text", textOf<Explanation>);
    define(module, "conflicts_text", textOf<Conflicts>);
    define(module, "repairs_text", textOf<Repairs>);
    define(module, "explanation_json", [](const Explanation& answer) { return toJson(answer); });
    define(module, "repairs_json", [](const Repairs& answer) { return toJson(answer); });
    define(module, "to_dot", toDot);
    define(module, "to_html", toHtml);
}

} // namespace

void defineSearches(nb::module_& module) {
    define(module, "solve", solve);
    define(module, "enumerate", enumerate);
    define(
        module, "solve_closest",
        [](Model& model, const Result& target, const std::vector<ChangeWeight>& weights,
           const SolveOptions& options) { return solveClosest(model, target, options, weights); });
    define(module, "times_lost",
           [](Model& model, const IntVar& x, Value value) { return timesLost(model, x, value); });
    module.def("value", valueIn, nb::arg(), nb::arg().none());
    module.def("values", valuesIn);
}

void defineQuestions(nb::module_& module) {
    define(module, "why", why);
    define(module, "why_infeasible", whyInfeasible);
    define(module, "why_not_better", [](Model& model, Value value, const WhyOptions& options) {
        return whyNotBetter(model, value, options);
    });
    define(module, "why_given_up", whyGivenUp);
    define(module, "conflicts", conflicts);
    define(module, "repairs",
           [](Model& model, const std::optional<Constraint>& wish, const RepairOptions& options) {
               return wish ? repairs(model, *wish, options) : repairs(model, options);
           });
    define(module, "what_if_reinstated",
           [](Model& model, const ConstraintId& id, const WhatIfOptions& options) {
               return whatIf(model, id, options);
           });
    define(module, "what_if_posted",
           [](Model& model, const Constraint& constraint, const WhatIfOptions& options) {
               return whatIf(model, constraint, options);
           });
    define(module, "viable_values",
           [](Model& model, const std::vector<IntVar>& variables, const ViableOptions& options) {
               return viableValues(model, variables, options);
           });
    defineFormats(module);
}

} // namespace frond::python
