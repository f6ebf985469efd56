"""Infeasible rosters, shops and puzzles in CPMpy, each as a list of constraints."""

import itertools
import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import cpmpy as cp

from frond.cpmpy import CPM_frond

Rules = list[Any]
OFF, EARLY, LATE, NIGHT = range(4)


def until_infeasible(rules: Rules, wishes: Iterator[Any]) -> Rules:
    """Adds wishes up to the first that cannot be granted."""
    solver = CPM_frond(cp.Model(rules))
    while solver.solve():
        rules.append(next(wishes))
        solver += rules[-1]
    return rules


def too_tight(rules: Rules, ends: list[Any]) -> Rules:
    """Gives each end a deadline, one below the least makespan."""
    solver = CPM_frond(cp.Model(rules, minimize=cp.max(ends)))
    solver.solve()
    best = solver.objective_value()
    return rules + [end < best for end in ends]


def roster_rules(shifts: Any, cover: tuple[int, int, int], most: int) -> Rules:
    days = shifts.shape[1]
    rules = [cp.Count(shifts[:, day], shift) >= need
             for day in range(days) for shift, need in zip((EARLY, LATE, NIGHT), cover)]
    for row in shifts:
        rules += [cp.Count(row[week:week + 7], OFF) >= 7 - most for week in range(0, days, 7)]
        rules += [(row[day] == NIGHT).implies((row[day + 1] == NIGHT) | (row[day + 1] == OFF))
                  for day in range(days - 1)]
        rules += [cp.Count(row[day:day + 4], NIGHT) <= 3 for day in range(days - 3)]
    return rules


def roster(nurses: int, days: int, cover: tuple[int, int, int], rng: random.Random) -> Rules:
    """Nurses ask for days off and for shifts, until there is no roster."""
    shifts = cp.intvar(OFF, NIGHT, shape=(nurses, days))
    cells = rng.sample(list(shifts.flat), shifts.size)
    return until_infeasible(roster_rules(shifts, cover, 5),
                            (cell == rng.choice([OFF, OFF, EARLY, LATE, NIGHT]) for cell in cells))


def short_staffed(nurses: int, cover: tuple[int, int, int], _: random.Random) -> Rules:
    """A week needs more shifts than the contracts give."""
    return roster_rules(cp.intvar(OFF, NIGHT, shape=(nurses, 7)), cover, 4)


def shop(jobs: int, machines: int, is_open: bool, rng: random.Random) -> Rules:
    times = [[rng.randint(1, 30) for _ in range(machines)] for _ in range(jobs)]
    starts = cp.intvar(0, sum(sum(row) for row in times), shape=(jobs, machines))
    rules = [cp.NoOverlap(starts[:, i], [row[i] for row in times]) for i in range(machines)]
    ends = []
    for start, time in zip(starts, times):
        route = rng.sample(range(machines), machines)
        if is_open:
            rules.append(cp.NoOverlap(start, time))
        else:
            rules += [start[i] + time[i] <= start[j] for i, j in itertools.pairwise(route)]
        ends += [start[i] + time[i] for i in (route if is_open else route[-1:])]
    return too_tight(rules, ends)


def project(tasks: int, rng: random.Random) -> Rules:
    times = [rng.randint(1, 9) for _ in range(tasks)]
    starts = cp.intvar(0, sum(times), shape=tasks)
    rules = [starts[i] + times[i] <= starts[j]
             for j in range(3, tasks) for i in rng.sample(range(j), 2)]
    rules += [cp.Cumulative(starts, times, demand=[rng.randint(0, 6) for _ in times], capacity=10)
              for _ in range(3)]
    return too_tight(rules, [start + time for start, time in zip(starts, times)])


def grid_puzzle(size: int, box: int, rng: random.Random) -> Rules:
    """A Sudoku, or without boxes a Latin square, whose clues clash only after some thought."""
    grid = cp.intvar(1, size, shape=(size, size))
    units = [list(line) for line in (*grid, *grid.T)]
    if box:
        units += [list(grid[i:i + box, j:j + box].flat)
                  for i in range(0, size, box) for j in range(0, size, box)]
    used: list[set[int]] = [set() for _ in units]

    def clues() -> Iterator[Any]:
        for cell in rng.sample(list(grid.flat), grid.size):
            around = [seen for seen, unit in zip(used, units) if any(x is cell for x in unit)]
            value = rng.choice(sorted(set(range(1, size + 1)).difference(*around)))
            for seen in around:
                seen.add(value)
            yield cell == value

    return until_infeasible([cp.AllDifferent(unit) for unit in units], clues())


def queens(size: int, rng: random.Random) -> Rules:
    """Each wish bans one square."""
    rows = cp.intvar(0, size - 1, shape=size)
    rules = [cp.AllDifferent([x + slope * i for i, x in enumerate(rows)]) for slope in (-1, 0, 1)]
    squares = rng.sample(list(itertools.product(rows, range(size))), size * size)
    return until_infeasible(rules, (x != column for x, column in squares))


def colouring(nodes: int, colours: int, rng: random.Random) -> Rules:
    pairs = list(itertools.combinations(cp.intvar(1, colours, shape=nodes), 2))
    return until_infeasible([], (x != y for x, y in rng.sample(pairs, len(pairs))))


INSTANCES: dict[str, Callable[[random.Random], Rules]] = {
    "roster 6x7": partial(roster, 6, 7, (2, 1, 1)),
    "roster 8x7": partial(roster, 8, 7, (2, 2, 1)),
    "roster 8x14": partial(roster, 8, 14, (2, 2, 1)),
    "roster 10x14": partial(roster, 10, 14, (3, 2, 1)),
    "roster 12x21": partial(roster, 12, 21, (3, 3, 2)),
    "roster 15x28": partial(roster, 15, 28, (4, 3, 2)),
    "roster short 5": partial(short_staffed, 5, (1, 1, 1)),
    "roster short 10": partial(short_staffed, 10, (3, 2, 1)),
    "shop job 5x5": partial(shop, 5, 5, False),
    "shop job 6x6": partial(shop, 6, 6, False),
    "shop job 8x8": partial(shop, 8, 8, False),
    "shop job 10x5": partial(shop, 10, 5, False),
    "shop open 4x4": partial(shop, 4, 4, True),
    "shop open 5x5": partial(shop, 5, 5, True),
    "shop project 15": partial(project, 15),
    "shop project 25": partial(project, 25),
    "puzzle sudoku a": partial(grid_puzzle, 9, 3),
    "puzzle sudoku b": partial(grid_puzzle, 9, 3),
    "puzzle sudoku c": partial(grid_puzzle, 9, 3),
    "puzzle latin 7": partial(grid_puzzle, 7, 0),
    "puzzle latin 10": partial(grid_puzzle, 10, 0),
    "puzzle queens 8": partial(queens, 8),
    "puzzle queens 12": partial(queens, 12),
    "puzzle colouring 30": partial(colouring, 30, 3)}
