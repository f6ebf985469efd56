#include "problem/user_variables.hpp"

#include "quote.hpp"
#include "words/glossary.hpp"

namespace frond::detail::minizinc {
namespace {

/// `values` are the names of a set's members, or null.
std::optional<Role> roleOf(Strand::Kind kind, const std::string& word, const ValueNames* values) {
    if (kind == Strand::Kind::Plain)
        return {};
    if (kind != Strand::Kind::Member)
        return Role{kind == Strand::Kind::Presence ? Role::Kind::Presence : Role::Kind::Content,
                    word};
    const std::size_t space = word.find(' ');
    const Value member = std::strtoll(word.c_str(), nullptr, 10);
    return Role{Role::Kind::Member, word.substr(space + 1),
                values && values->contains(member) ? printable(values->at(member))
                                                   : word.substr(0, space)};
}

std::string nameOf(const Role& role) {
    if (role.kind == Role::Kind::Member)
        return '(' + role.member + " in " + role.whole + ')';
    return (role.kind == Role::Kind::Presence ? "occurs(" : "deopt(") + role.whole + ')';
}

} // namespace

Census declareUserVariables(const FlatPart& declarations, const std::vector<Strand>& strands,
                            MiniZincProblem& problem) {
    Model& model = problem.model;
    Glossary& glossary = *Access::state(model).glossary;
    Census census;
    std::map<Value, IntVar> made;
    // Returns whether the variable is new: two names may stand for one.
    const auto declare = [&](const VariableKey& key, const flatzinc::Expr& scalar,
                             const std::string& name, bool mayShare) {
        if (mayShare && scalar.isVariable && made.contains(scalar.number)) {
            census.variables.emplace(key, made.at(scalar.number));
            return false;
        }
        const std::optional<IntervalSet> domain = declarations.domainOf(scalar);
        // The body rules out a domain that is empty.
        const IntVar variable = !domain           ? model.intVar(-maxValue, maxValue, name)
                                : domain->empty() ? model.intVar(0, 0, name)
                                                  : model.intVarIn(*domain, name);
        if (!domain)
            problem.unbounded.push_back(variable);
        if (mayShare && scalar.isVariable)
            made.emplace(scalar.number, variable);
        census.variables.emplace(key, variable);
        census.keyOf.emplace(Access::id(variable), key);
        return true;
    };

    const auto truthValues =
        std::make_shared<const ValueNames>(ValueNames{{0, "false"}, {1, "true"}});
    const std::set<Value> zeroWhenAbsent = declarations.zeroWhenAbsent();
    for (const auto& [key, scalar, word] : declarations.marked()) {
        const Strand& strand = strands.at(static_cast<std::size_t>(key.strand));
        const auto found = declarations.valueNames().find(key.strand);
        const auto values = found == declarations.valueNames().end() ? nullptr : found->second;
        std::optional<Role> role = roleOf(strand.kind, printable(word), values.get());
        const std::string name = role ? nameOf(*role) : printable(word);
        // A variable has only one role, so the body makes such twins equal.
        const bool isNew = declare(key, scalar, name, !role);
        const IntVar& variable = census.variables.at(key);
        const std::shared_ptr<const ValueNames> valueNames =
            strand.isBoolean ? truthValues : values;
        census.names.emplace(key, name);
        problem.variables.push_back({name, variable, valueNames});
        if (isNew && valueNames)
            model.nameValues({variable}, *valueNames);
        if (role && scalar.isVariable && zeroWhenAbsent.contains(scalar.number))
            role->whenAbsent = 0;
        if (role)
            glossary.roles[Access::id(variable)] = std::move(*role);
    }
    for (const auto& [number, values] : declarations.valueNames())
        for (const auto& [value, name] : *values)
            problem.constants.emplace(printable(name), value);

    if (const flatzinc::SolveItem& goal = declarations.goal(); goal.objective) {
        const bool isNew = declare({}, *goal.objective, "", true);
        const IntVar& objective = census.variables.at({});
        if (isNew)
            glossary.auxiliary.insert(Access::id(objective));
        if (goal.name == "minimize")
            model.minimize(objective);
        else
            model.maximize(objective);
    }
    problem.objectiveScale = glossary.objectiveScale = census.objectiveScale =
        declarations.compilation().objectiveScale;
    return census;
}

} // namespace frond::detail::minizinc
