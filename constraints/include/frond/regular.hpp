#pragma once

#include <frond/constraint.hpp>

#include <cstddef>
#include <vector>

namespace frond {

/// A deterministic finite automaton. Its states are any numbers; a symbol that has no transition
/// from the present state rejects the word.
struct Automaton {
    /// Reading `symbol` in the state `from` leads to the state `to`.
    struct Transition {
        std::size_t from = 0;
        Value symbol = 0;
        std::size_t to = 0;
    };

    std::size_t start = 0;
    std::vector<Transition> transitions{};
    std::vector<std::size_t> accepting{};
};

/// The automaton accepts the values of `variables`, read in order. Throws `Error` if one symbol
/// leads from one state to two.
Constraint regular(std::vector<IntVar> variables, const Automaton& automaton);

} // namespace frond
