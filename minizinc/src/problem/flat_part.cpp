#include "problem/flat_part.hpp"

#include "flatzinc/advice.hpp"
#include "flatzinc/builtins.hpp"
#include "flatzinc/parser.hpp"
#include "flatzinc/twins.hpp"
#include "problem/polarity.hpp"

#include <frond/equal.hpp>
#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/member.hpp>

#include <algorithm>

namespace frond::detail::minizinc {

using namespace flatzinc;

namespace {

std::vector<std::string> markerWords(const ConstraintItem& item) {
    std::vector<std::string> words;
    if (const Expr* const found = item.annotation("frond_words");
        found && !found->entries().empty())
        for (const Expr& word : found->entries().front().scalars())
            words.push_back(unescaped(word));
    return words;
}

/// The variables of a model that the scalars of a file stand for.
class Scalars {
public:
    Scalars(ModelState& state, std::size_t count) : state_(&state), variables_(count) {}

    std::optional<IntVar>& slot(const Expr& variable) {
        return variables_.at(static_cast<std::size_t>(variable.number));
    }
    IntVar declare(const IntervalSet& domain) {
        return state_->handle(state_->engine.declare(domain, {}));
    }
    const IntVar& operator()(const Expr& scalar) {
        std::optional<IntVar>& variable =
            scalar.isVariable ? slot(scalar) : constants_[scalar.number];
        if (!variable) {
            requireRepresentable(scalar.summary());
            variable = declare({{scalar.number, scalar.number}});
        }
        return *variable;
    }

private:
    ModelState* state_;
    std::vector<std::optional<IntVar>> variables_;
    std::unordered_map<Value, std::optional<IntVar>> constants_;
};

} // namespace

FlatPart::FlatPart(Compilation compiled, const Numbers& memberStrands)
    : compiled_(std::move(compiled)), memberStrands_(memberStrands) {
    forEachItem(compiled_.flat, {}, [&](auto& item) { keep(std::move(item)); });
    Model unused;
    const IntVar standIn = unused.boolVar();
    flatzinc::Variables variables(unused, [&](const Expr&) -> const IntVar& { return standIn; });
    for (const ConstraintItem& item : constraints_)
        blaming(compiled_.flat, item, [&] { checkCall(compiled_.flat, item, variables); });

    std::stable_sort(marked_.begin(), marked_.end(),
                     [](const Marked& a, const Marked& b) { return a.key.strand < b.key.strand; });
    std::stable_sort(switches_.begin(), switches_.end(),
                     [](const Switch& a, const Switch& b) { return a.site < b.site; });
}

void FlatPart::keep(VariableItem&& item) {
    if (item.isNew)
        declarationOf_.resize(declarationOf_.size() + item.value.scalars().size(),
                              declarations_.size());
    if (item.isNew || item.domain)
        declarations_.push_back(std::move(item));
}

void FlatPart::keep(ConstraintItem&& item) {
    const bool listsVariables = item.name == "frond_integers" || item.name == "frond_booleans";
    if (!listsVariables && item.name != "frond_switch" && item.name != "frond_values") {
        constraints_.push_back(std::move(item));
        return;
    }
    const Value number = item.arguments.at(0).number;
    std::vector<std::string> words = markerWords(item);
    const std::span<const Expr> scalars = item.arguments.at(1).scalars();
    if (item.name == "frond_switch") {
        switches_.push_back({static_cast<std::size_t>(number), std::move(words), scalars.front()});
        return;
    }
    words.resize(scalars.size());
    ValueNames names;
    for (std::size_t i = 0; i < scalars.size(); ++i) {
        if (!listsVariables) {
            names.emplace(scalars[i].number, words[i]);
            continue;
        }
        const bool isMember = memberStrands_.contains(static_cast<std::size_t>(number));
        const VariableKey key{number, isMember ? 0 : i, isMember ? words[i] : ""};
        marked_.push_back({key, scalars[i], std::move(words[i])});
    }
    if (!listsVariables)
        valueNames_[number] = std::make_shared<ValueNames>(std::move(names));
}

std::optional<IntervalSet> FlatPart::domainOf(const Expr& scalar) const {
    if (!scalar.isVariable) {
        requireRepresentable(scalar.summary());
        return IntervalSet{{scalar.number, scalar.number}};
    }
    const VariableItem& item =
        declarations_[declarationOf_.at(static_cast<std::size_t>(scalar.number))];
    if (item.type == Type::Bool)
        return IntervalSet{{0, 1}};
    return item.domain ? std::optional(unite(*item.domain)) : std::nullopt;
}

std::set<Value> FlatPart::zeroWhenAbsent() const {
    std::set<Value> presences;
    for (const Marked& each : marked_)
        if (each.scalar.isVariable && each.scalar.type == Type::Bool)
            presences.insert(each.scalar.number);
    std::set<Value> contents;
    for (const ConstraintItem& item : constraints_)
        if (const std::vector<Expr>& sides = item.arguments;
            item.name == "int_ne_reif" && sides[0].isVariable && !sides[1].isVariable &&
            sides[1].number == 0 && sides[2].isVariable && presences.contains(sides[2].number))
            contents.insert(sides[0].number);
    return contents;
}

FlatPart::Placed FlatPart::place(ModelState& state, const std::vector<Link>& links) const {
    const auto scalars = std::make_shared<Scalars>(state, declarationOf_.size());
    Placed placed{{},
                  [scalars](const Expr& scalar) -> const IntVar& { return (*scalars)(scalar); }};
    const auto declared = [&](const IntVar& variable) {
        return state.engine.store().declaredMembers(Access::id(variable));
    };
    Twins twins;
    for (const ConstraintItem& item : constraints_)
        twins.note(item);

    for (const auto& [scalar, variable] : links) {
        if (!scalar.isVariable) {
            placed.constraints.push_back(variable == scalar.number);
        } else if (std::optional<IntVar>& slot = scalars->slot(scalar); slot) {
            if (!slot->sameAs(variable))
                placed.constraints.push_back(frond::equal(*slot, variable));
        } else {
            slot = variable;
            const IntervalSet wide = declared(variable);
            if (const std::optional<IntervalSet> own = domainOf(scalar);
                own && !subtract(wide, *own).empty())
                placed.constraints.push_back(within(variable, *own));
            std::optional<IntVar>* const twin = twins.sharedBy(
                declarations_[declarationOf_[static_cast<std::size_t>(scalar.number)]]);
            if (twin && subtract(wide, {{0, 1}}).empty())
                *twin = variable;
        }
    }
    for (const VariableItem& item : declarations_) {
        for (const Expr& scalar : item.value.scalars()) {
            if (!item.isNew && item.domain)
                placed.constraints.push_back(within((*scalars)(scalar), *item.domain));
            if (!item.isNew || scalars->slot(scalar))
                continue;
            IntervalSet domain = domainOf(scalar).value_or(IntervalSet{{-maxValue, maxValue}});
            if (domain.empty()) {
                placed.constraints.push_back(anyOf({}));
                domain = {{0, 0}};
            }
            std::optional<IntVar>* const twin = twins.sharedBy(item);
            scalars->slot(scalar) = twin && *twin ? **twin : scalars->declare(domain);
            if (twin)
                *twin = scalars->slot(scalar);
        }
    }

    Model unused;
    flatzinc::Variables variables(unused, placed.variableOf);
    const std::unordered_set<Value> negative = usedNegatively(constraints_);
    for (ConstraintItem item : constraints_) {
        std::string reified;
        if (item.name.ends_with("_imp") && item.arguments.back().isVariable &&
            negative.contains(item.arguments.back().number)) {
            reified = std::string(item.name.substr(0, item.name.rfind('_'))) + "_reif";
            item.name = reified;
        }
        placed.constraints.push_back(translate(compiled_.flat, item, variables));
    }
    return placed;
}

Branching FlatPart::advice(const Placed& placed) const {
    Model unused;
    flatzinc::Variables variables(unused, placed.variableOf);
    return adviceOf(compiled_.flat, declarations_, constraints_, goal_, variables);
}

} // namespace frond::detail::minizinc
