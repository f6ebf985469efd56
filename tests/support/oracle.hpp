#pragma once

// Brute force over small domains: the truth against which the solver is tested.

#include <frond/constraint.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace frond::test {

using Values = std::vector<Value>;
using Variables = std::vector<IntVar>;
using Indices = std::vector<std::size_t>;
/// The values of each variable, in increasing order.
using Domains = std::vector<Values>;

/// A constraint twice: as the solver takes it, and by its plain definition.
struct Rule {
    std::string name;
    std::function<Constraint(const Variables&)> make;
    /// Takes one value for each variable. It must accept values in the domains' holes too.
    std::function<bool(const Values&)> holds;
    bool hasNegation = true;
};

struct Problem {
    Domains domains;
    std::vector<Rule> rules;
};

/// `min..max` as a list.
Values range(Value min, Value max);
/// `0..count - 1`.
Indices firstIndices(std::size_t count);
/// Every way to take one value from each domain, in lexicographic order.
std::vector<Values> tuplesOf(const Domains& domains);
/// The domains as they are now, which must be small.
Domains domainsOf(const Variables& variables);

/// `{1, 2, 3}`, for messages.
std::string text(const Values& values);
std::string text(const std::vector<Values>& lists);

/// Answers questions about any subset of its rules by looking at every tuple.
class Oracle {
public:
    explicit Oracle(Domains domains);

    void declare(Values domain);
    /// Returns the index by which the questions name the rule.
    std::size_t add(Rule rule);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    /// In lexicographic order.
    [[nodiscard]] std::vector<Values> solutions(const Indices& rules) const;
    /// For each variable, the values that it takes in some solution.
    [[nodiscard]] const Domains& supported(const Indices& rules) const;
    [[nodiscard]] bool isFeasible(const Indices& rules) const;

private:
    [[nodiscard]] std::vector<bool> truthTable(const Rule& rule) const;
    [[nodiscard]] bool satisfies(std::size_t tuple, const Indices& rules) const;

    Problem problem_;
    std::vector<Values> tuples_;
    std::vector<std::vector<bool>> truth_; ///< By rule, then by tuple.
    mutable std::map<Indices, Domains> supported_;
};

} // namespace frond::test
