#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Raises the bound of an objective that is a sum (Gange et al. 2020). Its terms become charges,
/// like those of soft constraints, and `CoreSearch` rewrites their total. If that closes much of
/// the gap, the complete search gets the rewritten sum too (Berg, Demirović and Stuckey 2019).
/// It leaves nothing in the model.
std::unique_ptr<Contributor> makeObjectiveCores();

} // namespace frond::detail
