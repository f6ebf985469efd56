#include "show/outline.hpp"

#include "quote.hpp"

#include <algorithm>
#include <ostream>
#include <set>

namespace frond::detail {

namespace {

/// The steps outside the cases that a step rests on, directly or through its cases.
std::vector<std::size_t> outerPremises(std::size_t index, const std::vector<Step>& steps,
                                       const std::vector<bool>& isInside) {
    std::set<std::size_t> seen;
    std::vector<std::size_t> outer;
    for (std::vector<std::size_t> stack{index}; !stack.empty();) {
        const Step& step = steps[stack.back()];
        stack.pop_back();
        for (const std::size_t premise : step.premises)
            if (seen.insert(premise).second)
                (isInside[premise] ? stack : outer).push_back(premise);
    }
    std::sort(outer.begin(), outer.end());
    return outer;
}

/// Breadth first from the end, as far as the lines go.
std::set<std::size_t> mainSteps(const std::vector<Step>& steps, const std::vector<bool>& isInside,
                                std::size_t lines) {
    std::vector<std::size_t> queue{steps.size() - 1, 0};
    if (steps.front().kind != Step::Kind::Supposition || isInside.front())
        queue.pop_back();
    std::set<std::size_t> chosen;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const std::size_t needed = 1 + argumentLines(steps[queue[next]]).size();
        if ((needed > lines && !chosen.empty()) || !chosen.insert(queue[next]).second)
            continue;
        lines -= std::min(needed, lines);
        const std::vector<std::size_t> premises = outerPremises(queue[next], steps, isInside);
        queue.insert(queue.end(), premises.rbegin(), premises.rend());
    }
    return chosen;
}

/// Where the steps end that are drawn as `first` is: by the same constraints from the same
/// premises. Fewer than three are not worth folding.
std::size_t endOfRun(const std::vector<Step>& steps, std::size_t first) {
    const auto isAlike = [&](const Step& step) {
        return step.kind == Step::Kind::Inference && step.argument.empty() &&
               step.constraints == steps[first].constraints &&
               step.premises == steps[first].premises;
    };
    std::size_t end = first;
    while (end + 1 < steps.size() && isAlike(steps[end]))
        ++end;
    return end >= first + 3 ? end : first + 1;
}

/// The facts of a run, on one line.
std::string statementOf(const std::vector<Step>& steps, std::size_t first, std::size_t end) {
    constexpr std::size_t roomForFirst = 60;
    std::string text;
    std::size_t next = first;
    for (; next + 1 < end && (text.size() < roomForFirst || next + 2 == end); ++next)
        text += steps[next].fact + ", ";
    return text + (next + 1 < end ? "..., " : "") + statement(steps[end - 1]);
}

void writeSteps(std::ostream& out, const std::vector<Step>& steps, std::size_t first,
                std::size_t end, const std::string& how, const std::vector<std::size_t>& premises,
                bool isIndented) {
    constexpr std::size_t longestFact = 160;
    std::string grounds = how;
    if (!premises.empty())
        grounds += (grounds.empty() ? "from " : ", from ") + numbersOf(premises);
    const std::string margin = "  " + std::to_string(first + 1) +
                               (end > first + 1 ? '-' + std::to_string(end) : "") +
                               (isIndented ? ".   " : ". ");
    out << margin << shortened(statementOf(steps, first, end), longestFact)
        << (grounds.empty() ? "" : "  [" + grounds + ']') << '\n';
    for (const std::string& line : argumentLines(steps[first]))
        out << std::string(margin.size() + 2, ' ') << line << '\n';
}

} // namespace

std::vector<bool> insideCases(const std::vector<Step>& steps) {
    std::vector<bool> isInside(steps.size());
    for (std::size_t i = 0; i + 1 < steps.size(); ++i)
        for (const std::size_t supposition : steps[i].discharges)
            isInside[supposition] = true;
    for (std::size_t i = 0; i < steps.size(); ++i)
        for (const std::size_t premise : steps[i].premises)
            isInside[i] =
                isInside[i] || (isInside[premise] && steps[i].kind != Step::Kind::Conclusion);
    return isInside;
}

void writeOutline(std::ostream& out, const std::vector<Step>& steps,
                  const std::vector<Passage>& passages, std::size_t mostLines) {
    const std::vector<bool> isInside = insideCases(steps);
    std::size_t lines = 1;
    for (std::size_t i = 0; i < steps.size(); i = endOfRun(steps, i))
        lines += 1 + argumentLines(steps[i]).size();
    if (lines <= mostLines) {
        out << "Step by step:\n";
        for (std::size_t i = 0; i < steps.size(); i = endOfRun(steps, i))
            writeSteps(out, steps, i, endOfRun(steps, i), attribution(steps[i], passages),
                       steps[i].premises, isInside[i]);
        return;
    }

    // Few read more than this of an outline.
    const std::set<std::size_t> chosen = mainSteps(steps, isInside, mostLines / 2);
    out << "Step by step, the last " << chosen.size() << " main ones of " << steps.size()
        << " (JSON and the page have all):\n";
    for (const std::size_t i : chosen) {
        const bool isLemma =
            steps[i].kind == Step::Kind::Conclusion && isInside[steps[i].premises.front()];
        const std::string how = isLemma ? "shown by the case at " +
                                              std::to_string(steps[i].discharges.front() + 1) +
                                              '-' + std::to_string(i)
                                        : attribution(steps[i], passages);
        writeSteps(out, steps, i, i + 1, how, outerPremises(i, steps, isInside), false);
    }
}

} // namespace frond::detail
