#include "input/quote.hpp"
#include "result_access.hpp"

#include <frond/soft.hpp>
#include <frond/table.hpp>
#include <frond/wcsp.hpp>

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>

namespace frond {

using namespace detail;

namespace {

constexpr Value largest = std::numeric_limits<Value>::max();
/// Sums up to here are exact in `Result::cost`.
constexpr Value largestExactCost = Value{1} << 53;

/// The file as words between white space.
class Words {
public:
    explicit Words(const Source& source) : source_(&source), rest_(source.text) {}

    [[nodiscard]] std::size_t line() const { return line_; }
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(source_->name, line_, cause);
    }

    /// Empty at the end of the file.
    std::string_view next() {
        constexpr std::string_view blanks = " \t\n\v\f";
        const std::size_t start = rest_.find_first_not_of(blanks);
        if (start == std::string_view::npos)
            return {};
        line_ += std::count(rest_.begin(), rest_.begin() + start, '\n');
        rest_.remove_prefix(start);
        const std::string_view word = rest_.substr(0, rest_.find_first_of(blanks));
        rest_.remove_prefix(word.size());
        return word;
    }

    /// A number past 64 bits reads as the largest one, since files write "forbidden" that way.
    Value number(const char* what, Value min = 0, Value max = largest) {
        const std::string_view word = next();
        if (word.empty())
            fail(std::string("the file ends before ") + what);
        Value value = word.front() == '-' ? -largest : largest;
        const char* last = word.data() + word.size();
        if (std::from_chars(word.data(), last, value).ptr != last)
            fail(std::string("expected ") + what + ", a whole number, but found " + quote(word));
        if (value < min || value > max)
            fail(std::string("expected ") + what + " of at " +
                 (value < min ? "least " + std::to_string(min) : "most " + std::to_string(max)) +
                 ", but found " + quote(word));
        return value;
    }

private:
    const Source* source_;
    std::string_view rest_;
    std::size_t line_ = 1;
};

struct CostFunction {
    std::vector<Value> domainSizes;
    Value otherwise = 0;
    std::map<std::vector<Value>, Value> costs;
};

class Reader {
public:
    explicit Reader(const Source& source) : words_(source) {}

    WcspProblem read() {
        problem_.name = printable(words_.next());
        if (problem_.name.empty())
            words_.fail("the file is empty");
        const Value variableCount = words_.number("a number of variables");
        words_.number("a largest domain size");
        const Value functionCount = words_.number("a number of cost functions");
        problem_.upperBound = words_.number("an upper bound");
        for (Value index = 0; index < variableCount; ++index)
            readVariable(index);
        for (Value index = 0; index < functionCount; ++index)
            readFunction(index + 1);
        if (const std::string_view word = words_.next(); !word.empty())
            words_.fail("the header announces " + std::to_string(functionCount) +
                        " cost functions, but " + quote(word) + " follows them");
        return std::move(problem_);
    }

private:
    void readVariable(Value index) {
        // A negative size only asks toulbar2 for another representation.
        const Value size = std::abs(words_.number("a domain size", -maxValue, maxValue));
        const std::string name = 'x' + std::to_string(index);
        if (size == 0)
            words_.fail("the domain of " + name + " is empty");
        problem_.variables.push_back(problem_.model.intVar(0, size - 1, name));
        sizes_.push_back(size);
    }

    void readFunction(Value number) {
        // A negative arity offers the table to later functions.
        const Value arity = words_.number("an arity", -largest);
        const std::string label = "cost function " + std::to_string(number) + " (line " +
                                  std::to_string(words_.line()) + ")";
        std::vector<IntVar> scope;
        CostFunction function;
        for (Value i = 0; i < std::abs(arity); ++i) {
            const Value index = words_.number("a variable index", 0, Value(sizes_.size()) - 1);
            scope.push_back(problem_.variables[index]);
            function.domainSizes.push_back(sizes_[index]);
        }
        function.otherwise = words_.number("a default cost", -1);
        if (function.otherwise == -1)
            words_.fail("only cost tables are read, not a function given by the keyword " +
                        quote(words_.next()));
        readTuples(function);
        post(scope, function, label);
        if (arity < 0)
            shared_.push_back(std::move(function));
    }

