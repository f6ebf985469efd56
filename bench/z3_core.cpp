#include "deadline_shop.hpp"

#include <z3++.h>

#include <string>

namespace frond::bench {

std::optional<std::size_t> z3CoreSize(const DeadlineShop& shop, double seconds) {
    z3::context context;
    z3::solver solver(context);
    solver.set("core.minimize", true);
    solver.set("timeout", static_cast<unsigned>(1000 * seconds));
    z3::expr_vector switches(context);
    const auto newSwitch = [&] {
        switches.push_back(context.bool_const(("on" + std::to_string(switches.size())).c_str()));
        return switches.back();
    };

    std::vector<z3::expr> starts;
    const auto end = [&](std::size_t task) {
        return starts[task] + context.int_val(shop.times[task]);
    };
    const z3::expr deadline = newSwitch();
    for (std::size_t task = 0; task < shop.times.size(); ++task) {
        starts.push_back(context.int_const(("start" + std::to_string(task)).c_str()));
        solver.add(starts[task] >= 0 && end(task) <= context.int_val(shop.horizon));
        solver.add(z3::implies(deadline, end(task) <= context.int_val(shop.deadline)));
    }
    for (const std::vector<std::size_t>& tasks : shop.resources) {
        const z3::expr on = newSwitch();
        for (const std::size_t a : tasks)
            for (const std::size_t b : tasks)
                if (a < b)
                    solver.add(z3::implies(on, end(a) <= starts[b] || end(b) <= starts[a]));
    }
    if (solver.check(switches) != z3::unsat)
        return std::nullopt;
    return solver.unsat_core().size();
}

} // namespace frond::bench
