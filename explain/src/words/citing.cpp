#include "words/citing.hpp"

#include "model/access.hpp"
#include "model/model_state.hpp"
#include "words/glossary.hpp"

namespace frond::detail {

void setCitation(Model& model, const ConstraintId& id, Citation citation) {
    Access::state(model).glossary->passages[Access::serial(id)] = {std::move(citation)};
}

} // namespace frond::detail
