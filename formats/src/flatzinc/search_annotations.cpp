#include "flatzinc/search_annotations.hpp"

#include "flatzinc/call.hpp"
#include "random.hpp"

#include <algorithm>

namespace frond::detail::flatzinc {
namespace {

template <class Meaning>
using Named = std::pair<std::string_view, Meaning>;

constexpr Named<VariableChoice> variableChoices[] = {
    {"input_order", VariableChoice::InputOrder},
    {"first_fail", VariableChoice::FirstFail},
    {"anti_first_fail", VariableChoice::AntiFirstFail},
    {"smallest", VariableChoice::Smallest},
    {"largest", VariableChoice::Largest},
    {"occurrence", VariableChoice::Occurrence},
    {"most_constrained", VariableChoice::MostConstrained},
    {"max_regret", VariableChoice::MaxRegret},
    {"dom_w_deg", VariableChoice::DomWDeg},
};

constexpr Named<ValueChoice> valueChoices[] = {
    {"indomain", ValueChoice::Min},
    {"indomain_min", ValueChoice::Min},
    {"indomain_max", ValueChoice::Max},
    {"indomain_middle", ValueChoice::Middle},
    {"indomain_median", ValueChoice::Median},
    {"indomain_random", ValueChoice::Random},
    {"indomain_split", ValueChoice::Split},
    {"indomain_reverse_split", ValueChoice::ReverseSplit},
    {"indomain_split_random", ValueChoice::RandomSplit},
    {"indomain_interval", ValueChoice::FirstInterval},
    {"outdomain_min", ValueChoice::NotMin},
    {"outdomain_max", ValueChoice::NotMax},
    {"outdomain_median", ValueChoice::NotMedian},
    {"outdomain_random", ValueChoice::NotRandom},
};

constexpr Named<Restarts::Kind> restartKinds[] = {
    {"restart_none", Restarts::Kind::Never},    {"restart_constant", Restarts::Kind::Constant},
    {"restart_linear", Restarts::Kind::Linear}, {"restart_geometric", Restarts::Kind::Geometric},
    {"restart_luby", Restarts::Kind::Luby},
};

/// Sets `meaning` if the table has the annotation.
template <class Meaning, std::size_t size>
bool lookUp(const Named<Meaning> (&table)[size], const Expr& annotation, Meaning& meaning) {
    for (const auto& [name, value] : table)
        if (annotation.isAnnotation(name)) {
            meaning = value;
            return true;
        }
    return false;
}

} // namespace

void SearchAnnotations::note(const VariableItem& item) {
    if (!item.isNew)
        return;
    degrees_.resize(degrees_.size() + item.value.scalars().size());
    const bool isDefined = item.annotation("is_defined_var") != nullptr;
    isDefined_.resize(degrees_.size(), isDefined);
    if (!isDefined)
        for (const Expr& variable : item.value.scalars())
            undefined_.push_back(variables_[variable]);
    if (item.isUnbounded())
        for (const Expr& variable : item.value.scalars())
            unbounded_.push_back(variables_[variable]);
}

void SearchAnnotations::note(const ConstraintItem& item) {
    for (const Expr& argument : item.arguments)
        for (const Expr& scalar : argument.scalars())
            if (scalar.isVariable)
                ++degrees_[static_cast<std::size_t>(scalar.number)];
}

void SearchAnnotations::apply(const SolveItem& item, SolveOptions& options) {
    for (const Expr& annotation : item.annotations)
        read(annotation, options);
    if (options.decisionVariables.empty())
        options.decisionVariables = searched_.size() > 1 ? searched_ : undefined_;
    if (!relaxed_.empty() && options.strategy == Strategy::Learning)
        options.neighbourhood = [relaxed = std::move(relaxed_),
                                 random = Random(options.seed)](const Result& best) mutable {
            std::vector<Assignment> kept;
            for (const Relaxed& entry : relaxed)
                if (Value(random.below(100)) < entry.percentKept)
                    kept.push_back({entry.variable, best.value(entry.variable)});
            return kept;
        };
    // With nothing to be free of, the search would only skip the confining of variables.
    if (phases_.empty())
        options.freeSearch = false;
    if (!unbounded_.empty()) {
        Phase confining{.valueChoice = ValueChoice::Window};
        for (const IntVar& variable : unbounded_)
            confining.candidates.push_back({variable});
        phases_.insert(phases_.begin(), std::move(confining));
    }
    // `MinConflicts` makes moves, not decisions.
    if (!phases_.empty() && options.strategy != Strategy::MinConflicts)
        options.branching = branchingBy(phases_, options);
}

void SearchAnnotations::read(const Expr& annotation, SolveOptions& options) {
    if (annotation.type != Type::Annotation)
        throw errorAt(source_, annotation.offset, "expected an annotation");
    const std::string_view name = annotation.text();
    if (name == "seq_search" || name == "warm_start_array") {
        expectArguments(annotation, 1);
        for (const Expr& part : annotation.entries()[0].scalars())
            read(part, options);
    } else if (name == "int_search" || name == "bool_search") {
        readPhase(annotation, name == "int_search" ? Type::Int : Type::Bool);
    } else if (name == "warm_start") {
        readWarmStart(annotation, options);
    } else if (name == "relax_and_reconstruct") {
        readRelaxation(annotation, options);
    } else if (!readRestarts(annotation, options.restarts) && name != "empty_annotation") {
        warnings_.ignore(annotation);
    }
}

void SearchAnnotations::readPhase(const Expr& annotation, Type type) {
    const std::span<const Expr> arguments = annotation.entries();
    if (arguments.size() != 3)
        expectArguments(annotation, 4);
    for (const Expr& argument : arguments.subspan(1))
        if (argument.type != Type::Annotation)
            throw errorAt(source_, argument.offset, "expected an annotation");
    Phase phase;
    if (!lookUp(variableChoices, arguments[1], phase.variableChoice))
        warnings_.ignore(arguments[1]);
    if (!lookUp(valueChoices, arguments[2], phase.valueChoice))
        warnings_.ignore(arguments[2]);
    if (arguments.size() == 4 && !arguments[3].isAnnotation("complete"))
        warnings_.ignore(arguments[3]);

    const std::vector<IntVar> variables = variablesOf(annotation, type);
    for (std::size_t i = 0; i < variables.size(); ++i) {
        const Expr& entry = arguments[0].entries()[i];
        if (!entry.isVariable)
            continue;
        const auto number = static_cast<std::size_t>(entry.number);
        phase.candidates.push_back({variables[i], degrees_[number]});
        if (!isDefined_[number])
            searched_.push_back(variables[i]);
    }
    phases_.push_back(std::move(phase));
}

/// Variables past the last value get no hint.
void SearchAnnotations::readWarmStart(const Expr& annotation, SolveOptions& options) {
    expectArguments(annotation, 2);
    const Call call(source_, variables_, annotation);
    if (call[0].entries().empty())
        return;
    const Type type = call[0].entries()[0].type == Type::Bool ? Type::Bool : Type::Int;
    const std::vector<IntVar> variables = variablesOf(annotation, type);
    call.check(1, {.type = type, .isArray = true});
    const std::span<const Expr> values = call[1].entries();
    for (std::size_t i = 0; i < std::min(variables.size(), values.size()); ++i)
        options.hint.push_back({variables[i], values[i].number});
}

/// A third argument, as Gecode has it, holds values to start from.
void SearchAnnotations::readRelaxation(const Expr& annotation, SolveOptions& options) {
    if (annotation.entries().size() != 3)
        expectArguments(annotation, 2);
    const Call call(source_, variables_, annotation);
    const std::vector<IntVar> variables = variablesOf(annotation, Type::Int);
    call.check(1, takes::number);
    const Value percent = call.constant(1);
    if (percent < 0 || percent > 100)
        throw errorAt(source_, call[1].offset, "expected a percentage from 0 to 100");
    if (annotation.entries().size() == 3) {
        call.check(2, takes::numbers);
        for (std::size_t i = 0; i < std::min(variables.size(), call.length(2)); ++i)
            options.hint.push_back({variables[i], call[2].entries()[i].number});
    }
    for (const IntVar& variable : variables)
        relaxed_.push_back({variable, percent});
}

std::vector<IntVar> SearchAnnotations::variablesOf(const Expr& annotation, Type type) {
    const Call call(source_, variables_, annotation);
    call.check(0, {.type = type, .isArray = true, .isVariable = true});
    if ((listed_ += call.length(0)) > maxListed)
        throw errorAt(source_, annotation.offset,
                      "the search annotations may list at most " + std::to_string(maxListed) +
                          " variables, with an array counted at each use");
    return call.variables(0);
}

bool SearchAnnotations::readRestarts(const Expr& annotation, Restarts& restarts) const {
    if (!lookUp(restartKinds, annotation, restarts.kind))
        return false;
    if (restarts.kind == Restarts::Kind::Never)
        return true;
    const bool geometric = restarts.kind == Restarts::Kind::Geometric;
    expectArguments(annotation, geometric ? 2 : 1);
    const Call call(source_, variables_, annotation);
    const std::size_t scale = geometric ? 1 : 0;
    call.check(scale, takes::number);
    restarts.scale = static_cast<std::uint64_t>(std::max<Value>(1, call.constant(scale)));
    if (geometric)
        restarts.base = std::max(1.0, call.real(0));
    return true;
}

void SearchAnnotations::expectArguments(const Expr& annotation, std::size_t count) const {
    if (annotation.entries().size() != count)
        throw wrongArity(source_, annotation.offset, annotation.text(), count,
                         annotation.entries().size());
}

} // namespace frond::detail::flatzinc
