#include "proofs/step_graph.hpp"

#include <algorithm>
#include <iterator>
#include <set>

namespace frond::detail {

namespace {

using Indices = std::vector<std::size_t>;

bool isPlain(const Step& step) {
    return step.kind == Step::Kind::Inference;
}

bool isBoundStep(const StepGraph::Node& node) {
    return isPlain(node.step) && node.subject.isBound() && node.subject != Fact::always();
}

} // namespace

void insertAll(Indices& into, const Indices& more) {
    Indices all;
    std::set_union(into.begin(), into.end(), more.begin(), more.end(), std::back_inserter(all));
    into = std::move(all);
}

std::size_t StepGraph::add(Node node) {
    Step& step = node.step;
    for (const std::size_t premise : Indices(step.premises))
        if (nodes_[premise].step.fact.empty())
            absorb(step, premise);
    // What only repeats a supposition or a lemma is not a step of its own.
    if (isPlain(step) && step.constraints.empty() && step.premises.size() == 1)
        if (const Step& source = nodes_[step.premises.front()].step;
            source.fact == step.fact && (!node.restates || source.kind == Step::Kind::Supposition))
            step.fact.clear();
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
}

bool StepGraph::usesShownStep(const Step& step) const {
    return std::any_of(step.premises.begin(), step.premises.end(), [&](std::size_t premise) {
        return !nodes_[premise].step.fact.empty() || !nodes_[premise].step.premises.empty();
    });
}

void StepGraph::absorb(Step& step, std::size_t premise) const {
    const Step& other = nodes_[premise].step;
    std::erase(step.premises, premise);
    insertAll(step.premises, other.premises);
    insertAll(step.constraints, other.constraints);
    if (other.kind == Step::Kind::Search)
        step.kind = Step::Kind::Search;
    // An argument about hidden variables is all that the reader gets of them.
    if (other.fact.empty() && step.argument.empty() && step.fact == contradiction)
        step.argument = other.argument;
}

/// It is 0 for a node that the conclusion does not need.
Indices StepGraph::countUsers() const {
    Indices users(nodes_.size());
    users.back() = 1;
    for (std::size_t i = nodes_.size(); i-- > 0;)
        for (const Indices* list : {&nodes_[i].step.premises, &nodes_[i].step.discharges})
            for (const std::size_t used : *list)
                users[used] += users[i] > 0 ? 1 : 0;
    return users;
}

/// `x >= 3` and then `x == 3` are one step, unless that would mix the work of two constraints.
void StepGraph::mergeRestated(Node& node, const Indices& users) const {
    std::set<Indices> authors;
    for (const std::size_t premise : node.step.premises) {
        const Node& part = nodes_[premise];
        if (users[premise] > 1 || part.subject.var() != node.subject.var() ||
            part.step.kind == Step::Kind::Supposition || part.step.kind == Step::Kind::Conclusion ||
            part.step.kind == Step::Kind::Sum)
            return;
        authors.insert(part.step.constraints);
    }
    if (authors.size() != 1)
        return;
    for (const std::size_t premise : Indices(node.step.premises)) {
        node.step.argument = nodes_[premise].step.argument;
        node.quotes = nodes_[premise].quotes;
        absorb(node.step, premise);
    }
}

/// A bound that is raised again and again, directly or around a short loop of other bounds, is
/// one step, if nothing else needs the stages on the way.
void StepGraph::mergeRun(Node& node, const Indices& users) const {
    if (Indices path; findRun(node, node.subject.view(), users, path))
        for (const std::size_t stage : path)
            absorb(node.step, stage);
}

bool StepGraph::findRun(const Node& from, View bound, const Indices& users, Indices& path) const {
    constexpr std::size_t longestLoop = 8;
    if (path.size() == longestLoop)
        return false;
    for (const std::size_t premise : from.step.premises) {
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

bool StepGraph::isAbsorbed(const Step& user, const Node& used, std::size_t users, Brevity brevity) {
    const Step& premise = used.step;
    constexpr std::size_t mostPremises = 6;
    if (!isPlain(premise) || user.kind == Step::Kind::Conclusion)
        return false;
    if (brevity == Brevity::Lemmas || (brevity == Brevity::Trees && users == 1))
        return true;
    if (!premise.argument.empty())
        return false;
    const bool onlyRestates =
        used.quotes && premise.premises.empty() && premise.constraints.size() <= 1;
    const bool isSameWork =
        users == 1 && isPlain(user) && user.argument.empty() &&
        user.premises.size() + premise.premises.size() <= mostPremises + 1 &&
        (premise.constraints == user.constraints || premise.constraints.empty());
    return onlyRestates || isSameWork;
}

std::vector<Step> StepGraph::steps(Brevity brevity) {
    Indices users = countUsers();
    for (Node& node : nodes_) {
        if (node.restates)
            mergeRestated(node, users);
        else if (isBoundStep(node))
            mergeRun(node, users);
    }
    users = countUsers();
    for (std::size_t i = 0; i < nodes_.size() && brevity != Brevity::Runs; ++i) {
        Step& step = nodes_[i].step;
        for (const std::size_t premise : users[i] > 0 ? Indices(step.premises) : Indices())
            if (isAbsorbed(step, nodes_[premise], users[premise], brevity))
                absorb(step, premise);
    }

    users = countUsers();
    std::vector<Step> steps;
    Indices stepOf(nodes_.size());
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (users[i] == 0)
            continue;
        stepOf[i] = steps.size();
        Step& step = steps.emplace_back(nodes_[i].step);
        for (Indices* list : {&step.premises, &step.discharges})
            for (std::size_t& index : *list)
                index = stepOf[index];
    }
    return steps;
}

} // namespace frond::detail
