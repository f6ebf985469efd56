// One compilation of a model, and how it joins others: they share the user's variables.
#pragma once

#include "branching/phases.hpp"
#include "compiler/compiler.hpp"
#include "flatzinc/syntax.hpp"
#include "model/model_state.hpp"
#include "source/drafts.hpp"

namespace frond::detail::minizinc {

using ValueNames = std::map<Value, std::string>;

/// Names one of the user's variables in the same way in every compilation.
struct VariableKey {
    static constexpr Value objective = -1;

    Value strand = objective;
    /// Its place in the strand, unless it is the member of a set, which goes by its name.
    std::size_t place = 0;
    std::string member{};

    friend auto operator<=>(const VariableKey&, const VariableKey&) = default;
};

/// A compiled draft, with its markers and switches read.
class FlatPart {
public:
    struct Marked {
        VariableKey key;
        flatzinc::Expr scalar;
        /// Empty unless the draft asked for names.
        std::string name;
    };
    struct Switch {
        std::size_t site;
        std::vector<std::string> words;
        flatzinc::Expr on;
    };
    /// Says that a scalar of this part is that variable of a model.
    using Link = std::pair<flatzinc::Expr, IntVar>;
    /// The part, on variables of a model.
    struct Placed {
        std::vector<Constraint> constraints;
        /// The model's variable for a scalar.
        std::function<const IntVar&(const flatzinc::Expr&)> variableOf;
    };

    /// Throws `InputError` for what Frond cannot solve.
    FlatPart(Compilation compiled, const Numbers& memberStrands);
    FlatPart(const FlatPart&) = delete;
    FlatPart& operator=(const FlatPart&) = delete;

    [[nodiscard]] const Compilation& compilation() const { return compiled_; }
    /// By strand, and then as the marker lists them.
    [[nodiscard]] const std::vector<Marked>& marked() const { return marked_; }
    /// By site, and then as the compiler came to them.
    [[nodiscard]] const std::vector<Switch>& switches() const { return switches_; }
    /// By the number that `frond_values` got.
    [[nodiscard]] const std::map<Value, std::shared_ptr<const ValueNames>>& valueNames() const {
        return valueNames_;
    }
    [[nodiscard]] const std::vector<flatzinc::ConstraintItem>& constraints() const {
        return constraints_;
    }
    [[nodiscard]] const flatzinc::SolveItem& goal() const { return goal_; }
    /// Nothing for `var int`.
    [[nodiscard]] std::optional<IntervalSet> domainOf(const flatzinc::Expr& scalar) const;
    /// The variables that are 0 just when an optional one is absent.
    [[nodiscard]] std::set<Value> zeroWhenAbsent() const;

    /// Declares the variables that have no link. It posts nothing.
    [[nodiscard]] Placed place(ModelState& state, const std::vector<Link>& links) const;
    /// How its search annotations would branch where it was placed. Empty if it has none.
    [[nodiscard]] Branching advice(const Placed& placed) const;

private:
    void keep(flatzinc::VariableItem&& item);
    void keep(flatzinc::ConstraintItem&& item);
    void keep(flatzinc::SolveItem&& item) { goal_ = std::move(item); }

    Compilation compiled_;
    Numbers memberStrands_;
    std::vector<flatzinc::VariableItem> declarations_;
    /// For each variable of the file, by its number.
    std::vector<std::size_t> declarationOf_;
    std::vector<flatzinc::ConstraintItem> constraints_;
    flatzinc::SolveItem goal_;
    std::vector<Marked> marked_;
    std::vector<Switch> switches_;
    std::map<Value, std::shared_ptr<const ValueNames>> valueNames_;
};

} // namespace frond::detail::minizinc
