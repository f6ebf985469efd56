// Does memory level off? `endurance search [SECONDS]` runs one long search on a hard job shop, and
// `endurance cycles [COUNT]` posts, retracts and erases, with a short search now and then.

#include "memory.hpp"
#include "shop.hpp"

#include <cstdio>
#include <string_view>

using namespace frond;

namespace {

constexpr int reports = 10;

void search(double seconds) {
    using Clock = std::chrono::steady_clock;
    const std::chrono::duration<double> limit(seconds);
    Model model;
    bench::Shop::random(25, false).build(model);
    const Clock::time_point began = Clock::now();
    int reported = 0;
    const auto report = [&]() -> std::optional<Constraint> {
        if (Clock::now() - began > limit * (reported + 1) / reports)
            std::printf("%6.0f s: %.0f MB\n", seconds * ++reported / reports,
                        bench::peakMegabytes());
        return std::nullopt;
    };
    const Result result = solve(model, {.timeLimit = limit, .branching = report});
    std::printf("%6.0f s: %.0f MB, after %lu conflicts\n", result.stats().time.count(),
                bench::peakMegabytes(), result.stats().conflicts);
}

void cycle(std::size_t count) {
    Model model;
    std::vector<IntVar> all;
    for (const std::vector<IntVar>& job : bench::Shop::random(6, false).build(model))
        all.insert(all.end(), job.begin(), job.end());
    std::mt19937_64 random(1);
    const auto any = [&] { return all[random() % all.size()]; };
    const auto anyConstraint = [&] {
        const auto value = static_cast<Value>(random() % 200);
        switch (random() % 5) {
        case 0:
            return any() + value <= any();
        case 1:
            return any() != value || any() + 2 * any() >= value;
        case 2:
            return noOverlap({any(), any(), any()}, {value, 20, 30});
        case 3:
            return allDifferent({any(), any(), any()});
        default:
            return table({any(), any()}, {{value, 300}, {400, value}});
        }
    };
    for (std::size_t done = 1; done <= count; ++done) {
        const ConstraintId id = model.post(anyConstraint(), "cycle " + std::to_string(done));
        model.propagate();
        if (done % 1000 == 0)
            solve(model, {.conflictLimit = 100});
        model.retract(id);
        model.erase(id);
        if (done * reports % count == 0)
            std::printf("%8zu cycles: %.1f MB\n", done, bench::peakMegabytes());
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::string_view mode = argc > 1 ? argv[1] : "";
    if (mode == "search") {
        search(argc > 2 ? std::stod(argv[2]) : 600);
    } else if (mode == "cycles") {
        cycle(argc > 2 ? std::stoul(argv[2]) : 1'000'000);
    } else {
        std::fputs("usage: endurance search [SECONDS] | cycles [COUNT]\n", stderr);
        return 2;
    }
}
