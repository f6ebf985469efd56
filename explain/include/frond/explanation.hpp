#pragma once

#include <frond/bindings.hpp>
#include <frond/model.hpp>
#include <frond/result.hpp>

#include <cstddef>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace frond {

namespace detail {
struct ExplanationAccess;
struct Sources;
} // namespace detail

/// What became of a claim.
enum class Verdict {
    Holds,   ///< The constraints named imply the claim.
    Refuted, ///< A solution shows the claim false.
    Unknown, ///< Not settled with the effort spent.
};

/// Writes `holds`, `refuted` or `unknown`.
std::ostream& operator<<(std::ostream& out, Verdict verdict);

/// A constraint in the user's words.
struct Citation {
    /// Its label, which may be empty.
    std::string name{};
    /// The constraint itself, as it prints or as its file spells it.
    std::string text{};
    /// For one instance of a loop in a model file, its values, such as `i = 1, j = 3`.
    std::string instance{};
    /// Empty, and `line` is 0, unless it was read from a file or given to `setOrigin`.
    std::string file{};
    std::size_t line = 0;
};

/// Writes it on one line.
std::ostream& operator<<(std::ostream& out, const Citation& citation);

/// Describes a constraint that is posted or retracted. Throws `Error` for a permanent one.
Citation cite(const Model& model, const ConstraintId& id);
/// From now on, answers cite this as the place where the constraint was posted. It does nothing for
/// a permanent one, which none cites, or for one that a reader made.
void setOrigin(Model& model, const ConstraintId& id, const std::string& file, std::size_t line);

/// What a proof uses beside the constraints, which no repair may drop.
struct CitedDeclaration {
    enum class Kind {
        Domain,     ///< The values that a variable is declared with.
        Definition, ///< As in `var int: total = sum(x)`.
        GivenValue, ///< A constant that a variable is given, such as one clue of a puzzle.
        Objective,  ///< The expression to minimize or maximize.
    };

    Kind kind = Kind::Domain;
    /// Its `name` says which variables, and its `text` is the domain, expression or value.
    Citation citation{};
    /// Those whose domain, definition or value was used, as far as the model has them.
    std::vector<IntVar> variables{};
    /// The names of all of them.
    std::vector<std::string> variableNames{};
};

/// Writes it on one line.
std::ostream& operator<<(std::ostream& out, const CitedDeclaration& declaration);

/// One step of a piece of reasoning. It speaks only of variables that the user declared.
struct Step {
    /// How the fact came about.
    enum class Kind {
        Supposition, ///< The opposite of the claim, or a case. A later conclusion closes it.
        Inference,   ///< Follows by propagation.
        Search,      ///< Was shown by a search, whose own steps are left out.
        Sum,         ///< Follows by adding up constraints.
        Conclusion,  ///< Its premise is a contradiction, so the suppositions that it closes fail.
    };
    /// What some constraints of a sum add up to.
    struct Total {
        /// As in `Step::constraints`; none for the domains and the premises.
        std::vector<std::size_t> constraints{};
        /// `AtLeast` for what they need, and `AtMost` for what they allow.
        Relation relation = Relation::AtMost;
        Value value = 0;
    };

    Kind kind = Kind::Inference;
    /// In the shell's notation, such as `x >= 4` or `a + 3 <= b or y != 2`; or `contradiction`.
    std::string fact{};
    /// The constraints that gave it, as indices into `Explanation::constraints()`. Without any, it
    /// follows by the declared domains and the permanent constraints.
    std::vector<std::size_t> constraints{};
    /// The earlier steps that it used, as indices into `Explanation::steps()`.
    std::vector<std::size_t> premises{};
    /// For a conclusion, the suppositions that it closes. Its fact is their negations, joined by
    /// `or`.
    std::vector<std::size_t> discharges{};
    /// A sentence with the numbers, for a sum or a global constraint; for a search, which
    /// constraints did most of its work. May be empty.
    std::string argument{};
    /// For a sum.
    std::vector<Total> totals{};
};

/// The answer to a question. It owns its data, and outlives later changes and the model itself.
class Explanation {
public:
    [[nodiscard]] Verdict verdict() const { return verdict_; }
    [[nodiscard]] bool holds() const { return verdict_ == Verdict::Holds; }
    /// The first line of the text, which introduces the constraints or the solution.
    [[nodiscard]] std::string summary() const { return summary_; }
    /// Constraints that imply the claim, given the declared domains and the permanent constraints,
    /// in order of posting. Empty unless the claim holds.
    [[nodiscard]] std::vector<ConstraintId> constraints() const { return constraints_; }
    /// One for each of `constraints()`.
    [[nodiscard]] std::vector<Citation> citations() const { return citations_; }
    /// Whether it is proved that the claim holds and that none of the constraints can be left out.
    [[nodiscard]] bool isMinimal() const { return minimality_ == Minimality::Proved; }
    /// The solution that refutes the claim, if it is refuted.
    [[nodiscard]] std::optional<Result> solution() const { return solution_; }
    /// The reasoning, conclusion last. Empty unless the claim holds and steps were asked for.
    [[nodiscard]] std::vector<Step> steps() const { return steps_; }

    /// The constraints imply the claim with these declarations, whatever the others say. If there
    /// are no constraints, it is a minimal set, as far as time allows. Empty unless the model was
    /// read from a file or `WhyOptions::domains` was set.
    [[nodiscard]] std::vector<CitedDeclaration> declarations() const { return declarations_; }
    /// The variables of the domains among `declarations()`.
    [[nodiscard]] std::vector<IntVar> domains() const;
    /// What has no value in the constraints or declarations of a model file, each as
    /// `file:line: cause`, such as `m.mzn:3: index 5 is outside 1..4`.
    [[nodiscard]] std::vector<std::string> undefined() const { return undefined_; }

    /// Writes the answer for a person, with the user's names and labels.
    friend std::ostream& operator<<(std::ostream& out, const Explanation& explanation);

private:
    friend struct detail::ExplanationAccess;

    enum class Minimality { NotAsked, CutShort, Proved };

    Verdict verdict_ = Verdict::Unknown;
    Minimality minimality_ = Minimality::NotAsked;
    std::string summary_;
    std::vector<ConstraintId> constraints_;
    std::vector<Citation> citations_;
    std::shared_ptr<const detail::Sources> sources_;
    std::vector<Step> steps_;
    std::optional<Result> solution_;
    /// The solution as names of variables and of their values.
    std::vector<std::pair<std::string, std::string>> assignment_;
    /// The same for a person, with each set and optional variable on one line.
    std::vector<std::pair<std::string, std::string>> shownAssignment_;
    std::vector<CitedDeclaration> declarations_;
    std::vector<std::string> undefined_;
};

/// One JSON object, on one line, with the keys that docs/explaining.md lists.
std::string toJson(const Explanation& explanation);
/// A graph for Graphviz, from the constraints through the steps to the conclusion.
std::string toDot(const Explanation& explanation);

/// What a page shows beside an explanation.
struct PageOptions {
    std::string title = "Explanation";
    /// Markup that is trusted and inserted as it is, such as that of `ganttSvg`.
    std::string figure{};
    /// Plain text, below the figure.
    std::string caption{};
};

/// An HTML page that needs no other file, with the model's source and steps that fold.
std::string toHtml(const Explanation& explanation, const PageOptions& options = {});

} // namespace frond

namespace frond::detail {

template <>
inline constexpr auto firstMembers<Step> =
    std::tuple{&Step::kind, &Step::fact, &Step::constraints, &Step::premises};

} // namespace frond::detail
