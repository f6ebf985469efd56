#include "wcsp/wcsp_parser.hpp"

#include "quote.hpp"

#include <algorithm>
#include <cstdlib>

namespace frond::detail::wcsp {
namespace {

/// Sums up to here are exact in `Result::cost`.
constexpr Value largestExactCost = Value{1} << 53;

/// Reads the tuples of `table`, and passes each to `visit` with its cost.
template <class Visit>
void readTuples(Words& words, const CostTable& table, const Visit& visit) {
    std::vector<Value> values(table.domainSizes.size());
    for (Value tuple = 0; tuple < table.tupleCount; ++tuple) {
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = words.number("a value index", 0, table.domainSizes[i] - 1);
        visit(values, words.number("a cost"));
    }
}

} // namespace

std::map<std::vector<Value>, Value> CostTable::costs() const {
    std::map<std::vector<Value>, Value> listed;
    Words words = tuples;
    readTuples(words, *this, [&](const auto& values, Value cost) { listed[values] = cost; });
    return listed;
}

Parser::Parser(const Source& source) : words_(source), name_(printable(words_.next())) {
    if (name_.empty())
        words_.fail("the file is empty");
    const Value variableCount = words_.number("a number of variables", 0, maxVariables);
    words_.number("a largest domain size");
    functionCount_ = words_.number("a number of cost functions", 0, maxFunctions);
    upperBound_ = words_.number("an upper bound");
    for (Value index = 0; index < variableCount; ++index) {
        // A negative size only asks toulbar2 for another representation.
        domainSizes_.push_back(std::abs(words_.number("a domain size", -maxValue, maxValue)));
        if (domainSizes_.back() == 0)
            words_.fail("the domain of x" + std::to_string(index) + " is empty");
    }
}

std::optional<CostFunction> Parser::next() {
    if (functionsRead_ == functionCount_) {
        if (const std::string_view word = words_.next(); !word.empty())
            words_.fail("the header announces " + std::to_string(functionCount_) +
                        " cost functions, but " + quote(word) + " follows them");
        return {};
    }
    // A negative arity offers the table to later functions.
    const Value arity = words_.number("an arity", -maxArity, maxArity);
    std::string label = "cost function " + std::to_string(++functionsRead_) + " (line " +
                        std::to_string(words_.line()) + ")";
    std::vector<std::size_t> scope;
    std::vector<Value> sizes;
    for (Value i = 0; i < std::abs(arity); ++i) {
        scope.push_back(words_.number("a variable index", 0, std::ssize(domainSizes_) - 1));
        sizes.push_back(domainSizes_[scope.back()]);
    }
    CostTable costs = table(std::move(sizes));
    if (costs.highestCost > largestExactCost - worstCost_)
        words_.fail("the costs up to " + label + " could add up to more than 2^53");
    worstCost_ += costs.highestCost;
    if (arity < 0)
        shared_.push_back(costs);
    return CostFunction{std::move(label), std::move(scope), std::move(costs)};
}

CostTable Parser::table(std::vector<Value> domainSizes) {
    const Value otherwise = words_.number("a default cost", -1);
    if (otherwise == -1)
        words_.fail("only cost tables are read, not a function given by the keyword " +
                    quote(words_.next()));
    const Value count = words_.number("a number of tuples", -maxFunctions, maxEntries);
    if (count < 0) {
        if (-count > std::ssize(shared_))
            words_.fail("there is no shared cost function " + std::to_string(-count) + " yet");
        const CostTable& shared = shared_[-count - 1];
        if (shared.domainSizes != domainSizes || shared.otherwise != otherwise)
            words_.fail("shared cost function " + std::to_string(-count) +
                        " has other domain sizes or another default cost");
        countEntries(shared.tupleCount, domainSizes.size());
        return shared;
    }
    countEntries(count, domainSizes.size());
    CostTable listed{std::move(domainSizes), otherwise, otherwise < upperBound_ ? otherwise : 0,
                     count, words_};
    readTuples(words_, listed, [&](const auto& /*values*/, Value cost) {
        if (cost < upperBound_)
            listed.highestCost = std::max(listed.highestCost, cost);
    });
    return listed;
}

void Parser::countEntries(Value tuples, std::size_t arity) {
    const auto width = static_cast<Value>(arity);
    entries_ += width + tuples * (width + 1);
    if (entries_ > maxEntries)
        words_.fail("the cost functions may hold at most " + std::to_string(maxEntries) +
                    " numbers, with a shared table counted at each use");
}

} // namespace frond::detail::wcsp
