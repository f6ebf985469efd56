// What each method that takes turns with complete search adds, on FlatZinc files.
//
//     turns SECONDS THREADS FILE...

#include <frond/flatzinc.hpp>

#include <iostream>
#include <string>

using namespace frond;

int main(int argc, char** argv) try {
    if (argc < 4)
        throw Error("usage: turns SECONDS THREADS FILE...");
    const std::pair<const char*, SearchTurns> variants[] = {
        {"none", {.neighbourhoods = false, .cores = false, .repair = false}},
        {"no neighbourhoods", {.neighbourhoods = false}},
        {"no cores", {.cores = false}},
        {"no repair", {.repair = false}},
        {"all", {}}};
    for (int file = 3; file < argc; ++file) {
        const Source source = readSource(argv[file], {.maxBytes = maxFlatZincBytes});
        for (const auto& [name, turns] : variants) {
            FlatZincProblem problem =
                readFlatZinc(source,
                             {.threads = std::stoul(argv[2]), .freeSearch = true, .turns = turns})
                    .value();
            problem.options.timeLimit.emplace(std::stod(argv[1]));
            const Result result = solve(problem.model, problem.options);
            std::cout << argv[file] << '\t' << name << '\t' << result.status();
            for (const std::optional<Value> value : {result.objective(), result.bound()})
                std::cout << '\t' << (value ? std::to_string(*value) : "-");
            std::cout << '\t' << result.stats().time.count() << " s\n" << std::flush;
        }
    }
} catch (const std::exception& error) {
    std::cerr << "turns: " << error.what() << '\n';
    return 2;
}
