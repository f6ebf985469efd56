#pragma once

// The basic constraints with their plain definitions, and ways to combine rules.

#include "support/oracle.hpp"

namespace frond::test {

enum class Comparison { Equal, NotEqual, Less, AtMost, Greater, AtLeast };

/// The rule, applied to the variables at `scope`, in which an index may repeat.
Rule on(const Rule& rule, const Indices& scope);

// These speak of the variable that they name.
Rule unaryRule(std::size_t variable, Comparison comparison, Value value);
Rule memberRule(std::size_t variable, const Values& values);
Rule withinRule(std::size_t variable, const std::vector<Interval>& intervals);
/// The variable, declared within 0..1, as a `BoolVar`.
Rule booleanRule(std::size_t variable);

// These speak of all the variables that they are given; `on` chooses them.
Rule linearRule(const Values& coefficients, Comparison comparison, Value constant);
Rule tableRule(const std::vector<Values>& rows);
Rule forbiddenTableRule(const std::vector<Values>& rows);
Rule allDifferentRule();
Rule noOverlapRule(const Values& durations);
/// The same rule as a user's propagator that has only `propagate` and `isViolatedBy`. It removes
/// each value without a support, because of the other domains.
Rule userRule(const Rule& rule);

Rule negation(const Rule& rule);
Rule conjunction(const std::vector<Rule>& parts);
Rule disjunction(const std::vector<Rule>& parts);
Rule implication(const Rule& premise, const Rule& conclusion);
Rule equivalence(const Rule& left, const Rule& right);

} // namespace frond::test
