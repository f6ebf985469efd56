// The experiment of Bartak and Surynek on random binary problems <100, 50, 0.5, 0.87>: post
// constraints one by one up to the density or a contradiction, retract the one that caused it, and
// then retract a random tenth. Each retraction is set against building the model anew.
//
// Usage: random_retraction [PROBLEMS]

#include "random_problem.hpp"
#include "timing.hpp"

#include <frond/frond.hpp>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

using namespace frond;
using namespace frond::bench;

namespace {

constexpr double density = 0.5;
constexpr double tightness = 0.87;
/// A rebuild is slow, and its time hardly varies.
constexpr std::size_t retractionsPerRebuild = 50;

/// Keeps a random `share` of the items.
template <class Item>
std::vector<Item> sample(std::vector<Item> items, double share, std::mt19937_64& random) {
    const auto count =
        static_cast<std::size_t>(std::lround(share * static_cast<double>(items.size())));
    for (std::size_t i = 0; i < count; ++i)
        std::swap(items[i], items[i + random() % (items.size() - i)]);
    items.resize(count);
    return items;
}

/// Model B: exact numbers of constraints and of forbidden pairs.
std::vector<BinaryTable> randomTables(std::mt19937_64& random) {
    std::vector<BinaryTable> tables;
    for (int x = 0; x < variableCount; ++x)
        for (int y = 0; y < x; ++y)
            tables.push_back({x, y, {}});
    tables = sample(tables, density, random);
    std::vector<std::vector<Value>> pairs;
    for (Value a = 0; a < valueCount; ++a)
        for (Value b = 0; b < valueCount; ++b)
            pairs.push_back({a, b});
    for (BinaryTable& table : tables)
        table.allowed = sample(pairs, 1 - tightness, random);
    return tables;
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
    std::vector<double> retract;
    std::vector<double> rebuild;
    std::vector<double> gecode;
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

void measure(std::uint64_t seed, Samples& samples) {
    std::mt19937_64 random(seed);
    std::vector<BinaryTable> tables = randomTables(random);
    Network live;
    std::vector<ConstraintId> ids;
    while (ids.size() < tables.size() && live.model.propagate())
        ids.push_back(live.post(tables[ids.size()]));
    if (!live.model.propagate()) {
        live.model.retract(ids.back());
        live.model.propagate();
        ids.pop_back();
        tables.resize(ids.size());
    }

    for (std::size_t done = 0, count = ids.size() / 10; done < count; ++done) {
        const std::size_t pick = random() % ids.size();
        samples.retract.push_back(secondsFor([&] {
            live.model.retract(ids[pick]);
            live.model.propagate();
        }));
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
    if (argc > 2 || problems < 1) {
        std::fputs("Usage: random_retraction [PROBLEMS]\n", stderr);
        return 2;
    }
    Samples samples;
    for (int seed = 1; seed <= problems; ++seed)
        measure(static_cast<std::uint64_t>(seed), samples);

    const auto print = [&](const char* what, const std::vector<double>& seconds) {
        if (!seconds.empty())
            std::printf("%-22s %5zu runs, mean %9.1f us, median %9.1f us, %6.0f x\n", what,
                        seconds.size(), 1e6 * mean(seconds), 1e6 * median(seconds),
                        mean(seconds) / mean(samples.retract));
    };
    print("retract and propagate", samples.retract);
    print("rebuild", samples.rebuild);
    print("rebuild with Gecode", samples.gecode);
}
