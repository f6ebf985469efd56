// Constraints that make the compiler say which flat variables are the user's.
// minizinc/solver/frond/frond_explain.mzn declares them.
#pragma once

#include "source/outline.hpp"

#include <frond/value.hpp>

namespace frond::detail::minizinc {

/// All the entries of a declaration, or of one field in it, as MiniZinc expressions.
struct Entries {
    /// Runs over them.
    std::string generators = "frond_once in 1..1";
    /// What selects one from the whole, such as `[frond_1].start`.
    std::string selector{};
    /// Gives the name of one, such as `job[Saw].start`.
    std::string name{};
};

/// Those of an array, or a single variable as its own entry.
Entries entriesOf(const Declared& declared);

/// Variables of one kind in one declaration. A marker lists them.
struct Strand {
    enum class Kind {
        Plain,
        /// Whether a value is in a set.
        Member,
        /// Whether an optional variable occurs. The strand of its content is the next.
        Presence,
        Content
    };

    /// Of `Outline::variables`.
    std::size_t declaration = 0;
    Kind kind = Kind::Plain;
    bool isBoolean = false;
    std::string domain;
    Entries entries;
};

std::vector<Strand> strandsOf(const Outline& outline);

/// The item that lists the variables of a strand. Members of sets always come with their number
/// and the set's name, as in `3 team`, since a compilation may lack some.
std::string markerOf(const Outline& outline, const Strand& strand, std::size_t number,
                     bool withNames);
/// The item that names the values of a set, if they are those of an enumeration.
std::string namesOfValues(const std::string& set, Value number);

} // namespace frond::detail::minizinc
