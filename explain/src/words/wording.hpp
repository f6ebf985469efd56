#pragma once

#include "model/model_state.hpp"
#include "words/glossary.hpp"

#include <frond/explanation.hpp>

namespace frond::detail {

/// Puts a model's variables, facts and constraints into the user's words.
class Wording {
public:
    using Assignment = std::vector<std::pair<std::string, std::string>>;

    explicit Wording(ModelState& state) : engine_(&state.engine), glossary_(&*state.glossary) {}

    [[nodiscard]] bool isVisible(VarId var) const {
        return !engine_->variables().isHidden(var) && !glossary_->auxiliary.contains(var);
    }
    [[nodiscard]] std::string name(VarId var) const;
    [[nodiscard]] std::string value(VarId var, Value value) const {
        return engine_->variables().valueName(var, value);
    }
    /// Such as `x >= 4`, `Ann in team` or `job is absent`.
    [[nodiscard]] std::string fact(Fact fact) const;
    [[nodiscard]] std::string constraint(const Constraint& constraint) const;
    [[nodiscard]] Citation citation(Owner owner) const;
    /// Without their limits.
    [[nodiscard]] std::vector<Passage> passages(const std::vector<Owner>& owners) const;
    [[nodiscard]] std::vector<Limit> limits(Owner owner) const;
    /// A value of the objective.
    [[nodiscard]] std::string objective(Value value) const;
    /// The visible variables of a solution, with each set and optional variable put together.
    [[nodiscard]] Assignment solution(const std::vector<Value>& values) const;

private:
    [[nodiscard]] const Role* roleOf(VarId var) const;

    const Engine* engine_;
    const Glossary* glossary_;
};

} // namespace frond::detail
