// A formula as a model whose answers speak of names and rules.

#include "dimacs/dimacs_parser.hpp"
#include "quote.hpp"
#include "words/citing.hpp"

#include <frond/dimacs.hpp>
#include <frond/logic.hpp>

#include <cstdlib>
#include <unordered_set>

namespace frond {

using namespace detail;

namespace {

using Names = std::vector<std::string>;

Names namesOf(const dimacs::Parser& parsed, const Source& source,
              std::vector<std::string>& warnings) {
    constexpr std::size_t longestName = 200;
    constexpr std::size_t mostWarnings = 10;
    const auto warn = [&](const dimacs::Naming& naming, const std::string& cause) {
        if (warnings.size() < mostWarnings)
            warnings.emplace_back(InputError(source.name, naming.line, cause).what());
    };
    std::unordered_set<std::string> taken;
    const auto unique = [&](std::string name, Value number) {
        while (!taken.insert(name).second)
            name += '_' + std::to_string(number);
        return name;
    };
    Names names(static_cast<std::size_t>(parsed.variableCount()));
    for (const dimacs::Naming& naming : parsed.namings()) {
        if (naming.variable > parsed.variableCount())
            continue;
        const std::string variable = "variable " + std::to_string(naming.variable);
        const std::string wanted = shortened(naming.name, longestName);
        std::string& name = names[naming.variable - 1];
        if (name.empty() && (name = unique(wanted, naming.variable)) != wanted)
            warn(naming, quote(wanted) + " is taken, so " + variable + " is called " + quote(name));
        else if (name != wanted)
            warn(naming, variable + " keeps its first name, " + quote(name));
    }
    for (Value number = 1; std::string & name : names) {
        if (name.empty())
            name = unique('x' + std::to_string(number), number);
        ++number;
    }
    return names;
}

/// Such as `A, B or C`; cut short if it is long.
std::string listed(const std::vector<std::string_view>& names, const std::string& conjunction) {
    constexpr std::size_t mostShown = 12;
    const std::size_t shown = names.size() > mostShown ? mostShown - 1 : names.size();
    std::string text;
    for (std::size_t i = 0; i < shown; ++i)
        text.append(i == 0 ? "" : i + 1 < names.size() ? ", " : conjunction).append(names[i]);
    if (shown < names.size())
        text += conjunction + std::to_string(names.size() - shown) + " others";
    return text;
}

std::string ruleOf(const std::vector<Value>& literals, const Names& names) {
    std::vector<std::string_view> given;
    std::vector<std::string_view> needed;
    for (const Value literal : literals)
        (literal < 0 ? given : needed).emplace_back(names[std::abs(literal) - 1]);
    if (given.empty())
        return needed.empty() ? "nothing is allowed" : listed(needed, " or ") + " is required";
    if (!needed.empty())
        return listed(given, " and ") + (given.size() == 1 ? " requires " : " require ") +
               listed(needed, " or ");
    if (given.size() == 2)
        return listed(given, " excludes ");
    return listed(given, " and ") + (given.size() == 1 ? " is excluded" : " cannot all be chosen");
}

} // namespace

DimacsProblem readDimacs(const Source& source) {
    // Posting is slow, so a fault at the end of the file must be found first. Names may be there
    // too.
    dimacs::Parser check(source);
    while (check.next()) {
    }
    DimacsProblem problem;
    const Names names = namesOf(check, source, problem.warnings);
    // All clauses share these, two for each variable.
    std::vector<Constraint> isOffOrOn;
    for (const std::string& name : names) {
        const BoolVar& variable = problem.variables.emplace_back(problem.model.boolVar(name));
        isOffOrOn.push_back(!variable);
        isOffOrOn.emplace_back(variable);
    }
    for (dimacs::Parser parser(source); parser.next();) {
        std::vector<Constraint> options;
        options.reserve(parser.literals().size());
        for (const Value literal : parser.literals())
            options.push_back(isOffOrOn[2 * (std::abs(literal) - 1) + (literal > 0 ? 1 : 0)]);
        setCitation(problem.model, problem.model.post(anyOf(std::move(options))),
                    {.text = ruleOf(parser.literals(), names),
                     .file = source.name,
                     .line = parser.clauseLine()});
    }
    return problem;
}

} // namespace frond
