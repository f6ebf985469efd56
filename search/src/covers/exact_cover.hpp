#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// An exact cover (Knuth 2000): options are chosen so that no two share an item, and each needed
/// item is in one. Tilings and partitions into sets are such.
struct ExactCover {
    struct Option {
        std::vector<std::uint32_t> items;
        /// What choosing it says in the model.
        Facts facts;
    };

    std::vector<Option> options;
    /// By item.
    std::vector<bool> isNeeded;
};

/// The cover that the constraints imply at the root. They may say more than it does.
ExactCover readCover(const Engine& engine);

} // namespace frond::detail
