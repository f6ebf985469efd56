// The experiment of Bartak and Surynek on random binary problems <100, 50, 0.5, tightness>: post
// constraints one by one up to the density or a contradiction, retract the one that caused it, and
// then retract a random tenth. Each retraction is set against building the model anew.
//
// Usage: random_retraction [PROBLEMS [TIGHTNESS]]      (default: 10 and 0.87; the paper goes up to
// 0.89)

#include "binary_problem.hpp"
#include "random_problem.hpp"
#include "timing.hpp"

#include <frond/frond.hpp>

#include <cstdio>
#include <cstdlib>
#include <malloc.h>

using namespace frond;
using namespace frond::bench;

namespace {

constexpr double density = 0.5;
/// A rebuild is slow, and its time hardly varies.
constexpr std::size_t retractionsPerRebuild = 50;

/// Model B: exact numbers of constraints and of forbidden pairs.
std::vector<BinaryTable> randomTables(double tightness, Random& random) {
    std::vector<BinaryTable> tables;
    for (const auto& [x, y] : sample(pairsBelow(variableCount), density, random))
        tables.push_back({int(x), int(y), {}});
    for (BinaryTable& table : tables)
        table.allowed = randomRows(valueCount, valueCount, 1 - tightness, random);
    return tables;
}

double megabytesInUse() {
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

struct Network {
    Model model;
    std::vector<IntVar> variables;

    Network() {
        while (variables.size() < variableCount)
            variables.push_back(model.intVar(0, valueCount - 1));
    }

    ConstraintId post(const BinaryTable& t) {
        return model.post(table({variables[t.x], variables[t.y]}, t.allowed));
    }

    [[nodiscard]] double valuesLeft() const {
        double count = 0;
        for (const IntVar& variable : variables)
            count += static_cast<double>(variable.size());
        return count;
    }

    [[nodiscard]] Domains domains() const {
        Domains result(variableCount);
        for (int i = 0; i < variableCount; ++i)
            for (Value value = 0; value < valueCount; ++value)
                if (variables[i].contains(value))
                    result[i].push_back(value);
        return result;
    }
};

struct Samples {
    std::vector<double> add;
    std::vector<double> leaveContradiction;
    std::vector<double> retract;
    std::vector<double> rebuild;
    std::vector<double> gecode;
    /// Values that a retraction puts back, and those of them that propagation removes again.
    std::vector<double> restored;
    std::vector<double> wronglyRestored;
    /// What posting allocates, and what propagation does: the log and its indexes.
    std::vector<double> tableMegabytes;
    std::vector<double> logMegabytes;
};

double checked(const Rebuild& rebuild, const Network& live) {
    if (rebuild.domains != live.domains())
        throw std::logic_error("a retraction and a rebuild left different domains");
    return rebuild.seconds;
}

Rebuild rebuildWithFrond(const std::vector<BinaryTable>& tables) {
    Network network;
    const double seconds = secondsFor([&] {
        for (const BinaryTable& table : tables)
            network.post(table);
        network.model.propagate();
    });
    return {seconds, network.domains()};
}

std::vector<ConstraintId>
addUntilContradiction(Network& live, const std::vector<BinaryTable>& tables, Samples& samples) {
    std::vector<ConstraintId> ids;
    const double atStart = megabytesInUse();
    double log = 0;
    for (bool isConsistent = true; isConsistent && ids.size() < tables.size();) {
        const double posting = secondsFor([&] { ids.push_back(live.post(tables[ids.size()])); });
        log -= megabytesInUse();
        const double filtering = secondsFor([&] { isConsistent = live.model.propagate(); });
        log += megabytesInUse();
        samples.add.push_back(posting + filtering);
    }
    samples.tableMegabytes.push_back(megabytesInUse() - atStart - log);
    samples.logMegabytes.push_back(log);
    return ids;
}

double secondsToRetract(Network& live, const ConstraintId& id, Samples& samples) {
    const double before = live.valuesLeft();
    const double undoing = secondsFor([&] { live.model.retract(id); });
    const double between = live.valuesLeft();
    const double filtering = secondsFor([&] { live.model.propagate(); });
    samples.restored.push_back(between - before);
    samples.wronglyRestored.push_back(between - live.valuesLeft());
    return undoing + filtering;
}

void measure(std::uint64_t seed, double tightness, Samples& samples) {
    Random random(seed);
    std::vector<BinaryTable> tables = randomTables(tightness, random);
    Network live;
    std::vector<ConstraintId> ids = addUntilContradiction(live, tables, samples);
    if (!live.model.propagate()) {
        samples.leaveContradiction.push_back(secondsToRetract(live, ids.back(), samples));
        ids.pop_back();
        tables.resize(ids.size());
    }

    for (std::size_t done = 0, count = ids.size() / 10; done < count; ++done) {
        const std::size_t pick = random() % ids.size();
        samples.retract.push_back(secondsToRetract(live, ids[pick], samples));
        ids.erase(ids.begin() + static_cast<std::ptrdiff_t>(pick));
        tables.erase(tables.begin() + static_cast<std::ptrdiff_t>(pick));
        if (done % retractionsPerRebuild != 0)
            continue;
        samples.rebuild.push_back(checked(rebuildWithFrond(tables), live));
#ifdef FROND_HAS_GECODE
        samples.gecode.push_back(checked(rebuildWithGecode(tables), live));
#endif
    }
}

} // namespace

int main(int argc, char** argv) {
    const int problems = argc > 1 ? std::atoi(argv[1]) : 10;
    const double tightness = argc > 2 ? std::atof(argv[2]) : 0.87;
    if (argc > 3 || problems < 1 || !(tightness >= 0 && tightness <= 0.95)) {
        std::fputs("Usage: random_retraction [PROBLEMS [TIGHTNESS]]\n", stderr);
        return 2;
    }
    Samples samples;
    for (int seed = 1; seed <= problems; ++seed)
        measure(static_cast<std::uint64_t>(seed), tightness, samples);

    const auto print = [&](const char* what, const std::vector<double>& seconds) {
        if (!seconds.empty())
            std::printf("%-22s %5zu runs, mean %9.1f us, median %9.1f us, %6.0f x\n", what,
                        seconds.size(), 1e6 * mean(seconds), 1e6 * median(seconds),
                        mean(seconds) / mean(samples.retract));
    };
    print("post and propagate", samples.add);
    print("leave a contradiction", samples.leaveContradiction);
    print("retract and propagate", samples.retract);
    print("rebuild", samples.rebuild);
    print("rebuild with Gecode", samples.gecode);
    std::printf("a retraction restores %.2f values, %.2f of them wrongly\n", mean(samples.restored),
                mean(samples.wronglyRestored));
    std::printf("memory: %.2f MB for explanations, %.1f MB for the constraints\n",
                mean(samples.logMegabytes), mean(samples.tableMegabytes));
}
