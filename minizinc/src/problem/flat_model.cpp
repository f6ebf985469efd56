// Loads FlatZinc for questions, with the user's words in the model's glossary.

#include "problem/flat_model.hpp"

#include "flatzinc/builtins.hpp"
#include "flatzinc/output.hpp"
#include "flatzinc/parser.hpp"
#include "flatzinc/survey.hpp"
#include "model/model_state.hpp"
#include "quote.hpp"
#include "words/glossary.hpp"

#include <frond/logic.hpp>

#include <algorithm>
#include <sstream>

namespace frond::detail::minizinc {
namespace {

using ValueNames = std::map<Value, std::string>;

using namespace flatzinc;

/// The strings that an annotation has as its one argument, which may be an array.
std::vector<std::string> wordsOf(const Annotated& item, std::string_view annotation) {
    std::vector<std::string> words;
    if (const Expr* const found = item.annotation(annotation); found && !found->entries().empty())
        for (const Expr& word : found->entries().front().scalars())
            words.push_back(printable(unescaped(word)));
    return words;
}

/// A variable gets its name when it is declared, and the names come later in the file, so all
/// items are read first.
class Loader {
public:
    explicit Loader(const Source& source) : source_(source), variables_(loaded_.model) {
        forEachItem(source, {}, [&](auto& item) { keep(std::move(item)); });
    }

    MiniZincProblem loadPlain() {
        for (const VariableItem& item : declarations_)
            nameOutputs(item);
        for (const VariableItem& item : declarations_)
            if (item.isNew)
                nameEntries(item, {{1, static_cast<Value>(item.value.entries().size())}});
        declareAll();
        for (const ConstraintItem& item : constraints_) {
            const std::vector<std::string> names = wordsOf(item, "mzn_constraint_name");
            blaming(source_, item, [&] {
                const Constraint constraint = translate(source_, item, variables_);
                post(constraint, {.name = names.empty() ? "" : names.front(),
                                  .text = printable((std::ostringstream() << constraint).str()),
                                  .file = source_.name,
                                  .line = item.line});
            });
        }
        return finish();
    }

private:
    struct Naming {
        std::string name;
        Expr scalar;
        std::shared_ptr<const ValueNames> valueNames;
    };

    void keep(VariableItem&& item) { declarations_.push_back(std::move(item)); }
    void keep(ConstraintItem&& item) { constraints_.push_back(std::move(item)); }
    void keep(SolveItem&& item) { goal_ = std::move(item); }

    void name(std::string text, const Expr& scalar) {
        if (scalar.isVariable)
            namingOf_.emplace(scalar.number, namings_.size());
        namings_.push_back(
            {std::move(text), scalar, scalar.type == Type::Bool ? truthValues_ : nullptr});
    }

    void nameOutputs(const VariableItem& item) {
        if (const Expr* const annotation = item.annotation("output_array"))
            nameEntries(item, indexSetsOf(source_, *annotation, item.length()));
        else if (item.annotation("output_var"))
            nameEntries(item, {});
    }

    static std::string entryName(const VariableItem& item, const std::vector<Interval>& indexSets,
                                 std::size_t entry) {
        std::string indices;
        auto rest = static_cast<Value>(entry);
        for (auto set = indexSets.rbegin(); set != indexSets.rend() && item.isArray(); ++set) {
            const Value width = set->max - set->min + 1;
            indices.insert(0, (set + 1 == indexSets.rend() ? '[' : ',') +
                                  std::to_string(set->min + rest % width));
            rest /= width;
        }
        return std::string(item.name) + indices + (indices.empty() ? "" : "]");
    }

    /// Skips a new variable that has a name already.
    void nameEntries(const VariableItem& item, const std::vector<Interval>& indexSets) {
        const Expr* next = item.value.scalars().data();
        for (std::size_t i = 0; i < item.length(); ++i) {
            if (item.sets)
                for (const Value value : item.sets->values[i])
                    name(entryName(item, indexSets, i) + "_has_" + std::to_string(value), *next++);
            else if (!item.isNew || !namingOf_.contains(next[i].number))
                name(entryName(item, indexSets, i), next[i]);
        }
    }

