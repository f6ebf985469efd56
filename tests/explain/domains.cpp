// The declared domains that an answer names.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <random>

namespace domains {

using namespace frond;

/// A sum of two of four variables, compared with a number.
struct Row {
    std::size_t first, second;
    Value sign, limit;
    bool isPermanent;

    [[nodiscard]] bool allows(const std::array<Value, 4>& values) const {
        return values[first] + sign * values[second] <= limit;
    }
};

bool hasSolution(const std::vector<Row>& rows, const std::array<Interval, 4>& ranges) {
    for (Value a = ranges[0].min; a <= ranges[0].max; ++a)
        for (Value b = ranges[1].min; b <= ranges[1].max; ++b)
            for (Value c = ranges[2].min; c <= ranges[2].max; ++c)
                for (Value d = ranges[3].min; d <= ranges[3].max; ++d)
                    if (std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
                            return row.allows({a, b, c, d});
                        }))
                        return true;
    return false;
}

TEST_CASE("with every other domain widened, the blamed constraints still conflict") {
    int conflicts = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        Model m;
        std::vector<IntVar> xs;
        std::array<Interval, 4> declared{};
        for (Interval& range : declared) {
            range.min = static_cast<Value>(random() % 4);
            range.max = range.min + 2;
            xs.push_back(m.intVar(range.min, range.max));
        }
        std::vector<Row> blamed;
        std::map<ConstraintId, Row> rows;
        for (int i = 0; i < 4; ++i) {
            const std::size_t first = random() % 4;
            const Row row{first, (first + 1 + random() % 3) % 4, random() % 2 == 0 ? 1 : -1,
                          static_cast<Value>(random() % 6) - 1, i == 0};
            const Constraint constraint = xs[row.first] + row.sign * xs[row.second] <= row.limit;
            if (row.isPermanent) {
                m.postPermanent(constraint);
                blamed.push_back(row);
            } else {
                rows.emplace(m.post(constraint), row);
            }
        }
        const Explanation answer = whyInfeasible(m, {.effort = Effort::Minimal, .domains = true});
        if (!answer.holds())
            continue;
        ++conflicts;
        for (const ConstraintId& id : answer.constraints())
            blamed.push_back(rows.at(id));
        std::array<Interval, 4> widened{};
        widened.fill({-7, 7});
        for (const IntVar& named : answer.domains())
            for (std::size_t i = 0; i < xs.size(); ++i)
                if (xs[i].sameAs(named))
                    widened[i] = declared[i];
        CHECK_FALSE(hasSolution(blamed, widened));
        CHECK(answer.domains().size() < xs.size());
    }
    CHECK(conflicts > 20);
}

TEST_CASE("domains are named only on request") {
    Model m;
    m.post(m.intVar(4, 9, "x") <= 3);
    CHECK(whyInfeasible(m).domains().empty());
    CHECK(whyInfeasible(m, {.domains = true}).domains().size() == 1);
}

} // namespace domains
