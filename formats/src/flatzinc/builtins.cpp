// The predicates that a FlatZinc file may call: the standard builtins, and the global constraints
// that minizinc/solver/ keeps whole. Each also has a `_reif` and an `_imp` form.

#include "flatzinc/builtins.hpp"

#include "flatzinc/shapes.hpp"
#include "quote.hpp"

#include <frond/all_different.hpp>
#include <frond/arithmetic.hpp>
#include <frond/cardinality.hpp>
#include <frond/circuit.hpp>
#include <frond/count.hpp>
#include <frond/cumulative.hpp>
#include <frond/diffn.hpp>
#include <frond/element.hpp>
#include <frond/equal.hpp>
#include <frond/inverse.hpp>
#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/member.hpp>
#include <frond/no_overlap.hpp>
#include <frond/ordering.hpp>
#include <frond/parity.hpp>
#include <frond/regular.hpp>
#include <frond/subcircuit.hpp>
#include <frond/table.hpp>

#include <functional>

namespace frond::detail::flatzinc {
namespace {

bool wantsDomain(const Call& c) {
    return c.isAnnotated("domain") || c.isAnnotated("domain_propagation");
}

template <class Compare>
Constraint comparison(const Call& c) {
    return Compare()(c.term(0), c.term(1));
}

template <class Compare>
Constraint linear(const Call& c) {
    return Compare()(sum(c.constants(0), c.variables(1)), c.term(2));
}

/// MiniZinc asks for domain consistency where it shifts the index of an array.
Constraint linearEquality(const Call& c) {
    if (wantsDomain(c)) {
        const std::vector<Value> factors = c.constants(0);
        const std::vector<IntVar> xs = c.variables(1);
        const bool isShift =
            factors == std::vector<Value>{1, -1} || factors == std::vector<Value>{-1, 1};
        if (isShift && xs.size() == 2 && !c[2].isVariable && std::abs(c.constant(2)) <= maxValue)
            return equal(xs[0], xs[1], factors[0] * c.constant(2));
    }
    return linear<std::equal_to<>>(c);
}

template <Constraint (*function)(const IntVar&, const IntVar&, const IntVar&)>
Constraint ternary(const Call& c) {
    return function(c.variable(0), c.variable(1), c.variable(2));
}

template <Constraint (*extremum)(std::vector<IntVar>, const IntVar&)>
Constraint extremumOfTwo(const Call& c) {
    return extremum({c.variable(0), c.variable(1)}, c.variable(2));
}

Constraint agree(const Call& c) {
    return iff(c.literal(0), c.literal(1));
}

Constraint differ(const Call& c) {
    return iff(c.literal(0), c.literal(1, false));
}

Constraint clause(const Call& c) {
    std::vector<Constraint> literals = c.literals(0);
    for (Constraint& negative : c.literals(1, false))
        literals.push_back(std::move(negative));
    return anyOf(std::move(literals));
}

Constraint exclusiveOr(const Call& c) {
    const std::vector<IntVar> variables = c.variables(0);
    return oddParity(std::vector<BoolVar>(variables.begin(), variables.end()));
}

Constraint entryAt(const Call& c, Value firstIndex) {
    if (!c[1].summary().hasVariable)
        return element(c.constants(1), c.variable(0), c.variable(2), firstIndex);
    return element(c.variables(1), c.variable(0), c.variable(2), firstIndex);
}

Constraint plainElement(const Call& c) {
    return entryAt(c, 1);
}

Constraint shiftedElement(const Call& c) {
    return entryAt(c, c.constant(3));
}

Constraint distinct(const Call& c) {
    const bool bounds = c.isAnnotated("bounds") || c.isAnnotated("bounds_propagation");
    return allDifferent(c.variables(0), wantsDomain(c) ? Consistency::Domain
                                        : bounds       ? Consistency::Bounds
                                                       : Consistency::Value);
}

Constraint occurrences(const Call& c) {
    return c[1].isVariable ? count(c.variables(0), c.variable(1), c.variable(2))
                           : count(c.variables(0), c.constant(1), c.variable(2));
}

/// Cuts a matrix, written row after row, into its rows.
std::vector<std::vector<Value>> rowsOf(const std::vector<Value>& cells, std::size_t width) {
    std::vector<std::vector<Value>> rows;
    rows.reserve(cells.size() / width);
    for (std::size_t first = 0; first < cells.size(); first += width)
        rows.emplace_back(&cells[first], &cells[first] + width);
    return rows;
}

Constraint matrixEntry(const Call& c) {
    return matrixElement(rowsOf(c.constants(2), c.constant(3)), c.variable(0), c.variable(1),
                         c.variable(4), c.constant(5), c.constant(6));
}

Constraint allowedRows(const Call& c) {
    const std::vector<IntVar> variables = c.variables(0);
    return table(variables, rowsOf(c.constants(1), variables.size()));
}

Constraint acceptedWord(const Call& c) {
    const std::vector<Value> symbols = c.constants(1);
    const auto nextStates = rowsOf(c.constants(2), symbols.size());
    const auto state = [](Value number) { return static_cast<std::size_t>(number - 1); };
    Automaton automaton{.start = state(c.constant(3))};
    for (std::size_t from = 0; from < nextStates.size(); ++from)
        for (std::size_t i = 0; i < symbols.size(); ++i)
            if (nextStates[from][i] != 0)
                automaton.transitions.push_back({from, symbols[i], state(nextStates[from][i])});
    for (const Value accepting : c.constants(4))
        automaton.accepting.push_back(state(accepting));
    return regular(c.variables(0), automaton);
}

std::vector<Task> tasksOf(const Call& c) {
    const std::vector<IntVar> starts = c.variables(0);
    const std::vector<IntVar> durations = c.variables(1);
    std::vector<Task> tasks;
    tasks.reserve(starts.size());
    for (std::size_t i = 0; i < starts.size(); ++i)
        tasks.push_back({starts[i], durations[i]});
    return tasks;
}

template <ZeroLength zeroLength>
Constraint disjunctive(const Call& c) {
    if (const Summary durations = c[1].summary(); !durations.hasVariable && durations.min > 0)
        return noOverlap(c.variables(0), c.constants(1));
    return noOverlap(tasksOf(c), zeroLength);
}

template <ZeroLength zeroLength>
Constraint optionalDisjunctive(const Call& c) {
    std::vector<Task> tasks = tasksOf(c);
    const std::vector<IntVar> present = c.variables(2);
    for (std::size_t i = 0; i < tasks.size(); ++i)
        tasks[i].present = BoolVar(present[i]);
    return noOverlap(std::move(tasks), zeroLength);
}

template <Constraint (*order)(std::vector<IntVar>, std::vector<IntVar>)>
Constraint lexical(const Call& c) {
    return order(c.variables(0), c.variables(1));
}

struct Builtin {
    std::vector<Parameter> parameters;
    Constraint (*make)(const Call&) = nullptr;
    /// With the parameters, it must refuse all that `make` or posting would.
    void (*checkShape)(const Call&) = nullptr;
    /// Like `bool_or(a, b, r)`, it is reified by one more argument, with no suffix.
    bool takesResult = false;
};

Builtin withResult(Builtin builtin) {
    builtin.takesResult = true;
    return builtin;
}

using Builtins = std::unordered_map<std::string_view, Builtin>;

// clang-format off
Builtins integerBuiltins() {
    using namespace takes;
    return {
        {"int_eq", {{term, term}, comparison<std::equal_to<>>}},
        {"int_ne", {{term, term}, comparison<std::not_equal_to<>>}},
        {"int_le", {{term, term}, comparison<std::less_equal<>>}},
        {"int_lt", {{term, term}, comparison<std::less<>>}},
        {"int_ge", {{term, term}, comparison<std::greater_equal<>>}},
        {"int_gt", {{term, term}, comparison<std::greater<>>}},
        {"int_lin_eq", {{numbers, vars, term}, linearEquality, shape::sum}},
        {"int_lin_ne", {{numbers, vars, term}, linear<std::not_equal_to<>>, shape::sum}},
        {"int_lin_le", {{numbers, vars, term}, linear<std::less_equal<>>, shape::sum}},
        {"int_plus", {{term, term, term},
            [](const Call& c) { return c.term(0) + c.term(1) == c.term(2); }, shape::addends}},
        {"int_times", {{var, var, var}, ternary<product>}},
        {"int_div", {{var, var, var}, ternary<quotient>}},
        {"int_mod", {{var, var, var}, ternary<remainder>}},
        {"int_pow", {{var, var, var}, ternary<power>}},
        {"int_pow_fixed", {{var, var, var}, ternary<power>}},
        {"int_abs", {{var, var},
            [](const Call& c) { return absolute(c.variable(0), c.variable(1)); }}},
        {"int_min", {{var, var, var}, extremumOfTwo<minimum>}},
        {"int_max", {{var, var, var}, extremumOfTwo<maximum>}},
        {"set_in", {{var, set}, [](const Call& c) { return within(c.variable(0), c.set(1)); }}},
        {"array_int_minimum", {{var, vars},
            [](const Call& c) { return minimum(c.variables(1), c.variable(0)); }}},
        {"array_int_maximum", {{var, vars},
            [](const Call& c) { return maximum(c.variables(1), c.variable(0)); }}},
        {"array_int_element", {{var, terms, var}, plainElement}},
        {"array_var_int_element", {{var, terms, var}, plainElement}},
        {"array_var_int_element_nonshifted", {{var, terms, var}, plainElement}},
    };
}

Builtins booleanBuiltins() {
    using namespace takes;
    return {
        {"bool2int", {{boolean, term}, [](const Call& c) { return c.variable(0) == c.term(1); }}},
        {"bool_eq", {{boolean, boolean}, agree}},
        {"frond_bool_twins", {{boolean, boolean}, agree}},
        {"bool_ne", {{boolean, boolean}, differ}},
        {"bool_not", {{boolean, boolean}, differ}},
        {"bool_xor", withResult({{boolean, boolean}, differ})},
        {"bool_le", {{boolean, boolean},
            [](const Call& c) { return c.literal(0, false) || c.literal(1); }}},
        {"bool_lt", {{boolean, boolean},
            [](const Call& c) { return c.literal(0, false) && c.literal(1); }}},
        {"bool_and", withResult({{boolean, boolean},
            [](const Call& c) { return c.literal(0) && c.literal(1); }})},
        {"bool_or", withResult({{boolean, boolean},
            [](const Call& c) { return c.literal(0) || c.literal(1); }})},
        {"bool_clause", {{booleans, booleans}, clause}},
        {"bool_lin_eq", {{numbers, booleans, term}, linear<std::equal_to<>>, shape::sum}},
        {"bool_lin_le", {{numbers, booleans, term}, linear<std::less_equal<>>, shape::sum}},
        {"array_bool_and", withResult({{booleans},
            [](const Call& c) { return allOf(c.literals(0)); }})},
        {"array_bool_or", withResult({{booleans},
            [](const Call& c) { return anyOf(c.literals(0)); }})},
        {"array_bool_xor", {{booleans}, exclusiveOr}},
        {"array_bool_element", {{var, booleans, boolean}, plainElement}},
        {"array_var_bool_element", {{var, booleans, boolean}, plainElement}},
        {"array_var_bool_element_nonshifted", {{var, booleans, boolean}, plainElement}},
    };
}

Builtins globalConstraints() {
    using namespace takes;
    return {
        {"fzn_all_different_int", {{vars}, distinct}},
        {"fzn_count_eq", {{vars, term, var}, occurrences}},
        {"fzn_cumulative", {{vars, vars, vars, var}, [](const Call& c) {
            return cumulative(c.variables(0), c.variables(1), c.variables(2), c.variable(3)); },
            shape::loads}},
        {"fzn_disjunctive", {{vars, vars}, disjunctive<ZeroLength::Anywhere>, shape::tasks}},
        {"fzn_disjunctive_strict", {{vars, vars}, disjunctive<ZeroLength::Outside>, shape::tasks}},
        {"frond_disjunctive_opt", {{vars, vars, booleans},
            optionalDisjunctive<ZeroLength::Anywhere>, shape::optionalTasks}},
        {"frond_disjunctive_strict_opt", {{vars, vars, booleans},
            optionalDisjunctive<ZeroLength::Outside>, shape::optionalTasks}},
        {"frond_circuit", {{vars, number},
            [](const Call& c) { return circuit(c.variables(0), c.constant(1)); }}},
        {"frond_inverse", {{vars, vars, number, number}, [](const Call& c) {
            return inverse(c.variables(0), c.variables(1), c.constant(2), c.constant(3)); }}},
        {"frond_int_element", {{var, terms, var, number}, shiftedElement}},
        {"frond_bool_element", {{var, booleans, boolean, number}, shiftedElement}},
        {"frond_matrix_element",
            {{var, var, numbers, number, var, number, number}, matrixEntry, shape::matrix}},
        {"frond_regular",
            {{vars, numbers, numbers, number, numbers}, acceptedWord, shape::automaton}},
        {"frond_table", {{vars, numbers}, allowedRows, shape::table}},
    };
}

Builtins arrangements() {
    using namespace takes;
    return {
        {"fzn_lex_less_int", {{vars, vars}, lexical<lexLess>}},
        {"fzn_lex_lesseq_int", {{vars, vars}, lexical<lexLessEqual>}},
        {"fzn_lex_less_bool", {{booleans, booleans}, lexical<lexLess>}},
        {"fzn_lex_lesseq_bool", {{booleans, booleans}, lexical<lexLessEqual>}},
        {"fzn_nvalue", {{var, vars},
            [](const Call& c) { return nValues(c.variables(1), c.variable(0)); }}},
        {"fzn_diffn", {{vars, vars, vars, vars}, [](const Call& c) {
            return diffn(c.variables(0), c.variables(1), c.variables(2), c.variables(3)); },
            shape::rectangles}},
        {"frond_all_different_except", {{vars, numbers},
            [](const Call& c) { return allDifferentExcept(c.variables(0), c.constants(1)); }}},
        {"frond_bin_packing", {{vars, numbers, vars, number}, [](const Call& c) {
            return binPacking(c.variables(0), c.constants(1), c.variables(2), c.constant(3)); },
            shape::items}},
        {"frond_global_cardinality", {{vars, numbers, vars}, [](const Call& c) {
            return globalCardinality(c.variables(0), c.constants(1), c.variables(2)); },
            shape::counts}},
        {"frond_subcircuit", {{vars, number},
            [](const Call& c) { return subcircuit(c.variables(0), c.constant(1)); }}},
        {"frond_value_precede", {{vars, numbers},
            [](const Call& c) { return valuePrecede(c.variables(0), c.constants(1)); }}},
    };
}
// clang-format on

const Builtin* findBuiltin(std::string_view name) {
    static const Builtins builtins = [] {
        Builtins all = integerBuiltins();
        all.merge(booleanBuiltins());
        all.merge(globalConstraints());
        all.merge(arrangements());
        return all;
    }();
    const auto found = builtins.find(name);
    return found == builtins.end() ? nullptr : &found->second;
}

/// How the last argument of a call controls the constraint that the others make.
enum class Control { None, Reified, Implied };

std::pair<std::string_view, Control> splitSuffix(std::string_view name) {
    if (name.ends_with("_reif"))
        return {name.substr(0, name.rfind('_')), Control::Reified};
    if (name.ends_with("_imp"))
        return {name.substr(0, name.rfind('_')), Control::Implied};
    return {name, Control::None};
}

struct Callee {
    const Builtin& builtin;
    Control control;
};

Callee checkedCallee(const Source& source, const ConstraintItem& item, const Call& call) {
    auto [name, control] = splitSuffix(item.name);
    const Builtin* const builtin = findBuiltin(name);
    if (!builtin)
        throw errorAt(source, item.offset,
                      "unknown predicate " + quote(item.name) +
                          "; compile the model with 'minizinc --solver frond'");
    const std::size_t plain = builtin->parameters.size();
    const std::size_t given = item.arguments.size();
    if (control == Control::None && builtin->takesResult && given != plain)
        control = Control::Reified;
    const std::size_t arity = plain + (control == Control::None ? 0 : 1);
    if (given != arity)
        throw wrongArity(source, item.offset, item.name, arity, given);
    for (std::size_t i = 0; i < arity; ++i)
        call.check(i, i < plain ? builtin->parameters[i] : takes::boolean);
    if (builtin->checkShape)
        builtin->checkShape(call);
    return {*builtin, control};
}

} // namespace

void checkCall(const Source& source, const ConstraintItem& item, Variables& variables) {
    checkedCallee(source, item, {source, variables, item});
}

Constraint translate(const Source& source, const ConstraintItem& item, Variables& variables,
                     Polarity needed) {
    const Call call(source, variables, item);
    const auto [builtin, control] = checkedCallee(source, item, call);
    Constraint constraint = builtin.make(call);
    if (control == Control::None)
        return constraint;
    const std::size_t last = builtin.parameters.size();
    if (call[last].isVariable) {
        const Constraint holds = call.literal(last);
        if (control == Control::Implied || needed == Polarity::True)
            return implies(holds, constraint);
        return needed == Polarity::False ? implies(!holds, !constraint) : iff(holds, constraint);
    }
    if (call.constant(last) == 1)
        return constraint;
    return control == Control::Reified ? !constraint : allOf({});
}

} // namespace frond::detail::flatzinc
