// One call for each literal that all solutions so far share, with the phases set against those
// literals, so that each solution rules out many (Janota, Lynce and Marques-Silva 2015).

#include "backbone.hpp"

#include <cadical.hpp>

#include <memory>
#include <stdexcept>

namespace frond::bench {

Backbone cadicalBackbone(const std::string& path) {
    const auto solver = std::make_shared<CaDiCaL::Solver>();
    solver->set("quiet", 1);
    solver->set("lucky", 0); // It would ignore the phases.
    int count = 0;
    if (const char* error = solver->read_dimacs(path.c_str(), count))
        throw std::runtime_error(error);
    for (int var = 1; var <= count; ++var)
        solver->freeze(var);
    return [solver, count](const std::vector<int>& picks) {
        const auto isSatisfiable = [&] {
            for (const int literal : picks)
                solver->assume(literal);
            return solver->solve() == 10;
        };
        std::vector<int> signs(count);
        const auto readSolution = [&](bool isFirst) {
            for (int var = 1; var <= count; ++var) {
                int& sign = signs[var - 1];
                const int now = solver->val(var) > 0 ? 1 : -1;
                sign = isFirst || sign == now ? now : 0;
            }
            for (int var = 1; var <= count; ++var)
                signs[var - 1] == 0 ? solver->unphase(var) : solver->phase(-signs[var - 1] * var);
        };
        isSatisfiable();
        readSolution(true);
        for (int var = 1; var <= count; ++var) {
            if (signs[var - 1] == 0 || solver->fixed(var) != 0)
                continue;
            solver->assume(-signs[var - 1] * var);
            if (isSatisfiable())
                readSolution(false);
        }
        return signs;
    };
}

} // namespace frond::bench
