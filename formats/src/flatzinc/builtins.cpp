// The predicates that a FlatZinc file may call: the standard builtins, and the global constraints
// that formats/minizinc/ keeps whole. Each also has a `_reif` and an `_imp` form.

#include "flatzinc/builtins.hpp"

#include "flatzinc/call.hpp"
#include "input/quote.hpp"

#include <frond/all_different.hpp>
#include <frond/arithmetic.hpp>
#include <frond/circuit.hpp>
#include <frond/count.hpp>
#include <frond/cumulative.hpp>
#include <frond/element.hpp>
#include <frond/equal.hpp>
#include <frond/inverse.hpp>
#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/member.hpp>
#include <frond/no_overlap.hpp>
#include <frond/parity.hpp>
#include <frond/regular.hpp>
#include <frond/table.hpp>

#include <algorithm>
#include <functional>

namespace frond::detail::flatzinc {
namespace {

constexpr Type boolean = Type::Bool;

bool wantsDomain(const Call& c) {
    return c.isAnnotated("domain") || c.isAnnotated("domain_propagation");
}

template <class Compare>
Constraint comparison(const Call& c) {
    return Compare()(c.term(0), c.term(1));
}

template <class Compare, Type type = Type::Int>
Constraint linear(const Call& c) {
    return Compare()(sum(c.constants(0), c.variables(1, type)), c.term(2));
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
    const std::vector<IntVar> variables = c.variables(0, boolean);
    return oddParity(std::vector<BoolVar>(variables.begin(), variables.end()));
}

Constraint entryAt(const Call& c, Type type, Value firstIndex) {
    const std::span<const Expr> entries = c[1].entries();
    if (std::none_of(entries.begin(), entries.end(), [](const Expr& x) { return x.isVariable; }))
        return element(c.constants(1, type), c.variable(0), c.variable(2, type), firstIndex);
    return element(c.variables(1, type), c.variable(0), c.variable(2, type), firstIndex);
}

template <Type type>
Constraint plainElement(const Call& c) {
    return entryAt(c, type, 1);
}

template <Type type>
Constraint shiftedElement(const Call& c) {
    return entryAt(c, type, c.constant(3));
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
    if (width == 0 || cells.size() % width != 0)
        throw Error(std::to_string(cells.size()) + " entries do not make rows of " +
                    std::to_string(width));
    std::vector<std::vector<Value>> rows;
    rows.reserve(cells.size() / width);
    for (std::size_t first = 0; first < cells.size(); first += width)
        rows.emplace_back(&cells[first], &cells[first] + width);
    return rows;
}

Constraint allowedRows(const Call& c) {
    const std::vector<IntVar> variables = c.variables(0);
    return table(variables, rowsOf(c.constants(1), variables.size()));
}

/// The arguments are the word, the symbols, the next state for each state and symbol, the first
/// state and the accepting ones. States count from 1, and 0 rejects.
Constraint acceptedWord(const Call& c) {
    const std::vector<Value> symbols = c.constants(1);
    const auto nextStates = rowsOf(c.constants(2), symbols.size());
    const auto state = [&](Value number) {
        if (number < 1 || static_cast<std::size_t>(number) > nextStates.size())
            throw Error("the automaton has no state " + std::to_string(number));
        return static_cast<std::size_t>(number - 1);
    };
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
    if (starts.size() != durations.size())
        throw Error("there must be one duration for each start");
    std::vector<Task> tasks;
    tasks.reserve(starts.size());
    for (std::size_t i = 0; i < starts.size(); ++i)
        tasks.push_back({starts[i], durations[i]});
    return tasks;
}

template <ZeroLength zeroLength>
Constraint disjunctive(const Call& c) {
    const auto isPositiveConstant = [](const Expr& x) { return !x.isVariable && x.number > 0; };
    const std::span<const Expr> durations = c[1].entries();
    if (std::all_of(durations.begin(), durations.end(), isPositiveConstant))
        return noOverlap(c.variables(0), c.constants(1));
    return noOverlap(tasksOf(c), zeroLength);
}

template <ZeroLength zeroLength>
Constraint optionalDisjunctive(const Call& c) {
    std::vector<Task> tasks = tasksOf(c);
    const std::vector<IntVar> present = c.variables(2, boolean);
    if (present.size() != tasks.size())
        throw Error("there must be one Boolean for each start");
    for (std::size_t i = 0; i < tasks.size(); ++i)
        tasks[i].present = BoolVar(present[i]);
    return noOverlap(std::move(tasks), zeroLength);
}

struct Builtin {
    std::size_t arity = 0;
    Constraint (*make)(const Call&) = nullptr;
    /// Like `bool_or(a, b, r)`, it is reified by one more argument, with no suffix.
    bool takesResult = false;
};

using Builtins = std::unordered_map<std::string_view, Builtin>;

// clang-format off
Builtins integerBuiltins() {
    return {
        {"int_eq", {2, comparison<std::equal_to<>>}},
        {"int_ne", {2, comparison<std::not_equal_to<>>}},
        {"int_le", {2, comparison<std::less_equal<>>}},
        {"int_lt", {2, comparison<std::less<>>}},
        {"int_ge", {2, comparison<std::greater_equal<>>}},
        {"int_gt", {2, comparison<std::greater<>>}},
        {"int_lin_eq", {3, linearEquality}},
        {"int_lin_ne", {3, linear<std::not_equal_to<>>}},
        {"int_lin_le", {3, linear<std::less_equal<>>}},
        {"int_plus", {3, [](const Call& c) { return c.term(0) + c.term(1) == c.term(2); }}},
        {"int_times", {3, ternary<product>}},
        {"int_div", {3, ternary<quotient>}},
        {"int_mod", {3, ternary<remainder>}},
        {"int_pow", {3, ternary<power>}},
        {"int_pow_fixed", {3, ternary<power>}},
        {"int_abs", {2, [](const Call& c) { return absolute(c.variable(0), c.variable(1)); }}},
        {"int_min", {3, extremumOfTwo<minimum>}},
        {"int_max", {3, extremumOfTwo<maximum>}},
        {"set_in", {2, [](const Call& c) { return within(c.variable(0), c.set(1)); }}},
        {"array_int_minimum",
         {2, [](const Call& c) { return minimum(c.variables(1), c.variable(0)); }}},
        {"array_int_maximum",
         {2, [](const Call& c) { return maximum(c.variables(1), c.variable(0)); }}},
        {"array_int_element", {3, plainElement<Type::Int>}},
        {"array_var_int_element", {3, plainElement<Type::Int>}},
        {"array_var_int_element_nonshifted", {3, plainElement<Type::Int>}},
    };
}

Builtins booleanBuiltins() {
    return {
        {"bool2int", {2, [](const Call& c) { return c.variable(0, boolean) == c.term(1); }}},
        {"bool_eq", {2, [](const Call& c) { return iff(c.literal(0), c.literal(1)); }}},
        {"bool_ne", {2, differ}},
        {"bool_not", {2, differ}},
        {"bool_xor", {2, differ, true}},
        {"bool_le", {2, [](const Call& c) { return c.literal(0, false) || c.literal(1); }}},
        {"bool_lt", {2, [](const Call& c) { return c.literal(0, false) && c.literal(1); }}},
        {"bool_and", {2, [](const Call& c) { return c.literal(0) && c.literal(1); }, true}},
        {"bool_or", {2, [](const Call& c) { return c.literal(0) || c.literal(1); }, true}},
        {"bool_clause", {2, clause}},
        {"bool_lin_eq", {3, linear<std::equal_to<>, boolean>}},
        {"bool_lin_le", {3, linear<std::less_equal<>, boolean>}},
        {"array_bool_and", {1, [](const Call& c) { return allOf(c.literals(0)); }, true}},
        {"array_bool_or", {1, [](const Call& c) { return anyOf(c.literals(0)); }, true}},
        {"array_bool_xor", {1, exclusiveOr}},
        {"array_bool_element", {3, plainElement<boolean>}},
        {"array_var_bool_element", {3, plainElement<boolean>}},
        {"array_var_bool_element_nonshifted", {3, plainElement<boolean>}},
    };
}

Builtins globalConstraints() {
    return {
        {"fzn_all_different_int", {1, distinct}},
        {"fzn_count_eq", {3, occurrences}},
        {"fzn_cumulative", {4, [](const Call& c) {
            return cumulative(c.variables(0), c.variables(1), c.variables(2), c.variable(3)); }}},
        {"fzn_disjunctive", {2, disjunctive<ZeroLength::Anywhere>}},
        {"fzn_disjunctive_strict", {2, disjunctive<ZeroLength::Outside>}},
        {"frond_disjunctive_opt", {3, optionalDisjunctive<ZeroLength::Anywhere>}},
        {"frond_disjunctive_strict_opt", {3, optionalDisjunctive<ZeroLength::Outside>}},
        {"frond_circuit", {2, [](const Call& c) {
            return circuit(c.variables(0), c.constant(1)); }}},
        {"frond_inverse", {4, [](const Call& c) {
            return inverse(c.variables(0), c.variables(1), c.constant(2), c.constant(3)); }}},
        {"frond_int_element", {4, shiftedElement<Type::Int>}},
        {"frond_bool_element", {4, shiftedElement<boolean>}},
        {"frond_regular", {5, acceptedWord}},
        {"frond_table", {2, allowedRows}},
    };
}
// clang-format on

const Builtin* findBuiltin(std::string_view name) {
    static const Builtins builtins = [] {
        Builtins all = integerBuiltins();
        all.merge(booleanBuiltins());
        all.merge(globalConstraints());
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

Constraint controlled(const Builtin& builtin, const Call& call, Control control) {
    Constraint constraint = builtin.make(call);
    if (control == Control::None)
        return constraint;
    if (call[builtin.arity].isVariable) {
        const Constraint holds = call.literal(builtin.arity);
        return control == Control::Reified ? iff(holds, constraint) : implies(holds, constraint);
    }
    if (call.constant(builtin.arity, boolean) == 1)
        return constraint;
    return control == Control::Reified ? !constraint : allOf({});
}

} // namespace

Constraint translate(const Source& source, const ConstraintItem& item, Variables& variables) {
    auto [name, control] = splitSuffix(item.name);
    const Builtin* const builtin = findBuiltin(name);
    if (!builtin)
        throw errorAt(source, item.offset,
                      "unknown predicate " + quote(item.name) +
                          "; compile the model with 'minizinc --solver frond'");
    const std::size_t given = item.arguments.size();
    if (control == Control::None && builtin->takesResult && given != builtin->arity)
        control = Control::Reified;
    const std::size_t arity = builtin->arity + (control == Control::None ? 0 : 1);
    if (given != arity)
        throw wrongArity(source, item.offset, item.name, arity, given);
    return blaming(source, item, [&, how = control] {
        return controlled(*builtin, {source, variables, item}, how);
    });
}

} // namespace frond::detail::flatzinc
