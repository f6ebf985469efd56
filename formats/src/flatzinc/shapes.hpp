// What a predicate asks of its arguments beyond their types. Each check throws `Error`, and none
// reads the entries of an array.
#pragma once

#include "flatzinc/call.hpp"

namespace frond::detail::flatzinc::shape {

/// Coefficients and variables.
void sum(const Call& c);
/// Two terms that are added.
void addends(const Call& c);
/// Variables, and the cells of their rows.
void table(const Call& c);
/// A row, a column, the cells, and how many of them make a row.
void matrix(const Call& c);
/// The word, the symbols, the next state for each state and symbol, the first state and the
/// accepting ones. States count from 1, and a next state of 0 rejects.
void automaton(const Call& c);
/// Starts and durations.
void tasks(const Call& c);
/// Starts, durations and presences.
void optionalTasks(const Call& c);
/// Starts, durations and demands.
void loads(const Call& c);
void rectangles(const Call& c);
void items(const Call& c);
void counts(const Call& c);

} // namespace frond::detail::flatzinc::shape
