// The symmetries of FlatZinc files, against the lists of all their solutions.

#include "flatzinc/drawing.hpp"
#include "support/random.hpp"
#include "symmetries/swaps.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

using namespace frond;
using namespace frond::test;

namespace {

/// In a call, `i` stands for an integer, `b` for a Boolean and `c` for a constant of 1..2.
struct Pattern {
    std::string name;
    std::string arguments;
    /// Whether some of its variables can change places.
    bool isFree = true;
};

const std::vector<Pattern>& patterns() {
    // clang-format off
    static const std::vector<Pattern> all{
        {"int_eq", "i,i"}, {"int_ne", "i,i"}, {"int_ne_reif", "i,i,b"}, {"int_plus", "i,i,i"},
        {"int_times", "i,i,i"}, {"int_min", "i,i,i"}, {"int_max", "i,i,i"},
        {"int_le", "i,i", false}, {"int_lt_reif", "i,i,b", false}, {"int_div", "i,i,i", false},
        {"int_mod", "i,i,i", false}, {"int_pow", "i,i,i", false}, {"int_abs", "i,i", false},
        {"bool_eq", "b,b"}, {"bool_ne", "b,b"}, {"bool_not", "b,b"}, {"bool_xor", "b,b,b"},
        {"bool_and", "b,b,b"}, {"bool_or_imp", "b,b,b"}, {"bool_le", "b,b", false},
        {"bool_clause", "[b,b],[b,b]"}, {"array_bool_and", "[b,b,b],b"},
        {"array_bool_or", "[b,b,b],b"}, {"array_bool_xor", "[b,b,b]"},
        {"int_lin_eq", "[c,c,-c],[i,i,i],c"}, {"int_lin_le", "[c,c,c],[i,i,i],4"},
        {"int_lin_ne", "[1,-1],[i,i],0"}, {"int_lin_eq_reif", "[-1,1],[i,i],0,b"},
        {"int_lin_ne", "[1,-1],[i,i],c", false}, {"int_lin_le", "[1,-1],[i,i],0", false},
        {"bool_lin_eq", "[c,c,c],[b,b,b],i"}, {"bool_lin_le", "[c,c,c],[b,b,b],c"},
        {"array_int_minimum", "i,[i,i,i]"}, {"array_int_maximum", "i,[i,i,c]"},
        {"array_var_int_element", "i,[i,i],i", false}, {"set_in", "i,{0,c}", false},
        {"fzn_all_different_int", "[i,i,i]"}, {"frond_all_different_except", "[i,i,i],[c]"},
        {"fzn_count_eq", "[i,i],i,i"}, {"fzn_nvalue", "i,[i,i,i]"},
        {"frond_global_cardinality", "[i,i],[1,2],[i,i]"},
        {"frond_bin_packing", "[i,i],[c,c],[i,i],1"}, {"fzn_cumulative", "[i,i],[c,c],[i,i],2"},
        {"fzn_disjunctive", "[i,i],[i,i]"}, {"fzn_disjunctive_strict", "[i,i,i],[c,c,c]"},
        {"frond_disjunctive_opt", "[i,i],[c,c],[b,b]"},
        {"frond_disjunctive_strict_opt", "[i,i],[c,c],[b,b]"},
        {"fzn_diffn", "[i,i],[i,i],[c,c],[c,c]"}, {"frond_circuit", "[i,i,i],0", false},
        {"frond_table", "[i,i],[0,c,c,c]", false}, {"fzn_lex_lesseq_int", "[i,i],[i,i]", false},
        {"frond_value_precede", "[i,i,i],[1,2]", false}, {"frond_inverse", "[i,i],[i,i],0,c", false},
    };
    // clang-format on
    return all;
}

/// Four integers and four Booleans.
class SmallFile {
public:
    using Order = std::vector<int>;

    void addCall(const Pattern& pattern, Random& random, const std::vector<Order>& images = {}) {
        Order integers{0, 1, 2, 3};
        Order booleans = integers;
        random.shuffle(integers);
        random.shuffle(booleans);
        const std::uint64_t seed = random.next();
        write(pattern, integers, booleans, Random(seed));
        for (const Order& image : images) {
            const auto moved = [&](Order order) {
                for (int& index : order)
                    index = image[index];
                return order;
            };
            write(pattern, moved(integers), moved(booleans), Random(seed));
        }
    }

    std::string items;
    std::string goal = "satisfy";

