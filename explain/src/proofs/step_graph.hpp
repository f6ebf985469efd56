#pragma once

#include "store/fact.hpp"

#include <frond/explanation.hpp>

#include <set>

namespace frond::detail {

/// Every inference behind a conclusion, and the rules that boil them down to a few steps.
class StepGraph {
public:
    struct Node {
        Step::Kind kind = Step::Kind::Inference;
        /// Empty for a node that is not shown, but folded into those that use it.
        std::string fact{};
        /// What it says, if that is a fact about one of the user's variables.
        Fact subject = Fact::always();
        /// It only sums up its premises about the same variable.
        bool restates = false;
        std::set<std::size_t> constraints{};
        /// Earlier nodes.
        std::set<std::size_t> premises{};
    };

    /// Returns its index. The last node is the conclusion.
    std::size_t add(Node node);
    const Node& operator[](std::size_t index) const { return nodes_[index]; }
    [[nodiscard]] bool usesShownStep(const Node& node) const;
    /// The shown nodes that the conclusion needs, with runs of small steps merged. Call it once.
    std::vector<Step> steps();

private:
    /// Replaces a premise of a node by what that premise rests on.
    void absorb(Node& node, std::size_t premise) const;
    [[nodiscard]] std::vector<std::size_t> countUsers() const;
    void mergeRestated(Node& node, const std::vector<std::size_t>& users) const;
    void mergeRun(Node& node, const std::vector<std::size_t>& users) const;
    bool findRun(const Node& from, View bound, const std::vector<std::size_t>& users,
                 std::vector<std::size_t>& path) const;

    /// All premises are shown nodes.
    std::vector<Node> nodes_;
};

} // namespace frond::detail
