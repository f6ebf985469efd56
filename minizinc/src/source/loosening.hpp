// A form of the model in which declarations are constraints under switches:
//
//     var 0..9: total = sum(x);
//     var int: total;  constraint on -> total in 0..9;  constraint on -> total = sum(x);
#pragma once

#include "source/drafts.hpp"

namespace frond::detail::minizinc {

/// Where a variable gets its value.
struct Assigned {
    std::size_t file = 0;
    std::size_t line = 0;
    std::string text;
    /// In a data file: the name to which the value is given.
    std::optional<Range> key{};
};

/// By their number among `Outline::variables`. `data` has null for each file that is a model.
std::map<std::size_t, Assigned> valuesOfVariables(const Outline& outline,
                                                  const std::vector<const Source*>& data);

/// The switches of declaration `i` have the site `2 * i` for its domain, and `2 * i + 1` for its
/// value. Their words are the entry's name and, if it is a constant, the domain or value. One with
/// no name stands for all that the value needs to be defined.
struct Loosening {
    EditsByFile edits;
    Numbers domains;
    Numbers values;
    /// Of the objective's being defined, if it has a switch.
    std::size_t objectiveSite = 0;
};

/// Loosens what it can, but not the `fixedDomains`. It leaves the objective to be solved for only
/// if it `keepsObjective`.
Loosening loosen(const Outline& outline, const std::map<std::size_t, Assigned>& values,
                 const Numbers& fixedDomains, bool keepsObjective);

} // namespace frond::detail::minizinc
