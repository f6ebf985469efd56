// The experiment of Verfaillie and Schiex: problems of 15 variables with 6 to 16 values, over a
// grid of connectivity and tightness. Each cell has 5 problems, and each problem 10 changes that
// add or remove a share of its constraints. A cell shows the mean number of decisions and the mean
// distance between successive solutions.
//
// Usage: reuse_grid [SHARE]      (default: 0.04)

#include "binary_problem.hpp"
#include "timing.hpp"

#include <cstdio>
#include <cstdlib>
#include <map>

using namespace frond;
using namespace frond::bench;

namespace {

constexpr NamedStrategy methods[] = {
    {"cbj", Strategy::Cbj},
    {"dbt", Strategy::Dbt},
    {"mac-dbt", Strategy::MacDbt},
    {"heuristic-repair", Strategy::HeuristicRepair},
    {"local-changes", Strategy::LocalChanges},
    {"learning", Strategy::Learning},
};

class ChangingProblem {
public:
    ChangingProblem(double connectivity, double tightness, std::uint64_t seed)
        : random_(seed), tightness_(tightness), free_(pairsBelow(variableCount)) {
        while (sizes_.size() < variableCount) {
            sizes_.push_back(6 + static_cast<Value>(random_() % 11));
            variables_.push_back(model.intVar(0, sizes_.back() - 1));
        }
        for (auto count = std::lround(connectivity * double(free_.size())); count > 0; --count)
            add();
    }

    void change(double share) {
        for (auto count = std::max(1L, std::lround(share * double(posted_.size()))); count > 0;
             --count)
            (free_.empty() || (random_() % 2 == 0 && !posted_.empty())) ? remove() : add();
    }

    Model model;

private:
    static constexpr std::size_t variableCount = 15;

    template <class Item>
    Item takeAny(std::vector<Item>& items) {
        std::swap(items[random_() % items.size()], items.back());
        Item item = std::move(items.back());
        items.pop_back();
        return item;
    }
    void add() {
        const auto [x, y] = takeAny(free_);
        const double tightness = tightness_ - 0.1 + double(random_() % 201) / 1000;
        const auto rows = randomRows(sizes_[x], sizes_[y], std::clamp(tightness, 0., 1.), random_);
        posted_.emplace_back(Pair(x, y),
                             model.post(forbiddenTable({variables_[x], variables_[y]}, rows)));
    }
    void remove() {
        const auto [pair, id] = takeAny(posted_);
        model.erase(id);
        free_.push_back(pair);
    }

    Random random_;
    double tightness_;
    std::vector<Value> sizes_;
    std::vector<IntVar> variables_;
    std::vector<Pair> free_;
    std::vector<std::pair<Pair, ConstraintId>> posted_;
};

struct Cell {
    std::vector<double> decisions;
    std::vector<double> distances;
    double seconds = 0;
};

Cell measure(double connectivity, double tightness, double share, Strategy strategy) {
    Cell cell;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        ChangingProblem problem(connectivity, tightness, seed);
        bool hadSolution = solve(problem.model, {.strategy = strategy}).hasSolution();
        for (int step = 0; step < 10; ++step) {
            problem.change(share);
            const Result result = solve(problem.model, {.strategy = strategy});
            cell.decisions.push_back(double(result.stats().decisions));
            cell.seconds += result.stats().time.count();
            if (std::exchange(hadSolution, result.hasSolution()) && result.hasSolution())
                cell.distances.push_back(double(result.changed().size()));
        }
    }
    return cell;
}

} // namespace

int main(int argc, char** argv) {
    const double share = argc > 1 ? std::atof(argv[1]) : 0.04;
    if (argc > 2 || !(share > 0 && share <= 1)) {
        std::fputs("Usage: reuse_grid [SHARE]\n", stderr);
        return 2;
    }
    std::printf("con   mt  solved");
    for (const auto& [name, strategy] : methods)
        std::printf(" %17s", name);
    std::map<Strategy, double> seconds;
    for (const double connectivity : {0.2, 0.4, 0.6, 0.8, 1.0}) {
        for (const double tightness : {0.1, 0.3, 0.5, 0.7, 0.9}) {
            for (const auto& [name, strategy] : methods) {
                const Cell cell = measure(connectivity, tightness, share, strategy);
                if (strategy == methods[0].strategy)
                    std::printf("\n%.1f  %.1f  %3zu/50", connectivity, tightness,
                                cell.distances.size());
                std::printf(" %11.1f", mean(cell.decisions));
                if (cell.distances.empty())
                    std::printf("     -");
                else
                    std::printf(" %5.1f", mean(cell.distances));
                seconds[strategy] += cell.seconds;
            }
        }
    }
    std::printf("\nseconds in all  ");
    for (const auto& [name, strategy] : methods)
        std::printf(" %17.3f", seconds[strategy]);
    std::puts("");
}
