#pragma once

#include "store/domains.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace frond::detail {

/// A nogood waits for the fact with this value to become true. While the blocker, another of its
/// facts, is false, there is no need to look at the nogood.
struct Watch {
    Value value;
    Fact blocker;
    NogoodId nogood : 31;
    /// The blocker is the only other fact, so the watch can act without the nogood.
    bool isPair : 1;
};

using WatchList = std::vector<Watch>;

/// Watch lists without a Boolean variable for each fact. The facts of one form, such as `x >= _`,
/// share a few lists, each for a stretch of the declared domain.
class Watches {
public:
    [[nodiscard]] std::unique_ptr<Watches> clone() const {
        return std::make_unique<Watches>(*this);
    }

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
        const std::size_t index = shelf.indexOf(fact.value());
        shelf.inUse |= 1U << index;
        return shelf.lists[index];
    }

    [[nodiscard]] bool mayHold(Fact form) const { return shelves_[form.form()].inUse != 0; }
    /// Given `mayHold(form)`, calls `visit` with each list that may hold facts of that form with
    /// values in `values`, for as long as it returns true.
    template <class Visit>
    bool allLists(Fact form, Interval values, Visit visit) {
        Shelf& shelf = shelves_[form.form()];
        const std::uint32_t wanted =
            (2U << shelf.indexOf(values.max)) - (1U << shelf.indexOf(values.min));
        for (std::uint32_t left = shelf.inUse & wanted; left != 0; left &= left - 1) {
            const int index = std::countr_zero(left);
            if (!visit(shelf.lists[index]))
                return false;
            shelf.inUse &= ~(static_cast<std::uint32_t>(shelf.lists[index].empty()) << index);
        }
        return true;
    }

private:
    struct Shelf {
        std::vector<WatchList> lists;
        Value base = 0;
        int shift = 0;
        /// A bit for each list that may not be empty.
        std::uint32_t inUse = 0;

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
