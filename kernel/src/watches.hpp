#pragma once

#include "domains.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace frond::detail {

/// A nogood waits for the fact with this value to become true. While the blocker, another of its
/// facts, is false, there is no need to look at the nogood.
struct Watch {
    Value value;
    Fact blocker;
    NogoodId nogood;
};

using WatchList = std::vector<Watch>;

/// Watch lists without a Boolean variable for each fact. The facts of one form, such as `x >= _`,
/// share a few lists, each for a stretch of the declared domain.
class Watches {
public:
    void growTo(std::size_t varCount) { shelves_.resize(varCount * Fact::formsPerVar); }
    /// Before `var` is declared anew.
    void clear(VarId var) {
        for (std::uint32_t form = 0; form < Fact::formsPerVar; ++form)
            shelves_[var * Fact::formsPerVar + form] = {};
    }

    /// The list for a fact in normal form. It never moves.
    WatchList& listOf(Fact fact, const Domains& domains) {
        Shelf& shelf = shelves_[fact.form()];
        if (shelf.lists.empty())
            shelf = makeShelf(fact, domains);
        return shelf.lists[shelf.indexOf(fact.value())];
    }
    /// The lists that may hold facts of the same form as `fact`, with values in `values`.
    std::span<WatchList> listsOf(Fact fact, Interval values) {
        Shelf& shelf = shelves_[fact.form()];
        if (shelf.lists.empty())
            return {};
        const std::size_t first = shelf.indexOf(values.min);
        return std::span(shelf.lists).subspan(first, shelf.indexOf(values.max) - first + 1);
    }

private:
    struct Shelf {
        std::vector<WatchList> lists;
        Value base = 0;
        int shift = 0;

        [[nodiscard]] std::size_t indexOf(Value value) const {
            return static_cast<std::size_t>(value - base) >> shift;
        }
    };

    static Shelf makeShelf(Fact fact, const Domains& domains) {
        constexpr int log2OfMostLists = 5;
        const View x = fact.isBound() ? fact.view() : View::of(fact.var());
        Shelf shelf;
        shelf.base = domains.declaredMin(x) + (fact.isBound() ? 1 : 0);
        const auto width = static_cast<std::uint64_t>(domains.declaredMax(x) - shelf.base);
        shelf.shift = std::max(0, static_cast<int>(std::bit_width(width)) - log2OfMostLists);
        shelf.lists.resize(shelf.indexOf(domains.declaredMax(x)) + 1);
        return shelf;
    }

    std::vector<Shelf> shelves_;
};

} // namespace frond::detail
