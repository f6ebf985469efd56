#include "words/wording.hpp"

#include "words/glossary.hpp"

namespace frond {

using namespace detail;

void detail::setCitation(Model& model, const ConstraintId& id, Citation citation) {
    Access::state(model).glossary->citations[Access::serial(id)] = std::move(citation);
}

void detail::setAuxiliary(Model& model, const IntVar& variable, bool isAuxiliary) {
    ModelState& state = Access::state(model);
    if (isAuxiliary)
        state.glossary->auxiliary.insert(state.view(variable).var());
    else
        state.glossary->auxiliary.erase(state.view(variable).var());
}

Citation Wording::citation(Owner owner) const {
    const Posting& posting = engine_->postings()[owner];
    if (const auto found = glossary_->citations.find(posting.serial);
        found != glossary_->citations.end())
        return found->second;
    return {.name = posting.label, .text = posting.definition->text()};
}

Citation cite(const Model& model, const ConstraintId& id) {
    ModelState& state = Access::state(model);
    const Owner owner = state.owner(id);
    if (owner == permanentOwner)
        throw Error("the text of a permanent constraint is not kept");
    return Wording(state).citation(owner);
}

} // namespace frond
