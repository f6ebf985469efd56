#include "words/wording.hpp"

#include <sstream>

namespace frond {

using namespace detail;

namespace {

bool admits(Fact fact, Value value) {
    return fact.isBound() ? fact.view().orient(value) >= fact.value()
                          : fact.isEqual() == (value == fact.value());
}

/// That a `Member` or a `Presence` is true, or false.
std::string statementOf(const Role& role, bool isTrue) {
    if (role.kind == Role::Kind::Member)
        return role.member + (isTrue ? " in " : " not in ") + role.whole;
    return role.whole + (isTrue ? " is present" : " is absent");
}

void replaceAll(std::string& text, const std::string& old, const std::string& fresh) {
    for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += fresh.size())
        text.replace(at, old.size(), fresh);
}

} // namespace

std::string detail::spellDomain(const std::vector<Interval>& domain) {
    std::string text;
    for (const auto [min, max] : domain)
        text += (text.empty() ? "" : ", ") + std::to_string(min) +
                (min == max ? "" : ".." + std::to_string(max));
    return text;
}

const Role* Wording::roleOf(VarId var) const {
    const auto found = glossary_->roles.find(var);
    return found == glossary_->roles.end() ? nullptr : &found->second;
}

std::string Wording::name(VarId var) const {
    const Role* const role = roleOf(var);
    return role && role->kind == Role::Kind::Content ? role->whole : engine_->variables().name(var);
}

std::string Wording::fact(Fact fact) const {
    const Role* const role = roleOf(fact.var());
    if (!role)
        return engine_->variables().describe(fact);
    if (role->kind != Role::Kind::Content)
        return statementOf(*role, admits(fact, 1));
    if (!fact.isBound() && fact.value() == role->whenAbsent)
        return statementOf(*role, !fact.isEqual());
    return role->whole +
           engine_->variables().describe(fact).substr(engine_->variables().name(fact.var()).size());
}

std::string Wording::constraint(const Constraint& constraint) const {
    std::string text = definitionOf(constraint).text();
    for (const auto& [var, role] : glossary_->roles) {
        const std::string name = engine_->variables().name(var);
        if (text.find(name) == std::string::npos)
            continue;
        if (role.kind == Role::Kind::Content) {
            replaceAll(text, name, role.whole);
            continue;
        }
        for (const char* truth : {" == true", " >= true", " != false"})
            replaceAll(text, name + truth, statementOf(role, true));
        for (const char* falsity : {" == false", " <= false", " != true"})
            replaceAll(text, name + falsity, statementOf(role, false));
    }
    return text;
}

Citation Wording::citation(Owner owner) const {
    const Posting& posting = engine_->postings()[owner];
    if (const auto found = glossary_->passages.find(posting.serial);
        found != glossary_->passages.end())
        return found->second.citation;
    Citation citation{posting.label, constraint(Access::makeConstraint(posting.definition))};
    if (owner < glossary_->origins.size())
        if (const Origin& origin = glossary_->origins[owner];
            origin.file && origin.serial == posting.serial) {
            citation.file = *origin.file;
            citation.line = origin.line;
        }
    return citation;
}

std::vector<Passage> Wording::passages(const std::vector<Owner>& owners) const {
    std::vector<Passage> all;
    for (const Owner owner : owners) {
        const auto found = glossary_->passages.find(engine_->postings()[owner].serial);
        all.push_back(found != glossary_->passages.end()
                          ? found->second
                          : Passage{.citation = citation(owner), .hasOrigin = true});
        all.back().limits.clear();
    }
    return all;
}

std::vector<Limit> Wording::limits(Owner owner) const {
    const Posting& posting = engine_->postings()[owner];
    const auto found = glossary_->passages.find(posting.serial);
    return found != glossary_->passages.end() ? found->second.limits : posting.definition->limits();
}

std::vector<Limit> detail::limitsOf(const Constraint& constraint) {
    std::vector<Limit> limits = definitionOf(constraint).limits();
    for (Limit& limit : limits)
        limit.enforceLoosened = [constraint, enforce = std::move(limit.enforceLoosened)](
                                    Builder& builder, View slack) { enforce(builder, slack); };
    return limits;
}

std::string Wording::objective(Value value) const {
    if (glossary_->objectiveScale == 1)
        return std::to_string(value);
    std::ostringstream out;
    out.precision(std::numeric_limits<double>::digits10);
    out << static_cast<double>(value) / static_cast<double>(glossary_->objectiveScale);
    return out.str();
}

Wording::Assignment Wording::solution(const std::vector<Value>& values) const {
    Assignment lines;
    std::unordered_map<std::string, std::size_t> lineOf;
    for (const VarId var : engine_->variables().declared()) {
        if (!isVisible(var))
            continue;
        const Role* const role = roleOf(var);
        if (!role) {
            lines.emplace_back(name(var), value(var, values[var]));
            continue;
        }
        const auto [line, isNew] = lineOf.try_emplace(role->whole, lines.size());
        if (isNew)
            lines.emplace_back(role->whole, role->kind == Role::Kind::Member ? "{}" : "");
        std::string& shown = lines[line->second].second;
        if (role->kind == Role::Kind::Member && values[var] == 1)
            shown.insert(shown.size() - 1, (shown == "{}" ? "" : ", ") + role->member);
        else if (role->kind == Role::Kind::Presence && values[var] == 0)
            shown = "<>";
        else if (role->kind == Role::Kind::Content && shown.empty())
            shown = value(var, values[var]);
    }
    return lines;
}

Citation cite(const Model& model, const ConstraintId& id) {
    ModelState& state = Access::state(model);
    const Owner owner = state.owner(id);
    if (owner == permanentOwner)
        throw Error("the text of a permanent constraint is not kept");
    return Wording(state).citation(owner);
}

void setOrigin(Model& model, const ConstraintId& id, const std::string& file, std::size_t line) {
    const Exclusive state(model);
    const Owner owner = state->owner(id);
    if (owner == permanentOwner)
        return;
    Glossary& glossary = *state->glossary;
    if (owner >= glossary.origins.size())
        glossary.origins.resize(std::size_t{owner} + 1);
    glossary.origins[owner] = {Access::serial(id), &*glossary.originFiles.insert(file).first, line};
}

} // namespace frond
