#pragma once

#include "store/fact.hpp"

#include <frond/explanation.hpp>

namespace frond::detail {

inline constexpr const char* contradiction = "contradiction";

/// Adds to a sorted list without repeats.
void insertAll(std::vector<std::size_t>& into, const std::vector<std::size_t>& more);

/// Every inference behind a conclusion, and the rules that boil them down to a few steps.
class StepGraph {
public:
    struct Node {
        /// With no `fact` it is not shown, but folded into those that use it. Its lists are sorted.
        Step step;
        /// What it says, if that is a fact about one of the user's variables.
        Fact subject = Fact::always();
        /// It only sums up its premises about the same variable.
        bool restates = false;
        /// It comes straight from a clause, as `x >= 4` does from posting just that.
        bool quotes = false;
    };

    /// How much is merged. Each level includes those before it.
    enum class Brevity {
        Runs,   ///< A bound that is raised again and again.
        Chains, ///< What only restates a constraint, and what one constraint does in a row.
        Trees,  ///< Each inference that is used once.
        Lemmas, ///< Each inference.
    };

    /// Returns its index. The last node is the conclusion.
    std::size_t add(Node node);
    const Step& operator[](std::size_t index) const { return nodes_[index].step; }
    [[nodiscard]] bool usesShownStep(const Step& step) const;
    /// Merges, and gives the shown nodes that the conclusion needs.
    std::vector<Step> steps(Brevity brevity);

private:
    /// Replaces a premise of a step by what that premise rests on.
    void absorb(Step& step, std::size_t premise) const;
    [[nodiscard]] std::vector<std::size_t> countUsers() const;
    void mergeRestated(Node& node, const std::vector<std::size_t>& users) const;
    void mergeRun(Node& node, const std::vector<std::size_t>& users) const;
    bool findRun(const Node& from, View bound, const std::vector<std::size_t>& users,
                 std::vector<std::size_t>& path) const;
    static bool isAbsorbed(const Step& user, const Node& used, std::size_t users, Brevity brevity);

    /// All premises are shown nodes.
    std::vector<Node> nodes_;
};

} // namespace frond::detail
