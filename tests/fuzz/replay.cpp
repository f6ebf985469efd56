// Runs each fuzz target on its folder of the corpus: the seeds, which must make sense, and the
// inputs that once showed a fault.

#include "fuzz/targets.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <iterator>

TEST_CASE("every target passes its corpus") {
    namespace fs = std::filesystem;
    for (const frond::test::FuzzTarget& target : frond::test::fuzzTargets) {
        for (const auto& entry : fs::directory_iterator(fs::path(FROND_CORPUS) / target.name)) {
            const fs::path& path = entry.path();
            CAPTURE(path);
            std::ifstream file(path, std::ios::binary);
            const bool madeSense =
                target.run(std::string(std::istreambuf_iterator<char>(file), {}));
            CHECK_EQ(madeSense, !path.filename().string().starts_with("refused-"));
        }
    }
}

TEST_CASE("random bytes make calls that agree with brute force") {
    frond::test::forEachSeed(40, [](frond::test::Random& random) {
        const frond::test::Values bytes = random.values(121, 0, 255);
        frond::test::fuzzApi(std::string(bytes.begin(), bytes.end()));
    });
}