    [[nodiscard]] Source source() const {
        std::string text;
        for (const std::string type : {"0..2: i", "bool: b"})
            for (int index = 0; index < 4; ++index)
                text += "var " + type + std::to_string(index) + " :: output_var;\n";
        return {"small.fzn", text + items + "solve " + goal + ";\n"};
    }

private:
    void write(const Pattern& pattern, Order integers, Order booleans, Random random) {
        items += "constraint " + pattern.name + '(';
        for (const char letter : pattern.arguments) {
            items += letter == 'c' ? (random.oneIn(3) ? '2' : '1') : letter;
            if (letter == 'i' || letter == 'b') {
                Order& unused = letter == 'i' ? integers : booleans;
                items += std::to_string(unused.back());
                unused.pop_back();
            }
        }
        items += ");\n";
    }
};

Values shownValues(const FlatZincProblem& problem, const Result& result) {
    Values values;
    for (const FlatZincOutput& output : problem.outputs)
        values.push_back(result.value(output.variables.front()));
    return values;
}

std::set<Values> solutionsOf(const Source& source) {
    FlatZincProblem problem = readFlatZinc(source).value();
    std::set<Values> solutions;
    problem.options.strategy = Strategy::Backtracking;
    problem.options.onSolution = [&](const Result& each) {
        solutions.insert(shownValues(problem, each));
    };
    enumerate(problem.model, problem.options);
    return solutions;
}

std::vector<detail::Swap> swapsOf(const Source& source) {
    const FlatZincProblem problem = readFlatZinc(source).value();
    detail::flatzinc::Variables::Made variables;
    for (const FlatZincOutput& output : problem.outputs)
        variables.emplace_back(output.variables.front());
    const detail::Limits limits({}, {});
    return findSwaps(detail::flatzinc::structureOf(source, variables, limits).value(), limits);
}

/// Returns whether one of them moves a constraint or a part of one.
bool checkSwaps(const SmallFile& file) {
    const Source source = file.source();
    CAPTURE(source.text);
    const std::set<Values> solutions = solutionsOf(source);
    bool movesConstrained = false;
    for (const detail::Swap& swap : swapsOf(source)) {
        const auto staysSolution = [&](Values values) {
            for (const auto& [a, b] : swap)
                if (a < values.size())
                    std::swap(values[a], values[b]);
            return solutions.contains(values);
        };
        REQUIRE(std::ranges::all_of(solutions, staysSolution));
        const detail::Structure::Node first = swap.front().first;
        const std::string name = (first < 4 ? "i" : "b") + std::to_string(first % 4);
        movesConstrained |= file.items.find(name) != std::string::npos;
    }
    return movesConstrained;
}

SmallFile nearlySymmetricFile(Random& random) {
    const std::vector<SmallFile::Order> images =
        random.oneIn(2) ? std::vector<SmallFile::Order>{{1, 0, 2, 3}}
                        : std::vector<SmallFile::Order>{{1, 0, 2, 3}, {0, 1, 3, 2}, {1, 0, 3, 2}};
    SmallFile file;
    if (random.oneIn(6))
        file.items = "var 1..2: narrow = i" + std::to_string(random.below(4)) + ";\n";
    for (Value left = random.between(1, 3); left > 0; --left)
        file.addCall(random.pick(patterns()), random, images);
    if (random.oneIn(4))
        file.addCall(random.pick(patterns()), random);
    return file;
}

/// Each pigeon has a row of Booleans, and the objective, if any, counts the pigeons in holes.
Source pigeons(int count, int holes, bool mayStayOut = false) {
    const auto cell = [](int pigeon, int hole) {
        return 'x' + std::to_string(pigeon) + '_' + std::to_string(hole);
    };
    std::string variables = "var 0.." + std::to_string(count) + ": housed :: output_var;\n";
    std::string constraints;
    std::string ones;
    std::string flags;
    for (int pigeon = 0; pigeon < count; ++pigeon) {
        std::string row;
        for (int hole = 0; hole < holes; ++hole) {
            variables += "var bool: " + cell(pigeon, hole) + " :: output_var;\n";
            row += cell(pigeon, hole) + ',';
            for (int other = 0; other < pigeon; ++other)
                constraints += "constraint bool_clause([],[" + cell(other, hole) + ',' +
                               cell(pigeon, hole) + "]);\n";
        }
        const std::string flag = "in" + std::to_string(pigeon);
        variables += "var bool: " + flag + " :: is_defined_var;\n";
        constraints += "constraint array_bool_or([" + row + "],";
        constraints += flag + ");\n";
        ones += "1,";
        flags += flag + ',';
    }
    constraints += "constraint bool_lin_eq([" + ones + "],[" + flags + "],housed);\n";
    if (!mayStayOut)
        constraints += "constraint int_eq(housed," + std::to_string(count) + ");\n";
    return {"pigeons.fzn",
            variables + constraints + (mayStayOut ? "solve maximize housed;" : "solve satisfy;")};
}

/// Nothing else that can count pigeons takes part.
FlatZincProblem loadEagerly(const Source& source, std::uint64_t seed = 0) {
    return readFlatZinc(source, {.seed = seed,
                                 .conflictLimit = 1'000,
                                 .turns = {.neighbourhoods = false,
                                           .cores = false,
                                           .repair = false,
                                           .firstAfter = 1},
                                 .relaxationShare = 0})
        .value();
}

} // namespace

TEST_CASE("the swaps of one call map its solutions onto each other") {
    for (const Pattern& pattern : patterns()) {
        CAPTURE(pattern.name);
        Random random(1);
        bool isFree = false;
        for (int trial = 0; trial < 4; ++trial) {
            SmallFile file;
            file.addCall(pattern, random);
            isFree |= checkSwaps(file);
        }
        CHECK(isFree == pattern.isFree);
    }
}

