#include "relaxation/clarify.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <cmath>

namespace frond::detail {

namespace {

constexpr Simplex::Range unbounded{-INFINITY, INFINITY};

using Addend = ExactSum::Addend;

/// The number that the user wrote in it, or 0.
Wide writtenIn(const Addend& addend, const Rows& rows, const Past& past) {
    if (addend.isRow) {
        const Row& row = rows.rows[addend.index];
        const Summation::Part& shown = (addend.times > 0 ? row.upper : row.lower).value().shown;
        return shown.role == Summation::Role::Posted ? shown.total : 0;
    }
    const Column& column = rows.columns[addend.index];
    return column.value ? 0 : leastValue(addend.times, boundsOf(column, past));
}

/// The addend with the largest total. Nothing if the sum has each row once.
std::optional<Addend> mainLimit(const ExactSum& sum, const Rows& rows) {
    const std::vector<Addend> addends = sum.addends();
    const auto isRepeated = [](const Addend& a) { return a.isRow && magnitude(a.times) > 1; };
    if (std::ranges::none_of(addends, isRepeated))
        return std::nullopt;
    const auto total = [&](const Addend& addend) {
        return std::abs(static_cast<double>(addend.times) *
                        static_cast<double>(writtenIn(addend, rows, sum.past())));
    };
    const Addend main = std::ranges::max(addends, {}, total);
    return total(main) > 0 ? std::optional(main) : std::nullopt;
}

Wide timesIn(const ExactSum& sum, const Addend& sought) {
    for (const auto& [isRow, index, times] : sum.addends())
        if (isRow == sought.isRow && index == sought.index)
            return times;
    return 0;
}

/// A little room in a row is a toll on its multiplier, so the sum takes no detours.
void chargeTolls(Simplex& simplex, const Programme& programme) {
    constexpr double toll = 1e-5;
    for (std::size_t place = 0; place < programme.loaded().size(); ++place)
        if (const auto [min, max] = programme.rangeAt(place);
            !programme.rows().rows[programme.loaded()[place]].isOneValue())
            simplex.setRow(place, {min - toll, max + toll});
}

/// A bound can take any share of a row's part in a sum. So this frees the integers, gives values
/// back, and drops the clauses that lack some.
void forgetPruning(Simplex& simplex, const Programme& programme) {
    const Rows& rows = programme.rows();
    const Past declared(programme.store(), 0);
    for (std::size_t i = 0; i < rows.columns.size(); ++i)
        if (const Interval range = boundsOf(rows.columns[i], declared); rows.columns[i].value)
            simplex.setColumn(i, {0, static_cast<double>(range.max)});
        else if (range.max - range.min > 1)
            simplex.setColumn(i, unbounded);
    const auto isPruning = [](Ground ground) { return ground.guard.isNotEqual(); };
    for (std::size_t place = 0; place < programme.loaded().size(); ++place)
        if (std::ranges::any_of(rows.rows[programme.loaded()[place]].anySide().grounds, isPruning))
            simplex.setRow(place, unbounded);
}

Simplex moving(const Addend& limit, const Programme& programme, bool keepsPruning) {
    const std::vector<std::size_t>& loaded = programme.loaded();
    Simplex moved = programme.simplex().elastic(
        std::ranges::find(loaded, limit.index) - loaded.begin(), limit.isRow ? 1 : 0);
    chargeTolls(moved, programme);
    if (!keepsPruning)
        forgetPruning(moved, programme);
    if (!limit.isRow) {
        moved.setColumn(limit.index, unbounded);
        moved.setCost(limit.index, limit.times < 0 ? 1 : -1);
    }
    return moved;
}

} // namespace

std::optional<Deduction> clarify(const ExactSum& sum, Programme& programme, std::uint64_t allowance,
                                 const Limits& limits) {
    const std::optional<Addend> limit = mainLimit(sum, programme.rows());
    if (!limit)
        return std::nullopt;
    programme.loadDomains();
    const std::uint64_t end = programme.work + allowance;
    for (const bool keepsPruning : {false, true}) {
        Simplex moved = moving(*limit, programme, keepsPruning);
        if (programme.runAside(moved, end, limits) != Simplex::End::Optimal)
            continue;
        for (const double sign : {1, -1}) {
            const ExactSum clearer = programme.sumOf(moved, sign);
            const Addend again{limit->isRow, limit->index, timesIn(clearer, *limit)};
            const Wide times = magnitude(again.times);
            // A smaller multiple of the limit is a gain too.
            if (times > 0 && times <= magnitude(limit->times))
                if (auto refutation =
                        clearer.refute(times == 1 ? std::optional(again) : std::nullopt))
                    return refutation;
        }
    }
    return std::nullopt;
}

} // namespace frond::detail
