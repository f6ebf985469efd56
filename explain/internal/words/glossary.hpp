#pragma once

// How a loader gives a model the words of its file.

#include <frond/explanation.hpp>

namespace frond::detail {

/// Answers show the constraint as this.
void setCitation(Model& model, const ConstraintId& id, Citation citation);
/// Answers hide a variable that a compiler made up.
void setAuxiliary(Model& model, const IntVar& variable, bool isAuxiliary = true);

} // namespace frond::detail