TEST_CASE("the swaps of a file that is nearly symmetric map its solutions onto each other") {
    int files = 0;
    int symmetric = 0;
    forEachSeed(200, [&](Random& random) {
        ++files;
        symmetric += checkSwaps(nearlySymmetricFile(random)) ? 1 : 0;
    });
    CHECK(2 * symmetric > files);
}

TEST_CASE("no swap moves the objective") {
    SmallFile file;
    file.items = "constraint fzn_all_different_int([i0,i1,i2]);\n";
    file.goal = "minimize i1";
    const std::vector<detail::Swap> swaps = swapsOf(file.source());
    CHECK(swaps.front() == detail::Swap{{0, 2}});
    for (const detail::Swap& swap : swaps)
        CHECK((swap.front().first != 1 && swap.front().second != 1));
}

TEST_CASE("each row and each column of a matrix is swapped with the next") {
    constexpr unsigned rows = 5;
    constexpr unsigned columns = 4;
    const Source source = pigeons(rows, columns);
    detail::flatzinc::Variables::Made variables(1 + rows * (columns + 1));
    Model model;
    std::ranges::fill(variables, model.boolVar());
    const detail::Limits limits({}, {});
    std::map<std::size_t, int> swapsByDistance;
    for (const detail::Swap& swap :
         findSwaps(detail::flatzinc::structureOf(source, variables, limits).value(), limits))
        ++swapsByDistance[swap.front().second - swap.front().first];
    CHECK(swapsByDistance == std::map<std::size_t, int>{{1, columns - 1}, {columns + 1, rows - 1}});
}

TEST_CASE("breaking symmetries changes no verdict and no optimum") {
    forEachSeed(200, [](Random& random) {
        SmallFile file = nearlySymmetricFile(random);
        const std::size_t aim = random.below(4);
        const bool hasObjective = !random.oneIn(3);
        if (hasObjective)
            file.goal = "maximize i" + std::to_string(aim);
        CAPTURE(file.source().text);
        const std::set<Values> solutions = solutionsOf(file.source());
        FlatZincProblem problem = loadEagerly(file.source(), random.next());
        problem.options.turns.neighbourhoods = problem.options.turns.cores = random.oneIn(2);
        const Result result = solve(problem.model, problem.options);
        REQUIRE((result.status() == Status::Infeasible) == solutions.empty());
        if (solutions.empty())
            return;
        REQUIRE(solutions.contains(shownValues(problem, result)));
        if (hasObjective)
            CHECK(std::ranges::all_of(
                solutions, [&](const Values& each) { return each[aim] <= result.objective(); }));

        std::set<Values> left;
        problem.options.conflictLimit.reset();
        problem.options.onSolution = [&](const Result& each) {
            left.insert(shownValues(problem, each));
        };
        enumerate(problem.model, problem.options);
        CHECK(left == solutions);
    });
}

TEST_CASE("pigeons that are all alike are soon counted") {
    for (const bool mayStayOut : {false, true}) {
        for (const std::size_t threads : {1, 2}) {
            FlatZincProblem problem = loadEagerly(pigeons(14, 12, mayStayOut));
            problem.options.threads = threads;
            const Result result = solve(problem.model, problem.options);
            CHECK(result.status() == (mayStayOut ? Status::Optimal : Status::Infeasible));
            CHECK(result.objective() == (mayStayOut ? std::optional<Value>(12) : std::nullopt));
        }
        FlatZincProblem problem = loadEagerly(pigeons(14, 12, mayStayOut));
        problem.options.turns.symmetries = false;
        CHECK_FALSE(solve(problem.model, problem.options).isExhaustive());
    }
}

TEST_CASE("the symmetries of a file are not those of its model after a change") {
    enum Change : std::uint8_t { Post, PostPermanent, Assume, BreakSymmetry, Aim };
    for (const Change change : {Post, PostPermanent, Assume, BreakSymmetry, Aim}) {
        CAPTURE(change);
        FlatZincProblem problem = loadEagerly(pigeons(6, 6));
        // Of all equal solutions, the first has pigeon `i` in hole `i`.
        const auto cell = [&](int pigeon, int hole) {
            return problem.outputs[1 + 6 * pigeon + hole].variables.front();
        };
        LinearExpr strays;
        for (int pigeon = 0; pigeon < 6; ++pigeon)
            strays += cell(pigeon, 5 - pigeon) + cell(pigeon, (pigeon + 3) % 6);
        if (change == Post)
            problem.model.post(strays >= 6);
        else if (change == PostPermanent)
            problem.model.postPermanent(strays >= 6);
        else if (change == Assume)
            problem.options.assuming = {strays >= 6};
        else if (change == BreakSymmetry)
            problem.options.symmetryBreaking = {strays >= 6};
        else
            problem.model.maximize(cell(5, 0));
        const Result result = solve(problem.model, problem.options);
        REQUIRE(result.hasSolution());
        CHECK(result.objective().value_or(1) == 1);
    }
}
