#pragma once

#include "propagation/outline.hpp"
#include "words/wording.hpp"

#include <optional>

namespace frond::detail {

/// The facts that a proof may state: those on the user's variables, and hidden Booleans that stand
/// for a comparison of them, such as the order of two tasks.
class FactNames {
public:
    /// A literal that holds exactly when `terms <= limit`, given the constraints and the root
    /// facts.
    struct Name {
        std::vector<Term> terms;
        Wide limit = 0;
        std::vector<Owner> owners{};
        Facts given{};
    };

    explicit FactNames(ModelState& state) : engine_(state.engine), wording_(state) {}

    [[nodiscard]] bool isVisible(VarId var) const { return wording_.isVisible(var); }
    /// Null for a fact on a visible variable, or one that cannot be stated.
    const Name* nameOf(Fact fact);
    [[nodiscard]] bool canState(Fact fact) {
        return isVisible(fact.var()) || nameOf(fact) != nullptr;
    }

    /// In the shell's notation. The second is the exact negation of the first.
    [[nodiscard]] std::string text(Fact fact);
    [[nodiscard]] std::string negatedText(Fact fact);
    [[nodiscard]] std::string textOfHole(VarId var, Interval values) const;

private:
    [[nodiscard]] std::string textOfVisible(Fact fact) const;
    [[nodiscard]] std::string comparison(const Name& name, bool holds) const;

    const Engine& engine_;
    Wording wording_;
    /// By `View::index`. They are read on first use.
    std::optional<std::unordered_map<std::uint32_t, Name>> names_;
};

/// A number in decimal.
std::string spell(Wide number);

} // namespace frond::detail
