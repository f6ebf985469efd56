#pragma once

#include "model/model_state.hpp"

#include <frond/explanation.hpp>

#include <unordered_map>
#include <unordered_set>

namespace frond::detail {

/// The user's words for a model that was compiled from a file. Its loader fills it in
/// through words/glossary.hpp; for any other model it stays empty.
struct Glossary {
    /// Variables that the compiler made up. Answers hide them.
    std::unordered_set<VarId> auxiliary;
    /// By `Posting::serial`.
    std::unordered_map<std::uint32_t, Citation> citations;
};

/// Puts a model's variables, facts and constraints into the user's words.
class Wording {
public:
    explicit Wording(ModelState& state) : engine_(&state.engine), glossary_(&*state.glossary) {}

    [[nodiscard]] bool isVisible(VarId var) const {
        return !engine_->variables().isHidden(var) && !glossary_->auxiliary.contains(var);
    }
    [[nodiscard]] std::string name(VarId var) const { return engine_->variables().name(var); }
    [[nodiscard]] std::string value(VarId var, Value value) const {
        return engine_->variables().valueName(var, value);
    }
    [[nodiscard]] std::string fact(Fact fact) const { return engine_->variables().describe(fact); }
    [[nodiscard]] Citation citation(Owner owner) const;

private:
    const Engine* engine_;
    const Glossary* glossary_;
};

} // namespace frond::detail
