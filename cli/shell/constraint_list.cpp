#include "shell/constraint_list.hpp"

#include <frond/error.hpp>

namespace frond::cli {

void ConstraintList::add(const ConstraintId& id, const Citation& citation, Role role) {
    ids_.push_back(id);
    if (role == Role::Pick)
        picks_.push_back(id);
    for (const std::string& name : namesOfLast(citation))
        if (std::vector<ConstraintId>& ids = byName_[name]; ids.empty() || ids.back() != id)
            ids.push_back(id);
}

void ConstraintList::removeLast(const Citation& citation) {
    for (const std::string& name : namesOfLast(citation))
        std::erase(byName_[name], ids_.back());
    std::erase(picks_, ids_.back());
    ids_.pop_back();
}

std::vector<ConstraintId> ConstraintList::called(std::string_view text) const {
    const auto found = byName_.find(std::string(text));
    return found == byName_.end() ? std::vector<ConstraintId>() : found->second;
}

std::string ConstraintList::freshLabel(const std::optional<std::string>& label, Role role) const {
    if (label && !called(*label).empty())
        throw Error("there is already a constraint '" + *label + "'");
    if (label)
        return *label;
    const bool isPick = role == Role::Pick;
    for (std::size_t number = (isPick ? picks_ : ids_).size() + 1;; ++number)
        if (std::string name = (isPick ? "pick" : "c") + std::to_string(number);
            called(name).empty())
            return name;
}

std::vector<std::string> ConstraintList::namesOfLast(const Citation& citation) const {
    std::vector<std::string> names;
    if (!citation.name.empty())
        names = {citation.name, '"' + citation.name + '"'};
    if (!citation.file.empty())
        names.push_back(citation.file + ':' + std::to_string(citation.line));
    for (std::size_t i = citation.instance.empty() ? 0 : names.size(); i > 0; --i)
        names.push_back(names[i - 1] + " with " + citation.instance);
    names.push_back('#' + std::to_string(ids_.size()));
    return names;
}

} // namespace frond::cli
