// Exact covers, against brute force and against the complete search.

#include "covers/cover_search.hpp"
#include "model/access.hpp"
#include "model/model_state.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

using namespace frond;
using namespace frond::test;

namespace {

using detail::CoverSearch;
using detail::ExactCover;

/// The cells of a square board, row by row, that a tile lies on.
using Placement = std::set<int>;

/// A square that was cut into tiles at random.
struct Puzzle {
    Puzzle(int side, int tileCount, Random& random) : side(side), placements(tileCount) {
        std::map<int, int> tileAt;
        while (std::ssize(tileAt) < tileCount)
            tileAt.emplace(random.between(0, cellCount() - 1), tileAt.size());
        while (std::ssize(tileAt) < cellCount()) {
            const auto [from, tile] =
                *std::next(tileAt.begin(), random.between(0, std::ssize(tileAt) - 1));
            const int step = random.oneIn(2) ? 1 : side;
            const int to = random.oneIn(2) ? from + step : from - step;
            if (to >= 0 && to < cellCount() && (step == side || to / side == from / side))
                tileAt.emplace(to, tile);
        }
        std::vector<Shape> shapes(tileCount);
        for (const auto& [cell, tile] : tileAt)
            shapes[tile].emplace_back(cell / side, cell % side);
        for (int tile = 0; tile < tileCount; ++tile)
            for (int turn = 0; turn < 4; ++turn) {
                for (auto& cell : shapes[tile])
                    cell = {cell.second, side - 1 - cell.first};
                shift(shapes[tile], placements[tile]);
            }
    }

    [[nodiscard]] int cellCount() const { return side * side; }

    int side;
    /// By tile.
    std::vector<std::set<Placement>> placements;

private:
    using Shape = std::vector<std::pair<int, int>>;

    void shift(const Shape& shape, std::set<Placement>& found) const {
        for (int down = -side; down < side; ++down)
            for (int right = -side; right < side; ++right) {
                Placement cells;
                for (const auto& [row, column] : shape)
                    if (std::min(row + down, column + right) >= 0 &&
                        std::max(row + down, column + right) < side)
                        cells.insert((row + down) * side + column + right);
                if (cells.size() == shape.size())
                    found.insert(cells);
            }
    }
};

void postAsSums(Model& m, const Puzzle& puzzle) {
    std::vector<LinearExpr> onCell(puzzle.cellCount());
    for (const std::set<Placement>& ofTile : puzzle.placements) {
        LinearExpr chosen;
        for (const Placement& placement : ofTile) {
            const IntVar isChosen = m.intVar(0, 1);
            chosen += isChosen;
            for (const int cell : placement)
                onCell[cell] += isChosen;
        }
        m.post(chosen == 1);
    }
    for (const LinearExpr& tiles : onCell)
        m.post(tiles == 1);
}

/// Each cell has the number of a tile, and each tile an automaton that reads the board.
void postAsAutomata(Model& m, const Puzzle& puzzle) {
    const Value tileCount = std::ssize(puzzle.placements);
    std::vector<IntVar> board;
    while (std::ssize(board) < puzzle.cellCount())
        board.push_back(m.intVar(0, tileCount - 1));
    for (Value tile = 0; tile < tileCount; ++tile) {
        Automaton automaton;
        std::map<std::pair<std::size_t, bool>, std::size_t> next;
        for (const Placement& placement : puzzle.placements[tile]) {
            std::size_t state = 0;
            for (int cell = 0; cell < puzzle.cellCount(); ++cell)
                state = next.try_emplace({state, placement.contains(cell)}, next.size() + 1)
                            .first->second;
            automaton.accepting.push_back(state);
        }
        for (const auto& [step, to] : next)
            for (Value symbol = 0; symbol < tileCount; ++symbol)
                if ((symbol == tile) == step.second)
                    automaton.transitions.push_back({step.first, symbol, to});
        m.post(regular(board, automaton));
    }
}

ExactCover coverOf(Model& m) {
    REQUIRE(m.propagate());
    return detail::readCover(detail::Access::state(m).engine);
}

/// Takes the smallest of steps, so that the search is resumed everywhere.
std::multiset<std::set<detail::Fact>> solutionsOf(ExactCover cover) {
    detail::Random random(1);
    CoverSearch search(std::move(cover), random);
    std::multiset<std::set<detail::Fact>> solutions;
    for (auto end = search.advance(1); end != CoverSearch::End::Exhausted; end = search.advance(1))
        if (const detail::Facts facts = search.facts(); end == CoverSearch::End::Found)
            solutions.emplace(facts.begin(), facts.end());
    return solutions;
}

/// Each option has an item that is needed, and its own number as its fact.
ExactCover randomCover(Random& random) {
    constexpr std::uint32_t itemCount = 7;
    const auto neededCount = static_cast<std::uint32_t>(random.between(1, itemCount));
    ExactCover cover{.options = {}, .isNeeded = std::vector<bool>(neededCount, true)};
    cover.isNeeded.resize(itemCount);
    for (Value option = 0; option < 11; ++option) {
        std::set<std::uint32_t> items{static_cast<std::uint32_t>(option % neededCount)};
        for (Value more = random.between(0, 2); more > 0; --more)
            items.insert(random.between(0, itemCount - 1));
        cover.options.push_back({{items.begin(), items.end()}, {atLeast(detail::View(), option)}});
    }
    return cover;
}

} // namespace

