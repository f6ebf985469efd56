#pragma once

#include "table/tuples.hpp"

namespace frond::detail {

/// Rule: a value goes when none of its partners in the other variable is left. Partners are
/// bitsets, and the word that last held one is remembered, as AC3.1|DC-2i remembers supports
/// (Barták and Surynek 2005). That is a guess, checked on use, so retraction need not mend it.
/// Consistency: domain, among the values of the columns.
/// Explanation: each partner is gone.
/// Cost: linear in the two columns while the remembered words hold; a bit for each pair of values.
///
/// The rows are the allowed pairs, or the forbidden ones. In that case the columns must list all
/// declared values.
std::unique_ptr<Filter> makeBinaryTable(Tuples tuples, bool rowsAreAllowed);

} // namespace frond::detail