    void readTuples(CostFunction& function) {
        const Value count = words_.number("a number of tuples", -largest);
        if (count < 0) {
            if (-count > Value(shared_.size()))
                words_.fail("there is no shared cost function " + std::to_string(-count) + " yet");
            const CostFunction& model = shared_[-count - 1];
            if (model.domainSizes != function.domainSizes || model.otherwise != function.otherwise)
                words_.fail("shared cost function " + std::to_string(-count) +
                            " has other domain sizes or another default cost");
            function.costs = model.costs;
        }
        for (Value tuple = 0; tuple < count; ++tuple) {
            std::vector<Value> values;
            values.reserve(function.domainSizes.size());
            for (const Value size : function.domainSizes)
                values.push_back(words_.number("a value index", 0, size - 1));
            function.costs[std::move(values)] = words_.number("a cost");
        }
    }

    void post(const std::vector<IntVar>& scope, const CostFunction& function,
              const std::string& label) {
        const auto isAllowed = [&](Value cost) { return cost < problem_.upperBound; };
        const bool allowsUnlisted = isAllowed(function.otherwise);
        std::vector<std::vector<Value>> exceptions;
        Value highest = allowsUnlisted ? function.otherwise : 0;
        for (const auto& [values, cost] : function.costs) {
            if (isAllowed(cost) != allowsUnlisted)
                exceptions.push_back(values);
            if (isAllowed(cost))
                highest = std::max(highest, cost);
        }
        if (highest > largestExactCost - worstCost_)
            words_.fail("the costs up to " + label + " could add up to more than 2^53");
        worstCost_ += highest;

        if (!allowsUnlisted || !exceptions.empty())
            problem_.model.post((allowsUnlisted ? forbiddenTable : table)(scope, exceptions),
                                label);
        if (highest == 0)
            return;
        std::vector<RatedRow> rows;
        rows.reserve(function.costs.size());
        for (const auto& [values, cost] : function.costs)
            rows.push_back({values, double(std::min(cost, highest))});
        postCosts(problem_.model, scope, rows, double(std::min(function.otherwise, highest)), {},
                  label);
    }

    Words words_;
    WcspProblem problem_;
    std::vector<Value> sizes_;
    std::vector<CostFunction> shared_;
    Value worstCost_ = 0;
};

} // namespace

WcspProblem readWcsp(const Source& source) {
    return Reader(source).read();
}

Result solveWcsp(WcspProblem& problem, const SolveOptions& options) {
    const auto isSolution = [&](const Result& result) {
        return result.hasSolution() && static_cast<Value>(result.cost()) < problem.upperBound;
    };
    SolveOptions filtered = options;
    if (options.sufficientCost && problem.upperBound > 0)
        filtered.sufficientCost = std::min(*options.sufficientCost, double(problem.upperBound - 1));
    std::stop_source stop;
    const std::stop_callback forward(options.stopToken, [&] { stop.request_stop(); });
    filtered.stopToken = stop.get_token();
    filtered.solutionLimit.reset();
    std::uint64_t solutions = 0;
    filtered.onSolution = [&](Result result) {
        if (!isSolution(result))
            return;
        ResultAccess::stats(result).solutions = ++solutions;
        if (options.onSolution)
            options.onSolution(result);
        if (options.solutionLimit && solutions >= *options.solutionLimit)
            stop.request_stop();
    };
    Result result = solve(problem.model, filtered);
    ResultAccess::stats(result).solutions = solutions;
    if (result.hasSolution() && result.cost() == 0) { // Also if no function is soft.
        ResultAccess::status(result) = Status::Optimal;
        ResultAccess::exhaustive(result) = true;
    }
    if (!result.hasSolution() || isSolution(result))
        return result;
    Result none;
    ResultAccess::status(none) = result.isExhaustive() ? Status::Infeasible : Status::Unknown;
    ResultAccess::exhaustive(none) = result.isExhaustive();
    ResultAccess::stats(none) = result.stats();
    return none;
}

} // namespace frond
