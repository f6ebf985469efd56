#pragma once

#include "model/model_state.hpp"

#include <frond/explanation.hpp>

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace frond::detail {

using ValueNames = std::map<Value, std::string>;

/// The user's words for a model that was compiled from a file. Its loader fills in
/// `state.memory<Glossary>()`; for any other model that stays empty.
struct Glossary {
    /// Variables that the compiler made up. Answers hide them.
    std::unordered_set<VarId> auxiliary;
    std::unordered_map<VarId, std::shared_ptr<const ValueNames>> valueNames;
    /// By `Posting::serial`.
    std::unordered_map<std::uint32_t, Citation> citations;
};

/// Puts a model's variables, facts and constraints into the user's words.
class Wording {
public:
    explicit Wording(ModelState& state)
        : engine_(&state.engine), glossary_(&state.memory<Glossary>()) {}

    [[nodiscard]] bool isVisible(VarId var) const {
        return !engine_->variables().isHidden(var) && !glossary_->auxiliary.contains(var);
    }
    [[nodiscard]] std::string name(VarId var) const { return engine_->variables().name(var); }
    [[nodiscard]] std::string value(VarId var, Value value) const;
    [[nodiscard]] std::string condition(const Condition& condition) const;
    /// A comparison of a variable with a value as `condition` does, and anything else as it prints.
    [[nodiscard]] std::string constraint(const Definition& definition) const;
    [[nodiscard]] Citation citation(Owner owner) const;

private:
    const Engine* engine_;
    const Glossary* glossary_;
};

} // namespace frond::detail
