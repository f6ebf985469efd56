// Splits constraint items into the constraints that answers name.
#pragma once

#include "source/outline.hpp"

namespace frond::detail::minizinc {

/// A name, and a MiniZinc expression that gives its value as a string, or "" if it has none.
struct Shown {
    std::string name;
    std::string expression;
};

/// An expression that is one constraint each time the compiler comes to it.
struct Site {
    /// The constant side of a comparison.
    struct Bound {
        /// Gives it as a string.
        std::string expression;
        /// How it has to move to loosen the comparison: 1, -1, or 0 in an equation.
        int direction = 0;
        /// Of the other side: whether a variable may have a factor, and whether it has a minus.
        bool mayBeScaled = false;
        bool subtracts = false;
    };

    /// Of `Outline::constraints`.
    std::size_t item = 0;
    Stretch whole;
    /// Without its annotations.
    std::string text;
    std::size_t line = 0;
    /// A MiniZinc expression that gives its name.
    std::string name;
    /// Their values tell its instances apart.
    std::vector<Shown> loops;
    std::vector<Shown> parameters;
    /// Whether `whole` is an array, each entry of which is an instance. Its one further loop
    /// variable is `frond_entry`.
    bool isArray = false;
    std::optional<Bound> bound{};
};

struct Splitting {
    std::vector<Site> sites;
    /// For each item: what makes the variables of its `Site::loops` exist.
    std::vector<Edits> preparations;
};

Splitting splitIntoSites(const Outline& outline);

/// The item as one constraint.
Site wholeItem(const Outline& outline, std::size_t item);

/// Whether the item calls something whose reified form may differ from its plain one.
bool isSuspect(const Outline& outline, Stretch item);

} // namespace frond::detail::minizinc
