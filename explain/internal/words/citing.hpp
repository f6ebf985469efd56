#pragma once

#include <frond/explanation.hpp>

namespace frond::detail {

/// Makes answers cite a constraint in the words of its file. It is for readers that need no more of
/// the `Glossary`, and so need not see the kernel.
void setCitation(Model& model, const ConstraintId& id, Citation citation);

} // namespace frond::detail
