#pragma once

#include "relaxation/statements.hpp"

#include <unordered_map>

namespace frond::detail {

/// Sees through the copies and the Booleans that stand between a count and what it counts, so that
/// `x == v` is one column wherever it occurs. Each answer appends what it rests on.
class Synonyms {
public:
    Synonyms(const Statements& statements, const Domains& domains, std::optional<View> objective);

    /// The same quantity, by the first variable that equals it up to its sign and a constant.
    Quantity resolve(View x, Grounds& grounds) const;
    Fact resolve(Fact fact, Grounds& grounds) const;
    /// For a resolved fact on a Boolean: a fact on an integer that implies it, and that a sum can
    /// count in its place at no loss.
    std::optional<Fact> meaningOf(Fact literal, Grounds& grounds) const;

private:
    /// `var == to.view + to.offset`.
    struct Link {
        Quantity to;
        Grounds grounds;
    };
    struct Meaning {
        Fact fact;
        Grounds grounds;
    };

    void linkEquals(const Statements& statements, std::optional<View> objective);
    /// By variable: whether it is wide and only ever compared with one bound, as an amount is with
    /// zero. A switched row then says as much as a column for each value would.
    [[nodiscard]] std::vector<bool> findAmounts(const Statements& statements) const;
    void findMeanings(const Statements& statements, bool hasSwitchedRows);

    const Domains& domains_;
    std::unordered_map<VarId, Link> links_;
    /// By `View::index`.
    std::unordered_map<std::uint32_t, Meaning> meanings_;
};

} // namespace frond::detail