    void declareAll() {
        Twins twins;
        for (const ConstraintItem& item : constraints_)
            twins.note(item);
        for (const VariableItem& item : declarations_) {
            const auto naming = item.isNew && item.value.isVariable
                                    ? namingOf_.find(item.value.number)
                                    : namingOf_.end();
            const bool isNamed = naming != namingOf_.end();
            blaming(source_, item, [&] {
                variables_.declarePermanently(item, isNamed ? nullptr : twins.sharedBy(item),
                                              isNamed ? namings_[naming->second].name : "");
            });
            if (item.isNew && item.domain)
                citeDomain(item);
            if (item.isUnbounded())
                for (const Expr& variable : item.value.scalars())
                    loaded_.unbounded.push_back(variables_[variable]);
        }
    }

    void citeDomain(const VariableItem& item) {
        Glossary& glossary = *Access::state(loaded_.model).glossary;
        const IntervalSet domain = unite(item.domain.value_or(IntervalSet()));
        for (const Expr& scalar : item.value.scalars()) {
            const IntVar& variable = variables_[scalar];
            const Citation citation{.name = variable.name().empty() ? std::string(item.name)
                                                                    : variable.name(),
                                    .text = domain.empty() ? "empty" : spellDomain(domain),
                                    .file = source_.name,
                                    .line = item.line};
            glossary.declarations[Access::id(variable)] = citation;
            // That is the cause of every answer.
            if (domain.empty())
                glossary.findGrounds = [citation, variable](const auto&...) {
                    return Grounds{
                        {{CitedDeclaration::Kind::Domain, citation, {variable}, {citation.name}}}};
                };
        }
    }

    void post(const Constraint& constraint, Citation citation) {
        const ConstraintId id = loaded_.model.post(constraint, citation.name);
        Access::state(loaded_.model).glossary->passages[Access::serial(id)] = {std::move(citation)};
    }

    MiniZincProblem finish() {
        // A page can show no more.
        constexpr std::size_t longestShown = 1 << 20;
        Access::state(loaded_.model).glossary->sources[source_.name] =
            source_.text.size() <= longestShown ? source_.text : "";
        blaming(source_, goal_, [&] {
            if (goal_.objective && goal_.name == "minimize")
                loaded_.model.minimize(variables_[*goal_.objective]);
            else if (goal_.objective)
                loaded_.model.maximize(variables_[*goal_.objective]);
        });
        for (const Naming& naming : namings_)
            loaded_.variables.push_back(
                {naming.name, variables_[naming.scalar], naming.valueNames});
        for (const IntVar& variable : loaded_.model.variables())
            Access::state(loaded_.model).glossary->auxiliary.insert(Access::id(variable));
        // Backwards: of two names for one variable, the first gives its values their names.
        for (auto naming = namings_.rbegin(); naming != namings_.rend(); ++naming) {
            if (!naming->scalar.isVariable)
                continue;
            Access::state(loaded_.model)
                .glossary->auxiliary.erase(Access::id(variables_[naming->scalar]));
            if (naming->valueNames)
                loaded_.model.nameValues({variables_[naming->scalar]}, *naming->valueNames);
        }
        return std::move(loaded_);
    }

    const Source& source_;
    MiniZincProblem loaded_;
    flatzinc::Variables variables_;

    std::vector<VariableItem> declarations_;
    std::vector<ConstraintItem> constraints_;
    SolveItem goal_;

    std::vector<Naming> namings_;
    /// From a variable of the file to the first of its namings.
    std::unordered_map<Value, std::size_t> namingOf_;
    std::shared_ptr<const ValueNames> truthValues_ =
        std::make_shared<ValueNames>(ValueNames{{0, "false"}, {1, "true"}});
};

} // namespace

MiniZincProblem loadPlain(const Source& source) {
    survey(source);
    return Loader(source).loadPlain();
}

} // namespace frond::detail::minizinc
