#pragma once

#include "source/sites.hpp"

namespace frond::detail::minizinc {

/// If the text of a site compares variables with a constant that is safe to evaluate: a sum of
/// products of numbers, integer parameters and the site's `parameters`.
std::optional<Site::Bound> boundOf(const Outline& outline, const Site& site, Span text);

} // namespace frond::detail::minizinc
