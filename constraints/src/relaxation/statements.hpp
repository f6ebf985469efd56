#pragma once

#include "propagation/outline.hpp"
#include "relaxation/rows.hpp"

namespace frond::detail {

/// What the constraints say at the root, before it is put into columns.
struct Statements {
    struct Inequality {
        std::vector<Term> terms;
        Wide limit;
        Grounds grounds;
    };
    /// It holds if `guard`, which is open at the root, is true.
    struct Switched {
        Inequality inequality;
        Fact guard;
    };
    /// Facts that are not all true. None of them is settled at the root.
    struct Exclusion {
        Facts facts;
        Grounds grounds;
    };
    /// No two of the variables are equal, unless to an exempt value.
    struct Distinct {
        std::vector<View> views;
        Grounds grounds;
        std::vector<Value> exempt{};
    };
    struct Circuit {
        std::vector<View> successors;
        Value first;
        Grounds grounds;
    };
    struct Resource {
        std::vector<Activity> activities;
        Quantity capacity;
        Grounds grounds;
    };

    /// The root is what holds just before event `time`.
    Statements(const Engine& engine, EventId time);

    /// Many rows for switches slow the simplex by more than they tell it.
    [[nodiscard]] bool hasFewSwitches() const {
        return switched.size() <= 2'000 && clauses.size() <= 10'000;
    }

    Past root;
    std::vector<Inequality> sums;
    std::vector<Inequality> differences;
    std::vector<Switched> switched;
    std::vector<Exclusion> clauses;
    /// A `!=` is one of two variables.
    std::vector<Distinct> distincts;
    std::vector<Circuit> circuits;
    std::vector<Resource> resources;
};

} // namespace frond::detail
