// The readers of models.

#include "define.hpp"

namespace frond::python {
namespace {

using Paths = std::vector<std::string>;

template <class Problem>
std::shared_ptr<Problem> shared(std::optional<Problem> problem) {
    return problem ? std::make_shared<Problem>(std::move(*problem)) : nullptr;
}

nb::object decode(nb::handle name, const nb::bytes& bytes, nb::handle options) {
    Converter converter;
    return converter.write(decodeSource(converter.read<std::string>(name),
                                        {bytes.c_str(), bytes.size()},
                                        converter.read<SourceOptions>(options)));
}

/// The options lie over those that the file's annotations gave.
nb::object searchFlatZinc(nb::handle object, bool enumerates, nb::handle given) {
    Converter converter;
    FlatZincProblem& problem = converter.read<FlatZincProblem>(object);
    const Use use(converter.shared());
    SolveOptions options = problem.options;
    options.timeLimit.reset();
    options.stopToken = {};
    converter.fill(options, given);
    return converter.write(interruptibly(options.stopToken, [&] {
        return enumerates ? enumerate(problem.model, options) : solve(problem.model, options);
    }));
}

void defineFlatZinc(nb::module_& module) {
    module.attr("MAX_FLATZINC_BYTES") = maxFlatZincBytes;
    define(module, "read_flatzinc", [](const Source& source, const SolveOptions& options) {
        return shared(readFlatZinc(source, options));
    });
    module.def("search_flatzinc", searchFlatZinc);
    define(module, "flatzinc_is_unbounded", [](FlatZincProblem& problem, const Result& result) {
        return isUnbounded(problem, result);
    });
    define(module, "flatzinc_solution", [](FlatZincProblem& problem, const Result& result) {
        std::ostringstream out;
        writeFlatZincSolution(out, problem.outputs, result);
        return out.str();
    });
}

void defineMiniZinc(nb::module_& module) {
    define(module, "load_minizinc", [](const Paths& paths, const MiniZincOptions& options) {
        return shared(loadMiniZinc(paths, options));
    });
    define(module, "minizinc_is_unbounded", [](MiniZincProblem& problem, const Result& result) {
        return isUnbounded(problem, result);
    });
    define(module, "solve_minizinc",
           [](const Paths& paths, MiniZincSolveOptions options, const SolveOptions& search) {
               options.search = search;
               return solveMiniZinc(paths, options);
           });
}

} // namespace

void defineFiles(nb::module_& module) {
    define(module, "read_source", readSource);
    module.def("decode_source", decode);
    define(module, "read_dimacs", [](const Source& source) {
        return std::make_shared<DimacsProblem>(readDimacs(source));
    });
    define(module, "read_wcsp",
           [](const Source& source) { return std::make_shared<WcspProblem>(readWcsp(source)); });
    define(module, "solve_wcsp", solveWcsp);
    defineFlatZinc(module);
    defineMiniZinc(module);
}

} // namespace frond::python
