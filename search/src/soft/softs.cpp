#include "soft/softs.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

bool isErased(const ModelState& state, const Soft& soft) {
    return !state.engine.postings().isCurrent({Access::owner(soft.id), Access::serial(soft.id)});
}

} // namespace

Soft& Softs::find(const ModelState& state, const ConstraintId& id) {
    const Owner owner = state.owner(id);
    const auto found =
        std::partition_point(all_.begin(), all_.end(), [&](auto& soft) { return soft.id < id; });
    if (found == all_.end() || found->id != id)
        throw Error(std::string("\"")
                        .append(state.engine.postings().describe(owner))
                        .append("\" is not a soft constraint"));
    return *found;
}

std::vector<const Soft*> Softs::posted(const ModelState& state) const {
    std::vector<const Soft*> softs;
    for (const Soft& soft : all_)
        if (!isErased(state, soft) && state.engine.postings().isPosted(Access::owner(soft.id)) &&
            (!focus_ || focus_(soft)))
            softs.push_back(&soft);
    return softs;
}

void Softs::sweep(ModelState& state) {
    std::erase_if(all_, [&](const Soft& soft) {
        if (!isErased(state, soft))
            return false;
        state.engine.variables().release(soft.grade.var());
        return true;
    });
}

} // namespace frond::detail
