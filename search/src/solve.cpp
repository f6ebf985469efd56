#include "search.hpp"

namespace frond {

using namespace detail;

Result solve(Model& model, const SolveOptions& options) {
    const Exclusive state(model);
    const Limits limits(options.timeLimit, options.stopToken);
    Purpose purpose;
    if (state->objective)
        purpose.goal = goalOf(*state, *state->objective);
    return search(*state, purpose, options, limits);
}

Result enumerate(Model& model, const SolveOptions& options) {
    const Exclusive state(model);
    return search(*state, {.enumerates = true}, options,
                  Limits(options.timeLimit, options.stopToken));
}

} // namespace frond
