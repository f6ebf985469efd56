#pragma once

#include "problem/judge.hpp"
#include "words/glossary.hpp"

namespace frond::detail::minizinc {

/// What the conflict that the judge has just confirmed rests on, beside its constraints.
Grounds findGrounds(const Judge& judge, const std::vector<Owner>& core,
                    const std::optional<Constraint>& supposed, const Limits& limits);

} // namespace frond::detail::minizinc
