// The constraints. Where a function is overloaded, its parameters pick the plain one.

#include "define.hpp"

namespace frond::python {
namespace {

using Variables = std::vector<IntVar>;
using Values = std::vector<Value>;
using Rows = const std::vector<Values>&;
using Var = const IntVar&;

template <class... Parameters>
struct Taking {
    static void define(nb::module_& module, const char* name,
                       Constraint (*function)(Parameters...)) {
        python::define(module, name, function);
    }
};

void defineLogic(nb::module_& module) {
    Taking<std::vector<Constraint>>::define(module, "all_of", allOf);
    Taking<std::vector<Constraint>>::define(module, "any_of", anyOf);
    Taking<std::vector<BoolVar>>::define(module, "odd_parity", oddParity);
    define(module, "implies", implies);
    define(module, "iff", iff);
    define(module, "how_many", [](std::vector<Constraint> all) { return howMany(std::move(all)); });
    define(module, "weighted_sum", [](const Values& coefficients, const Variables& variables) {
        return sum(coefficients, variables);
    });
}

void defineArithmetic(nb::module_& module) {
    Taking<Var, Var, Value>::define(module, "equal", equal);
    Taking<Var, const Values&>::define(module, "member", member);
    define(module, "within", within);
    define(module, "product", product);
    define(module, "quotient", quotient);
    define(module, "remainder", frond::remainder);
    define(module, "power", power);
    define(module, "absolute", absolute);
    Taking<Variables, Var>::define(module, "minimum", minimum);
    Taking<Variables, Var>::define(module, "maximum", maximum);
    Taking<Values, Var, Var, Value>::define(module, "element_of_values", element);
    Taking<Variables, Var, Var, Value>::define(module, "element", element);
    Taking<const std::vector<Values>&, Var, Var, Var, Value, Value>::define(
        module, "matrix_element", matrixElement);
}

void defineCounting(nb::module_& module) {
    Taking<Variables, Value, Value>::define(module, "count_exactly", count);
    Taking<Variables, Value, Var>::define(module, "count_value", count);
    Taking<Variables, Var, Var>::define(module, "count", count);
    Taking<Variables, Consistency>::define(module, "all_different", allDifferent);
    Taking<Variables, Values>::define(module, "all_different_except", allDifferentExcept);
    Taking<Variables, Values, Variables>::define(module, "global_cardinality", globalCardinality);
    Taking<Variables, Var>::define(module, "n_values", nValues);
    Taking<Variables, Values, Variables, Value>::define(module, "bin_packing", binPacking);
}

void defineStructures(nb::module_& module) {
    Taking<Variables, Variables, Value, Value>::define(module, "inverse", inverse);
    Taking<Variables, Value>::define(module, "circuit", circuit);
    Taking<Variables, Value>::define(module, "subcircuit", subcircuit);
    Taking<Variables, Variables>::define(module, "lex_less", lexLess);
    Taking<Variables, Variables>::define(module, "lex_less_equal", lexLessEqual);
    Taking<Variables, Values>::define(module, "value_precede", valuePrecede);
    Taking<Variables, Rows>::define(module, "table", table);
    Taking<Variables, Rows>::define(module, "forbidden_table", forbiddenTable);
    Taking<Variables, const Automaton&>::define(module, "regular", regular);
}

void defineResources(nb::module_& module) {
    Taking<Variables, Values>::define(module, "no_overlap", noOverlap);
    Taking<std::vector<Task>, ZeroLength>::define(module, "no_overlap_of_tasks", noOverlap);
    Taking<Variables, Values, Values, Value>::define(module, "cumulative_of_values", cumulative);
    Taking<Variables, Variables, Variables, Var>::define(module, "cumulative", cumulative);
    Taking<Variables, Variables, Variables, Variables>::define(module, "diffn", diffn);
}

} // namespace

void defineConstraints(nb::module_& module) {
    defineLogic(module);
    defineArithmetic(module);
    defineCounting(module);
    defineStructures(module);
    defineResources(module);
}

} // namespace frond::python
