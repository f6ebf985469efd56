// The compiler simplifies each constraint by all the others: it fixes and merges variables, and
// takes a subexpression for true because another constraint asserts it. No map from flat
// constraints back to the source can undo that. So each constraint is put under a switch before it
// is compiled:
//
//     constraint forall(i in S)(x[i] < 3);
//     constraint forall(i in S)(frond_on(0, ["", "i = \(i)"]) -> (x[i] < 3));
//
// All that comes out is then true whichever switches are on, and can be permanent; the side
// condition of a shared `x div y` lands under the switch of each use. To post a constraint of the
// source is to turn its switch on. minizinc/solver/frond/frond_explain.mzn has the other half.
#pragma once

#include "source/tokens.hpp"

#include <frond/explanation.hpp>

#include <functional>
#include <set>

namespace frond::detail::minizinc {

/// What the files of one model have in common.
struct Outline {
    /// By the number that `frond_on` gets: the text, file and line of what it switches.
    std::vector<Citation> sites;
    std::size_t declarations = 0;
};

struct Rewritten {
    /// Each line is where it was.
    std::string text;
    /// The lines on which constraint items start.
    std::set<std::size_t> constraintLines;
};

/// Gives the file to include in place of the one named.
using Redirect = std::function<std::string(const std::string&)>;

/// Only redirects the includes.
std::string redirected(const Source& source, const Redirect& redirect);

/// Also adds switches, but not to items that start on a line of `permanent`, and constraints that
/// carry the variables' names.
Rewritten rewritten(const Source& source, const Redirect& redirect,
                    const std::set<std::size_t>& permanent, Outline& outline);

} // namespace frond::detail::minizinc
