#include "shell/session.hpp"

#include "common/interrupts.hpp"

#include <frond/logic.hpp>
#include <frond/what_if.hpp>
#include <frond/why.hpp>

#include <ostream>
#include <utility>

namespace frond::cli {
namespace {

/// Both are increasing.
std::vector<Interval> without(const std::vector<Interval>& values,
                              const std::vector<Interval>& removed) {
    std::vector<Interval> left;
    auto cut = removed.begin();
    for (Interval part : values) {
        for (; cut != removed.end() && cut->min <= part.max; ++cut) {
            if (cut->min > part.min)
                left.push_back({part.min, cut->min - 1});
            part.min = std::max(part.min, cut->max + 1);
            if (cut->max > part.max)
                break;
        }
        if (part.min <= part.max)
            left.push_back(part);
    }
    return left;
}

std::string membersIn(const Result& solution, const std::vector<Vocabulary::Member>& set) {
    std::string members;
    for (const Vocabulary::Member& each : set)
        if (solution.value(each.isIn) == 1)
            members += (members.empty() ? "" : ", ") + each.name;
    return '{' + members + '}';
}

} // namespace

Session::Session(MiniZincProblem loaded, TimeLimit timeLimit, std::ostream& out)
    : problem_(std::move(loaded)), vocabulary_(problem_.variables, problem_.constants),
      timeLimit_(timeLimit), out_(out) {
    for (const ConstraintId& id : model().constraints())
        constraints_.add(id, cite(model(), id));
    if (Domains declared = domains(); whyInfeasible(model(), {.timeLimit = timeLimit}).holds())
        beforeContradiction_ = std::move(declared);
}

Value Session::objectiveScale() const {
    const std::optional<Objective>& now = problem_.model.objective();
    const bool isLoaded = now && loadedObjective_ && now->expression.terms().size() == 1 &&
                          now->expression.terms()[0].variable.sameAs(
                              loadedObjective_->expression.terms().at(0).variable);
    return isLoaded ? problem_.objectiveScale : 1;
}

void Session::change(const Action& apply, Action revert) {
    applyAndReport(apply);
    reverts_.push_back(std::move(revert));
}

void Session::post(const std::optional<std::string>& given, const Poster& poster, Role role) {
    const std::string label = constraints_.freshLabel(given, role);
    change(
        [&] {
            const ConstraintId id = poster(label);
            constraints_.add(id, cite(model(), id), role);
            if (!given)
                out_ << "posted as " << label << '\n';
        },
        [this] {
            const ConstraintId id = constraints_.all().back();
            constraints_.removeLast(cite(model(), id));
            model().erase(id);
        });
}

void Session::undo() {
    if (reverts_.empty())
        throw Error("there is nothing to undo");
    applyAndReport(reverts_.back());
    reverts_.pop_back();
}

Session::Domains Session::domains() const {
    Domains all;
    for (const NamedVariable& each : vocabulary_.variables())
        all.push_back(each.variable.domain());
    return all;
}

void Session::applyAndReport(const Action& action) {
    Domains before = beforeContradiction_ ? *beforeContradiction_ : domains();
    action();
    before.resize(std::min(before.size(), vocabulary_.variables().size()));
    const Propagation outcome = propagate();
    if (outcome == Propagation::Contradiction) {
        beforeContradiction_ = std::move(before);
        return;
    }
    if (beforeContradiction_ && outcome == Propagation::Complete)
        out_ << "the contradiction is gone\n";
    beforeContradiction_.reset();
    reportDifferences(before);
}

void Session::reportDifferences(const Domains& before) const {
    for (std::size_t i = 0; i < before.size(); ++i) {
        const NamedVariable& each = vocabulary_.variables()[i];
        const std::vector<Interval> now = each.variable.domain();
        if (now == before[i])
            continue;
        out_ << "  " << each.name;
        if (const std::vector<Interval> lost = without(before[i], now); !lost.empty())
            out_ << " lost " << spell(each, lost) << ';';
        if (const std::vector<Interval> back = without(now, before[i]); !back.empty())
            out_ << " got back " << spell(each, back) << ';';
        out_ << " now " << spell(each, now) << '\n';
    }
}

Propagation Session::propagate() {
    const auto start = std::chrono::steady_clock::now();
    const WhyOptions options{.timeLimit = timeLimit_, .stopToken = stopOnInterrupt()};
    if (const Explanation conflict = whyInfeasible(model(), options); conflict.holds()) {
        out_ << conflict;
        return Propagation::Contradiction;
    }
    const auto spent = std::chrono::steady_clock::now() - start;
    const TimeLimit left = timeLimit_ ? TimeLimit(*timeLimit_ - spent) : std::nullopt;
    if ((!left || left->count() > 0) && !options.stopToken.stop_requested()) {
        if (!isFromFile_)
            return Propagation::Complete;
        // This has the model as written confirm the values that are gone.
        const Impact impact = whatIf(model(), allOf({}), {left, options.stopToken});
        if (impact.conflict) {
            out_ << whyInfeasible(model(), options);
            return Propagation::Contradiction;
        }
        if (impact.isExhaustive)
            return Propagation::Complete;
    }
    printStopped();
    return Propagation::Stopped;
}

void Session::printStopped() const {
    out_ << "stopped before the end, so more values may go\n";
}

void Session::printSolution(const Result& solution) const {
    std::string_view lastSet;
    for (const NamedVariable& each : vocabulary_.variables()) {
        const auto [kind, whole, member] = pieceNamed(each.name);
        const Value value = solution.value(each.variable);
        std::string shown = spell(each, {{value, value}});
        if (kind == Piece::Kind::Presence ||
            (kind == Piece::Kind::Member && std::exchange(lastSet, whole) == whole))
            continue;
        if (kind == Piece::Kind::Member)
            shown = membersIn(solution, *vocabulary_.set(whole));
        if (const auto optional = vocabulary_.optional(whole);
            kind == Piece::Kind::Content && optional && solution.value(optional->presence) == 0)
            shown = "<>";
        out_ << "  " << whole << " = " << shown << '\n';
    }
}

} // namespace frond::cli
