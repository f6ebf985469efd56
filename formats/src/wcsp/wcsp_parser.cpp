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

/// toulbar2 holds a table of few variables as one array with a cost for each tuple. So a function
/// that shares it has the first one's default cost, and reads the array by its own domain sizes,
/// however many.
/// A table of more variables is shared as a list of tuples.
bool isArray(const std::vector<Value>& sizes) {
    return sizes.size() <= 3;
}

/// The number of tuples, or one more than `maxValue` if there are more.
Value cellCount(const std::vector<Value>& sizes) {
    Value count = 1;
    for (const Value size : sizes)
        count = count > maxValue / size ? maxValue + 1 : count * size;
    return count;
}

/// What a listed tuple means to a function of other domain sizes, if anything.
std::optional<std::vector<Value>> translated(const std::vector<Value>& tuple,
                                             const CostTable& table) {
    if (!isArray(table.usedSizes) || table.usedSizes == table.domainSizes)
        return tuple;
    Value cell = 0;
    for (std::size_t i = 0; i < tuple.size(); ++i)
        cell = cell * table.domainSizes[i] + tuple[i];
    std::vector<Value> values(table.usedSizes.size());
    for (std::size_t i = values.size(); i-- > 0; cell /= table.usedSizes[i])
        values[i] = cell % table.usedSizes[i];
    return cell == 0 ? std::optional(values) : std::nullopt;
}

} // namespace

std::map<std::vector<Value>, Value> CostTable::costs() const {
    std::map<std::vector<Value>, Value> listed;
    Words words = tuples;
    readTuples(words, *this, [&](const auto& values, Value cost) {
        if (const auto tuple = translated(values, *this))
            listed[*tuple] = cost;
    });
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
    Value count = words_.number("a number of tuples", -maxFunctions, maxEntries);
    if (count < 0 && !domainSizes.empty())
        return reuse(-count, std::move(domainSizes), otherwise);
    // toulbar2 looks at no shared table for a constant.
    count = std::max(count, Value{0});
    countEntries(count, domainSizes.size());
    CostTable listed{.domainSizes = domainSizes,
                     .tupleCount = count,
                     .tuples = words_,
                     .usedSizes = domainSizes};
    readTuples(words_, listed, [&](const auto& /*values*/, Value cost) {
        if (cost < upperBound_)
            listed.highestListed = std::max(listed.highestListed, cost);
    });
    setDefault(listed, otherwise);
    return listed;
}

CostTable Parser::reuse(Value number, std::vector<Value> domainSizes, Value otherwise) {
    const std::string name = "shared cost function " + std::to_string(number);
    if (number > std::ssize(shared_))
        words_.fail("there is no " + name + " yet");
    CostTable table = shared_[number - 1];
    if (domainSizes.size() != table.domainSizes.size() &&
        !(isArray(domainSizes) && isArray(table.domainSizes)))
        words_.fail(name + " has " + std::to_string(table.domainSizes.size()) + " variables, not " +
                    std::to_string(domainSizes.size()));
    if (!isArray(domainSizes))
        setDefault(table, otherwise);
    else if (domainSizes != table.usedSizes && cellCount(table.domainSizes) > maxValue)
        words_.fail(name + " has too many tuples to be used with other domain sizes");
    else if (cellCount(domainSizes) > cellCount(table.usedSizes))
        words_.fail(name + " has fewer tuples than the domains of this function");
    countEntries(table.tupleCount, domainSizes.size());
    table.usedSizes = std::move(domainSizes);
    return table;
}

void Parser::setDefault(CostTable& table, Value otherwise) const {
    table.otherwise = otherwise;
    table.highestCost = std::max(table.highestListed, otherwise < upperBound_ ? otherwise : 0);
}

void Parser::countEntries(Value tuples, std::size_t arity) {
    const auto width = static_cast<Value>(arity);
    entries_ += width + tuples * (width + 1);
    if (entries_ > maxEntries)
        words_.fail("the cost functions may hold at most " + std::to_string(maxEntries) +
                    " numbers, with a shared table counted at each use");
}

} // namespace frond::detail::wcsp
