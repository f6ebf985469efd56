// What does it cost that every constraint can be retracted? Each model is built and searched with
// `post` and with `postPermanent`, in turn. Both make the same decisions, which is checked.
// retractable [ROUNDS [MODEL]]; a machine's speed drifts, so the median ratio of a round counts.
// Memory is that of the process, so it tells of a model only if that is the one named.

#include "memory.hpp"
#include "shop.hpp"
#include "timing.hpp"

#include <cstdio>
#include <functional>

using namespace frond;

namespace {

using Post = std::function<void(const Constraint&)>;

struct Case {
    std::string name;
    std::uint64_t conflicts;
    std::function<void(Model&, const Post&)> build;
};

std::vector<IntVar> declare(Model& model, std::size_t count, Value max) {
    std::vector<IntVar> variables;
    while (variables.size() < count)
        variables.push_back(model.intVar(0, max));
    return variables;
}

void postColouring(Model& model, const Post& post) {
    const std::vector<IntVar> x = declare(model, 2000, 11);
    std::mt19937_64 random(1);
    for (int edge = 0; edge < 300'000; ++edge) {
        const std::size_t from = random() % x.size();
        post(x[from] != x[(from + 1 + random() % (x.size() - 1)) % x.size()]);
    }
}

void postClauses(Model& model, const Post& post) {
    const std::vector<IntVar> x = declare(model, 12'000, 1);
    std::mt19937_64 random(1);
    for (int clause = 0; clause < 300'000; ++clause) {
        std::vector<Constraint> literals;
        while (literals.size() < 5)
            literals.push_back(x[random() % x.size()] == static_cast<Value>(random() % 2));
        post(anyOf(literals));
    }
}

/// Tasks with time windows on 250 machines, and one disjunction for each pair.
void postDisjunctions(Model& model, const Post& post) {
    constexpr std::size_t tasks = 29;
    std::mt19937_64 random(1);
    for (int machine = 0; machine < 250; ++machine) {
        std::vector<Value> times;
        while (times.size() < tasks)
            times.push_back(static_cast<Value>(1 + random() % 99));
        const std::vector<IntVar> x = declare(model, tasks, 1300);
        for (std::size_t a = 0; a < tasks; ++a)
            for (std::size_t b = 0; b < a; ++b)
                post(x[a] + times[a] <= x[b] || x[b] + times[b] <= x[a]);
    }
}

void postQueensWithoutRoom(Model& model, const Post& post) {
    const std::vector<IntVar> x = declare(model, 14, 12);
    for (std::size_t a = 0; a < x.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            for (const Value slope : {-1, 0, 1})
                post(x[a] != x[b] + slope * static_cast<Value>(a - b));
}

struct Run {
    double seconds = 0;
    std::size_t constraints = 0;
    Statistics stats;
    double megabytes = 0;
};

Run measure(const Case& test, bool isPermanent) {
    Model model;
    Run run;
    const Post post = [&](const Constraint& constraint) {
        ++run.constraints;
        isPermanent ? model.postPermanent(constraint) : model.post(constraint);
    };
    run.seconds = bench::secondsFor([&] {
        test.build(model, post);
        run.stats = solve(model, {.conflictLimit = test.conflicts}).stats();
    });
    run.megabytes = bench::peakMegabytes();
    return run;
}

void compare(const Case& test, int rounds) {
    std::vector<double> seconds;
    std::vector<double> ratios;
    Run permanent;
    for (int round = 0; round < rounds; ++round) {
        permanent = measure(test, true);
        const Run retractable = measure(test, false);
        if (permanent.stats.decisions != retractable.stats.decisions)
            throw std::logic_error("the two searches differ");
        if (round == 0)
            std::printf("%-12s memory: permanent %.0f MB, retractable %.0f MB\n", test.name.c_str(),
                        permanent.megabytes, retractable.megabytes);
        seconds.push_back(permanent.seconds);
        ratios.push_back(retractable.seconds / permanent.seconds);
    }
    const auto [least, most] = std::minmax_element(ratios.begin(), ratios.end());
    std::printf("%-12s %6zu constraints, %5lu conflicts: permanent %.2f s; retractable %.2f times "
                "that (%.2f to %.2f)\n",
                test.name.c_str(), permanent.constraints, permanent.stats.conflicts,
                bench::median(seconds), bench::median(ratios), *least, *most);
    std::fflush(stdout);
}

} // namespace

int main(int argc, char** argv) {
    const auto jobShop = [](Model& model, const Post& post) {
        bench::Shop::random(20, false).build(model, post);
    };
    const std::vector<Case> cases{{"job-shop", 1000, jobShop},
                                  {"queens", 20'000, postQueensWithoutRoom},
                                  {"colouring", 1000, postColouring},
                                  {"clauses", 2000, postClauses},
                                  {"disjunctions", 20'000, postDisjunctions}};
    for (const Case& test : cases)
        if (argc < 3 || test.name == argv[2])
            compare(test, argc > 1 ? std::max(1, std::stoi(argv[1])) : 7);
}
