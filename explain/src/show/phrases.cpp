#include "show/phrases.hpp"

#include <algorithm>
#include <array>

namespace frond::detail {

std::string titleOf(const CitedDeclaration& declaration) {
    constexpr std::array titles{"the domain of ", "the definition of ", "the value given to ",
                                "the objective"};
    return titles.at(static_cast<std::size_t>(declaration.kind)) + declaration.citation.name;
}

std::string statement(const Step& step) {
    return step.kind == Step::Kind::Supposition ? "suppose " + step.fact : step.fact;
}

std::string attribution(const Step& step, const std::vector<Passage>& passages) {
    const std::string names = titleOf(passages, step.constraints);
    if (step.kind == Step::Kind::Conclusion)
        return "closing " + numbersOf(step.discharges);
    if (step.kind == Step::Kind::Search)
        return names.empty() ? "by a search" : "by a search over " + names;
    // Where there are totals, the argument names the constraints.
    if (step.kind == Step::Kind::Sum)
        return names.empty() || step.argument.ends_with(" missing") ? "by a sum"
                                                                    : "by a sum over " + names;
    if (step.kind == Step::Kind::Inference && names.empty() && step.premises.empty())
        return "by the declared domains and permanent constraints";
    return names.empty() ? "" : "by " + names;
}

std::vector<std::string> argumentLines(const Step& step) {
    std::vector<std::string> lines;
    for (std::string_view rest = step.argument; !rest.empty();) {
        const std::size_t end =
            step.totals.empty() ? rest.size() : std::min(rest.find("; "), rest.size());
        lines.emplace_back(rest.substr(0, end));
        rest.remove_prefix(std::min(end + 2, rest.size()));
    }
    return lines;
}

std::string numbersOf(const std::vector<std::size_t>& steps) {
    constexpr std::size_t longest = 40;
    std::string text;
    for (std::size_t first = 0; first < steps.size(); ++first) {
        if (text.size() > longest)
            return text + " and " + std::to_string(steps.size() - first) + " more";
        std::size_t last = first;
        while (last + 1 < steps.size() && steps[last + 1] == steps[last] + 1)
            ++last;
        text += (first == 0 ? "" : ", ") + std::to_string(steps[first] + 1);
        if (last >= first + 2)
            text += '-' + std::to_string(steps[first = last] + 1);
    }
    return text;
}

} // namespace frond::detail
