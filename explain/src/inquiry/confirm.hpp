// What a question asks of a model's referee (calls/referee.hpp) before it answers. Each returns
// false if the limits end it, and throws `Overruled`. Without a referee they are true at once.
#pragma once

#include "inquiry/inquiry.hpp"

namespace frond::detail {

/// That no solution of the constraints meets `supposed`, which names no hidden variable.
bool confirmConflict(Inquiry& inquiry, const Owners& constraints,
                     const std::optional<Constraint>& supposed);

/// That none of a core's constraints can be left out, under the inquiry's supposition.
bool confirmMinimal(Inquiry& inquiry, const Owners& core);

/// That propagation has removed no value that a solution has.
bool confirmDomains(Inquiry& inquiry, const Owners& constraints,
                    const std::optional<Constraint>& supposed);

} // namespace frond::detail
