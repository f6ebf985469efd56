#!/usr/bin/env python3
"""Measures how far Frond's makespans, and CP-SAT's, are from the best known.

LIST has a row of headings, then for each instance, between tabs: its group, its kind (jsp, fjsp or
rcp), its path below ROOT, a lower bound and the best known makespan. The instances are in the forms
of github.com/ScheduleOpt/benchmarks, and may be zipped. Every schedule is checked here, and the
exit status is 1 if one is wrong, or a bound is above the best known makespan.
"""

import argparse
import csv
import importlib
import re
import subprocess
import sys
import zipfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

# A length, and the amount of each resource that it takes.
Mode = tuple[int, dict[int, int]]
# For each task, its mode and its start.
Schedule = list[tuple[int, int]]


@dataclass
class Problem:
    capacities: list[int]
    modes: list[list[Mode]]
    successors: list[list[int]]


def read_text(path: Path) -> str:
    if path.suffix != ".zip":
        return path.read_text()
    with zipfile.ZipFile(path) as archive:
        return archive.read(archive.namelist()[0]).decode()


def read_problem(kind: str, path: Path) -> Problem:
    heading, rest = read_text(path).strip().split("\n", 1)
    count, resources = map(int, heading.split()[:2])
    number = map(int, rest.split()).__next__
    if kind == "rcp":
        problem = Problem([number() for _ in range(resources)], [], [])
        for _ in range(count):
            length, *amounts = (number() for _ in range(1 + resources))
            problem.modes.append([(length, {r: a for r, a in enumerate(amounts) if a > 0})])
            problem.successors.append([number() - 1 for _ in range(number())])
        return problem
    # Some files count their machines from 1.
    problem = Problem([1] * (resources + 1), [], [])
    for _ in range(count):
        for left in reversed(range(resources if kind == "jsp" else number())):
            options = [(number(), number()) for _ in range(1 if kind == "jsp" else number())]
            problem.modes.append([(length, {machine: 1}) for machine, length in options])
            problem.successors.append([len(problem.modes)] if left else [])
    return problem


def checked_makespan(problem: Problem, schedule: Schedule) -> int:
    ends = []
    changes: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for modes, after, (mode, start) in zip(problem.modes, problem.successors, schedule,
                                           strict=True):
        length, uses = modes[mode]
        ends.append(start + length)
        if start < 0 or any(schedule[other][1] < ends[-1] for other in after):
            sys.exit("WRONG: a task starts too early")
        for resource, amount in uses.items():
            changes[resource] += [(start, amount), (start + length, -amount)]
    for resource, steps in changes.items():
        used = 0
        for _, amount in sorted(steps):
            if (used := used + amount) > problem.capacities[resource]:
                sys.exit("WRONG: a resource is overloaded")
    return max(ends)


def run_frond(problem: Problem, args: argparse.Namespace) -> tuple[Schedule, int, str]:
    words = [len(problem.capacities), *problem.capacities, len(problem.modes)]
    for modes, successors in zip(problem.modes, problem.successors):
        words.append(len(modes))
        for length, uses in modes:
            words += [length, len(uses), *(word for use in uses.items() for word in use)]
        words += [len(successors), *successors]
    # As a child of `timeout`, the program is not charged with the memory of this process.
    command = ["timeout", str(args.time_limit + 60), args.program, str(args.time_limit),
               str(args.threads)]
    output = subprocess.run(command, check=True,
                            input=" ".join(map(str, words)), stdout=subprocess.PIPE, text=True)
    bound, megabytes, *numbers = map(int, output.stdout.split())
    return list(zip(numbers[::2], numbers[1::2])), bound, f", {megabytes} MB"


def run_cp_sat(problem: Problem, args: argparse.Namespace) -> tuple[Schedule, int, str]:
    model = importlib.import_module("pyjobshop").Model()
    resources = [model.add_machine() if capacity == 1 else model.add_renewable(capacity)
                 for capacity in problem.capacities]
    tasks = [model.add_task() for _ in problem.modes]
    first_modes = []
    for task, modes, successors in zip(tasks, problem.modes, problem.successors):
        first_modes.append(len(model.modes))
        for length, uses in modes:
            model.add_mode(task, [resources[resource] for resource in uses], length,
                           [a if problem.capacities[r] > 1 else 0 for r, a in uses.items()])
        for other in successors:
            model.add_end_before_start(task, tasks[other])
    result = model.solve(time_limit=args.time_limit, num_workers=args.threads, display=False)
    schedule = [(task.mode - first, task.start)
                for task, first in zip(result.best.tasks, first_modes)]
    return schedule, int(result.lower_bound), ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="build/bench/schedules")
    parser.add_argument("root", type=Path)
    parser.add_argument("list", type=Path)
    parser.add_argument("--time-limit", type=float, default=20)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--only", default="", help="a pattern for the group or the path")
    parser.add_argument("--cp-sat", action="store_true", help="needs the package pyjobshop")
    args = parser.parse_args()

    solvers = {"Frond": run_frond} | ({"CP-SAT": run_cp_sat} if args.cp_sat else {})
    gaps: dict[tuple[str, str], list[float]] = defaultdict(list)
    _, *rows = csv.reader(args.list.read_text().splitlines(), delimiter="\t")
    for group, kind, path, _lower, best in rows:
        if not re.search(args.only, f"{group} {path}"):
            continue
        problem = read_problem(kind, args.root / path)
        for solver, run in solvers.items():
            schedule, bound, remark = run(problem, args)
            makespan = checked_makespan(problem, schedule) if schedule else float("inf")
            if bound > int(best):
                sys.exit(f"WRONG: the bound of {solver} for {path} is {bound}")
            gaps[group, solver].append(100 * (makespan / int(best) - 1))
            print(f"{Path(path).stem:16} {solver:6} {makespan:7} {gaps[group, solver][-1]:6.2f}%, "
                  f"bound {bound}{remark}", flush=True)
    for (group, solver), found in gaps.items():
        print(f"{group:16} {solver:6} mean gap {mean(found):.2f}% on {len(found)}")


if __name__ == "__main__":
    main()
