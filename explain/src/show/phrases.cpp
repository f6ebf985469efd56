#include "show/phrases.hpp"

#include <array>

namespace frond::detail {

std::string placeOf(const Citation& citation) {
    return citation.file.empty() ? "" : citation.file + ':' + std::to_string(citation.line);
}

std::string shortName(const Citation& citation) {
    const std::string place = placeOf(citation);
    const std::string name = !citation.name.empty() ? citation.name
                             : place.empty()        ? citation.text
                                                    : place.substr(place.rfind('/') + 1);
    return citation.instance.empty() ? name : name + " (" + citation.instance + ')';
}

std::string titleOf(const CitedDeclaration& declaration) {
    constexpr std::array titles{"the domain of ", "the definition of ", "the value given to ",
                                "the objective"};
    return titles.at(static_cast<std::size_t>(declaration.kind)) + declaration.citation.name;
}

std::string statement(const Step& step) {
    return step.kind == Step::Kind::Supposition ? "suppose " + step.fact : step.fact;
}

std::string attribution(const Step& step, const std::vector<Citation>& citations) {
    constexpr std::size_t mostNamed = 3;
    std::string names;
    if (step.constraints.size() > mostNamed)
        names = std::to_string(step.constraints.size()) + " of these constraints";
    else
        for (const std::size_t index : step.constraints)
            names += (names.empty() ? "" : " and ") + shortName(citations[index]);
    if (step.kind == Step::Kind::Search)
        return names.empty() ? "by a search" : "by a search over " + names;
    if (step.kind == Step::Kind::Inference && names.empty() && step.premises.empty())
        return "by the declared domains and permanent constraints";
    return names.empty() ? "" : "by " + names;
}

} // namespace frond::detail
