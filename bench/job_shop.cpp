// Solves one job shop through the public API, for job_shop.py: job_shop FILE SECONDS

#include "shop.hpp"

#include <fstream>
#include <iostream>

using namespace frond;

int main(int argc, char** argv) {
    std::ifstream file(argc == 3 ? argv[1] : "");
    std::size_t jobs = 0;
    std::size_t machines = 0;
    file >> jobs >> machines;
    bench::Shop shop{{jobs, std::vector<bench::Shop::Operation>(machines)}};
    for (auto& job : shop.jobs)
        for (auto& [machine, time] : job)
            file >> machine >> time;
    if (!file || jobs == 0) {
        std::cerr << "usage: job_shop FILE SECONDS; the file has the numbers of jobs and machines, "
                     "then each job's machines and times\n";
        return 2;
    }

    Model model;
    const auto starts = shop.build(model);
    const Result result =
        solve(model, {.timeLimit = std::chrono::duration<double>(std::stod(argv[2]))});
    std::cout << result.status() << '\n';
    if (result.hasSolution())
        for (const std::vector<IntVar>& job : starts)
            for (const IntVar& start : job)
                std::cout << result.value(start) << '\n';
}
