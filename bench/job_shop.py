#!/usr/bin/env python3
"""Solves job shops with Frond and its peers, and checks Frond's schedules with code of its own.

An instance has `jobs machines`, then for each job its machines, counted from 0, and times. The exit
status is 1 if a schedule is wrong, or if two solvers prove different optima.
"""

import argparse
import itertools
import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from minizinc import Instance, Solver
from peers import Attempt, compare, last_number, mistral, timed

Jobs = list[list[tuple[int, int]]]


def read_jobs(path: Path) -> Jobs:
    jobs, machines, *numbers = map(int, path.read_text().split())
    operations = list(zip(numbers[::2], numbers[1::2]))
    return [operations[job * machines:(job + 1) * machines] for job in range(jobs)]


def checked_makespan(jobs: Jobs, starts: list[int]) -> int:
    next_start = iter(starts)
    rows = [[(start, start + time, machine) for (machine, time), start in zip(job, next_start)]
            for job in jobs]
    spans = sorted(itertools.chain(*rows))
    machines = [[span for span in spans if span[2] == machine and span[0] < span[1]]
                for machine in range(len(jobs[0]))]
    for line in [*rows, *machines]:
        if line[0][0] < 0 or any(a[1] > b[0] for a, b in itertools.pairwise(line)):
            sys.exit("WRONG: a schedule breaks a constraint")
    return max(row[-1][1] for row in rows)


def frond(program: Path, instance: Path, limit: float) -> Attempt:
    text, seconds = timed([str(program), str(instance), str(limit)], 2 * limit)
    status, *starts = text.split()
    makespan = checked_makespan(read_jobs(instance), list(map(int, starts)))
    return Attempt(seconds, makespan) if status == "optimal" else Attempt(limit)


def chuffed(configuration: str, instance: Path, limit: float) -> Attempt:
    """Flattening is not counted."""
    jobs = read_jobs(instance)
    with tempfile.TemporaryDirectory() as scratch:
        data = Path(scratch, "data.json")
        data.write_text(json.dumps({"jobs": len(jobs), "machines": len(jobs[0]),
                                    "machine": [[machine for machine, _ in job] for job in jobs],
                                    "time": [[time for _, time in job] for job in jobs]}))
        solver = Solver([configuration], Path(scratch))
        model = Path(__file__).with_suffix(".mzn")
        flat, _ = solver.flatten(Instance("shop", [str(model), str(data)], "optimal", None))
        text, seconds = timed([solver.executable, "-f", "-s", flat], limit)
    if "==========" not in text:
        return Attempt(limit)
    return Attempt(seconds, last_number(r"objective=(\d+)", text))


def attempt(solver: str, instance: Path, args: argparse.Namespace) -> Attempt:
    if solver == "frond":
        return frond(args.frond, instance, args.time_limit)
    if solver == "mistral":
        return mistral(args.mistral, "jla", instance, args.time_limit)
    return chuffed(args.chuffed, instance, args.time_limit)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frond", type=Path, help="the program build/bench/job_shop")
    parser.add_argument("instances", type=Path, nargs="+", metavar="instance")
    parser.add_argument("--mistral", type=Path, help="Mistral's program `scheduler`")
    parser.add_argument("--chuffed", help="Chuffed's MiniZinc configuration file")
    parser.add_argument("--time-limit", type=float, default=60, metavar="SECONDS")
    parser.add_argument("--jobs", type=int, default=1, help="how many run at a time")
    args = parser.parse_args()

    attempts: dict[str, list[Attempt]] = {
        solver: [] for solver in ("frond", "mistral", "chuffed") if getattr(args, solver)}
    agree = True
    with ThreadPoolExecutor(args.jobs) as pool:
        results = pool.map(lambda pair: attempt(pair[1], pair[0], args),
                           itertools.product(args.instances, attempts))
        for instance in args.instances:
            row = list(itertools.islice(results, len(attempts)))
            for column, result in zip(attempts.values(), row):
                column.append(result)
            agree = agree and len({result.optimum for result in row} - {None}) <= 1
            print(f"{instance.stem:8}", *map("{} {}".format, attempts, row), sep="   ", flush=True)
    print(compare(attempts))
    if not agree:
        print("WRONG: the solvers disagree on an optimum")
    return int(not agree)


if __name__ == "__main__":
    sys.exit(main())
