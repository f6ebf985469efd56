#pragma once

#include "inquiry/inquiry.hpp"

namespace frond::detail {

/// Makes a core minimal under the inquiry's supposition. With `preferred` constraints, it first
/// keeps only the others that are needed beside all of those, and then the preferred ones that are
/// needed beside what it kept (Junker 2004). Returns whether it is proved minimal.
bool shrinkPreferring(Inquiry& inquiry, Core& core, const Owners& preferred);

/// The same in a scratch model that holds only those constraints and `supposed`, so that the cost
/// follows the conflict and not the model. Nothing if more than that could matter, or if the model
/// is hardly larger: then what it has learned is worth more.
std::optional<bool> shrinkInExcerpt(Inquiry& inquiry, Core& core, const Owners& preferred,
                                    const std::optional<Constraint>& supposed);

} // namespace frond::detail
