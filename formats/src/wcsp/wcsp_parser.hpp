#pragma once

#include "wcsp/words.hpp"

#include <map>
#include <optional>
#include <vector>

namespace frond::detail::wcsp {

/// The tuples that a file lists. They stay in its text until they are asked for.
struct CostTable {
    /// Those of the function that lists the tuples.
    std::vector<Value> domainSizes;
    Value otherwise = 0;
    /// Of the listed costs below the upper bound, and of all such.
    Value highestListed = 0;
    Value highestCost = 0;
    Value tupleCount = 0;
    Words tuples;
    /// Those of the function that uses them.
    std::vector<Value> usedSizes;

    /// Of equal tuples the last counts.
    [[nodiscard]] std::map<std::vector<Value>, Value> costs() const;
};

struct CostFunction {
    /// Its number and its line.
    std::string label;
    std::vector<std::size_t> scope;
    CostTable table;
};

/// Reads toulbar2's format one cost function at a time. Throws `InputError` for every fault that a
/// file can have.
class Parser {
public:
    static constexpr Value maxVariables = 1'000'000;
    static constexpr Value maxFunctions = 2'000'000;
    static constexpr Value maxArity = 10'000;
    /// The numbers in all scopes and tuples, with a shared table counted at each use.
    static constexpr Value maxEntries = 50'000'000;

    /// Reads up to the first cost function. The source must outlive the parser and its results.
    explicit Parser(const Source& source);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::vector<Value>& domainSizes() const { return domainSizes_; }
    [[nodiscard]] Value upperBound() const { return upperBound_; }

    /// Nothing at the end of the file.
    std::optional<CostFunction> next();

private:
    CostTable table(std::vector<Value> domainSizes);
    CostTable reuse(Value number, std::vector<Value> domainSizes, Value otherwise);
    void setDefault(CostTable& table, Value otherwise) const;
    void countEntries(Value tuples, std::size_t arity);

    Words words_;
    std::string name_;
    std::vector<Value> domainSizes_;
    Value upperBound_ = 0;
    Value functionCount_ = 0;

    Value functionsRead_ = 0;
    Value entries_ = 0;
    Value worstCost_ = 0;
    std::vector<CostTable> shared_;
};

} // namespace frond::detail::wcsp
