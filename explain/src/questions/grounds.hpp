#pragma once

#include "inquiry/inquiry.hpp"

#include <frond/explanation.hpp>

namespace frond::detail {

/// Adds the declarations by which no solution of `core` meets `supposed`. A model that was not read
/// from a file gets them only if `isAskedFor`.
void addGrounds(Explanation& explanation, Inquiry& inquiry, const Owners& core,
                const std::optional<Constraint>& supposed, bool isAskedFor = false);

} // namespace frond::detail
