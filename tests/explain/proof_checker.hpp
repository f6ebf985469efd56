#pragma once

// Verifies a proof from its text alone, by brute force. It shares no code with the solver.

#include "support/oracle.hpp"

#include <frond/explanation.hpp>

namespace frond::test {

/// The first fault of a proof of `claim`, or nothing. The variables are `x0`, `x1`, ..., and
/// `rules` are the plain definitions of the constraints that the steps refer to.
std::string faultOfProof(const std::vector<Step>& steps, const Domains& domains,
                         const std::vector<Rule>& rules, const std::string& claim);

/// A supposition that another of the same case and variables implies, or nothing.
std::string repeatedSupposition(const std::vector<Step>& steps, const Domains& domains);

} // namespace frond::test
