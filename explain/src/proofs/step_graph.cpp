#include "proofs/step_graph.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

bool isBoundStep(const StepGraph::Node& node) {
    return node.subject.isBound() && node.subject != Fact::always();
}

} // namespace

std::size_t StepGraph::add(Node node) {
    for (const std::size_t premise : std::set(node.premises))
        if (nodes_[premise].fact.empty())
            absorb(node, premise);
    // What only repeats the supposition is not a step of its own.
    if (node.constraints.empty() && node.premises.size() == 1 && !node.restates &&
        nodes_[*node.premises.begin()].fact == node.fact)
        node.fact.clear();
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
}

bool StepGraph::usesShownStep(const Node& node) const {
    return std::any_of(node.premises.begin(), node.premises.end(), [&](std::size_t premise) {
        return !nodes_[premise].fact.empty() || !nodes_[premise].premises.empty();
    });
}

void StepGraph::absorb(Node& node, std::size_t premise) const {
    const Node& other = nodes_[premise];
    node.premises.erase(premise);
    node.premises.insert(other.premises.begin(), other.premises.end());
    node.constraints.insert(other.constraints.begin(), other.constraints.end());
    if (other.kind == Step::Kind::Search)
        node.kind = Step::Kind::Search;
}

/// It is 0 for a node that the conclusion does not need.
std::vector<std::size_t> StepGraph::countUsers() const {
    std::vector<std::size_t> users(nodes_.size());
    users.back() = 1;
    for (std::size_t i = nodes_.size(); i-- > 0;)
        if (users[i] > 0)
            for (const std::size_t premise : nodes_[i].premises)
                ++users[premise];
    return users;
}

/// `x >= 3` and then `x == 3` are one step, unless that would mix the work of two constraints.
void StepGraph::mergeRestated(Node& node, const std::vector<std::size_t>& users) const {
    std::set<std::set<std::size_t>> authors;
    for (const std::size_t premise : node.premises)
        if (users[premise] > 1 || nodes_[premise].subject.var() != node.subject.var())
            return;
        else
            authors.insert(nodes_[premise].constraints);
    if (authors.size() == 1)
        for (const std::size_t premise : std::set(node.premises))
            absorb(node, premise);
}

/// A bound that is raised again and again, directly or around a short loop of other bounds, is
/// one step, if nothing else needs the stages on the way.
void StepGraph::mergeRun(Node& node, const std::vector<std::size_t>& users) const {
    if (std::vector<std::size_t> path; findRun(node, node.subject.view(), users, path))
        for (const std::size_t stage : path)
            absorb(node, stage);
}

bool StepGraph::findRun(const Node& from, View bound, const std::vector<std::size_t>& users,
                        std::vector<std::size_t>& path) const {
    constexpr std::size_t longestLoop = 8;
    if (path.size() == longestLoop)
        return false;
    for (const std::size_t premise : from.premises) {
        const Node& stage = nodes_[premise];
        if (users[premise] > 1 || !isBoundStep(stage))
            continue;
        path.push_back(premise);
        if (stage.subject.view() == bound || findRun(stage, bound, users, path))
            return true;
        path.pop_back();
    }
    return false;
}

std::vector<Step> StepGraph::steps() {
    std::vector<std::size_t> users = countUsers();
    for (Node& node : nodes_) {
        if (node.restates)
            mergeRestated(node, users);
        else if (isBoundStep(node))
            mergeRun(node, users);
    }

    users = countUsers();
    std::vector<Step> steps;
    std::vector<std::size_t> stepOf(nodes_.size());
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (users[i] == 0)
            continue;
        const Node& node = nodes_[i];
        Step step{node.kind, node.fact, {node.constraints.begin(), node.constraints.end()}};
        for (const std::size_t premise : node.premises)
            step.premises.push_back(stepOf[premise]);
        stepOf[i] = steps.size();
        steps.push_back(std::move(step));
    }
    return steps;
}

} // namespace frond::detail
