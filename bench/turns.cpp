// What each method beside complete search adds, on FlatZinc files.
//
//     turns SECONDS THREADS FILE...

#include <frond/flatzinc.hpp>

#include <iostream>
#include <string>

using namespace frond;

int main(int argc, char** argv) try {
    if (argc < 4)
        throw Error("usage: turns SECONDS THREADS FILE...");
    const std::pair<const char*, SolveOptions> variants[] = {
        {"all", {}},
        {"no neighbourhoods", {.turns = {.neighbourhoods = false}}},
        {"no cores", {.turns = {.cores = false}}},
        {"no repair", {.turns = {.repair = false}}},
        {"no symmetries", {.turns = {.symmetries = false}}},
        {"no relaxation", {.relaxationShare = 0}},
        {"none",
         {.turns = {.neighbourhoods = false, .cores = false, .repair = false, .symmetries = false},
          .relaxationShare = 0}}};
    for (int file = 3; file < argc; ++file) {
        const Source source = readSource(argv[file], {.maxBytes = maxFlatZincBytes});
        for (auto [name, options] : variants) {
            options.threads = std::stoul(argv[2]);
            options.freeSearch = true;
            FlatZincProblem problem = readFlatZinc(source, options).value();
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