TEST_CASE("the search for covers finds each of them once") {
    std::size_t total = 0;
    forEachSeed(60, [&](Random& random) {
        const ExactCover cover = randomCover(random);
        std::multiset<std::set<detail::Fact>> expected;
        for (unsigned subset = 0; subset < 1U << cover.options.size(); ++subset) {
            std::vector<int> uses(cover.isNeeded.size());
            std::set<detail::Fact> facts;
            for (std::size_t option = 0; option < cover.options.size(); ++option) {
                if ((subset >> option & 1U) == 0)
                    continue;
                facts.insert(cover.options[option].facts.front());
                for (const std::uint32_t item : cover.options[option].items)
                    ++uses[item];
            }
            if (std::ranges::equal(uses, cover.isNeeded, [](int count, bool isNeeded) {
                    return count == 1 || (count == 0 && !isNeeded);
                }))
                expected.insert(facts);
        }
        CHECK((solutionsOf(cover) == expected));
        total += expected.size();
    });
    CHECK(total > 0);
}

TEST_CASE("the covers that are read from a tiling are its solutions") {
    for (const auto post : {postAsSums, postAsAutomata}) {
        forEachSeed(4, [&](Random& random) {
            Model m;
            post(m, Puzzle(6, 5, random));
            const std::size_t covers = solutionsOf(coverOf(m)).size();
            CHECK(covers >= 4);
            CHECK(enumerate(m).stats().solutions == covers);
        });
    }
}

TEST_CASE("a tiling is found by its cover, in far fewer conflicts") {
    for (const auto post : {postAsSums, postAsAutomata}) {
        Random random(3);
        const Puzzle puzzle(10, 9, random);
        Model m;
        post(m, puzzle);
        const Result covered = solve(m, {.turns = {.firstAfter = 50'000}});
        CHECK(covered.status() == Status::Feasible);

        Model plain;
        post(plain, puzzle);
        CHECK(solve(plain,
                    {.conflictLimit = 2 * covered.stats().conflicts, .turns = {.repair = false}})
                  .status() == Status::Unknown);
    }
}

TEST_CASE("a cover that breaks another constraint is no solution") {
    Random random(3);
    Model m;
    postAsSums(m, Puzzle(7, 6, random));
    std::vector<IntVar> pigeons;
    while (pigeons.size() < 7)
        pigeons.push_back(m.intVar(1, 6));
    for (std::size_t i = 0; i < pigeons.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            m.post(pigeons[i] != pigeons[j]);
    REQUIRE(CoverSearch::suits(coverOf(m)));
    CHECK(solve(m, {.turns = {.firstAfter = 1}, .relaxationShare = 0}).status() ==
          Status::Infeasible);
}
