// Random problems that have solutions, with and without the repair that looks for a first one.
//
//     first_solution SECONDS

#include <frond/frond.hpp>

#include <functional>
#include <iostream>
#include <random>

using namespace frond;

namespace {

using Below = std::function<int(int)>;

std::vector<IntVar> variables(Model& model, int count, Value most) {
    std::vector<IntVar> all;
    while (std::ssize(all) < count)
        all.push_back(model.intVar(0, most));
    return all;
}

/// Four clauses of three for each variable, which is a little below the threshold.
void postClauses(Model& model, const Below& below) {
    constexpr int count = 2000;
    const std::vector<IntVar> x = variables(model, count, 1);
    const auto literal = [&] {
        const IntVar& variable = x[below(count)];
        return variable == below(2);
    };
    for (int clause = 0; clause < 4 * count; ++clause)
        model.post(anyOf({literal(), literal(), literal()}));
}

void postColouring(Model& model, const Below& below) {
    constexpr int count = 1000;
    const std::vector<IntVar> colour = variables(model, count, 4);
    for (int edge = 0; edge < 23 * count / 4; ++edge)
        if (const int a = below(count), b = below(count); a != b)
            model.post(colour[a] != colour[b]);
}

/// The capacities are those that a hidden assignment uses, and a hundredth more.
void postAssignment(Model& model, const Below& below) {
    constexpr int agents = 20;
    const std::vector<IntVar> agentOf = variables(model, 300, agents - 1);
    std::vector<LinearExpr> loads(2 * agents);
    std::vector<Value> capacities(loads.size());
    for (const IntVar& job : agentOf) {
        const int hidden = below(agents);
        for (int load = 0; load < 2 * agents; ++load) {
            const Value weight = load / 2 == hidden ? 5 + below(30) : 5 + below(60);
            loads[load] += weight * howMany({job == load / 2});
            capacities[load] += load / 2 == hidden ? weight : 0;
        }
    }
    for (std::size_t load = 0; load < loads.size(); ++load)
        model.post(loads[load] <= capacities[load] * 101 / 100);
}

/// Sums of ten Booleans, each within one of what a hidden assignment gives.
void postCounts(Model& model, const Below& below) {
    constexpr int count = 1000;
    const std::vector<IntVar> x = variables(model, count, 1);
    for (int row = 0; row < count; ++row) {
        LinearExpr total;
        Value hidden = 0;
        for (int term = 0; term < 10; ++term) {
            const int index = below(count);
            total += x[index];
            hidden += index * index / 7 % 2;
        }
        model.post(total >= hidden - 1 && total <= hidden + 1);
    }
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 2)
        throw Error("usage: first_solution SECONDS");
    const std::chrono::duration<double> limit(std::stod(argv[1]));
    for (const auto& [name, post] :
         {std::pair("clauses", &postClauses), std::pair("colouring", &postColouring),
          std::pair("assignment", &postAssignment), std::pair("counts", &postCounts)}) {
        for (const bool repairs : {false, true}) {
            std::mt19937 random(1);
            Model model;
            post(model, [&](int count) { return static_cast<int>(random() % count); });
            const Result result = solve(model, {.timeLimit = limit, .turns = {.repair = repairs}});
            std::cout << name << (repairs ? ", with repair: " : ", without: ") << result.status()
                      << " after " << result.stats().time.count() << " s\n"
                      << std::flush;
        }
    }
} catch (const std::exception& error) {
    std::cerr << "first_solution: " << error.what() << '\n';
    return 2;
}
