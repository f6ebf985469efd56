#!/usr/bin/env python3
"""Runs `frond openshop` on a folder of instances, and checks every answer with code of its own.

An instance is NAME.txt: `jobs machines`, then a row of times for each job. The optima are a
tab-separated file with the columns instance, at_least and at_most. A gap is measured from at_most.
The exit status is 1 if any answer is wrong.
"""

import argparse
import csv
import itertools
import json
import os
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

from peers import Attempt, compare, mistral

Matrix = list[list[int]]


@dataclass
class Run:
    name: str
    seconds: float
    megabytes: float
    fault: str = ""
    status: str = "failed"
    makespan: int = 0
    bound: int = 0
    conflicts: int = 0
    gap: float = 0
    greedy_gap: float = 0

    def __str__(self) -> str:
        return (f"{self.name:14} {self.status:8} {self.makespan:6} >= {self.bound:<6} "
                f"gap {self.gap:5.2f}% (greedy {self.greedy_gap:5.2f}%) {self.seconds:6.2f} s "
                f"{self.megabytes:4.0f} MB {self.conflicts:8} conflicts"
                + (f"  WRONG: {self.fault}" if self.fault else ""))


def read_times(path: Path) -> Matrix:
    jobs, machines, *times = map(int, path.read_text().split())
    return [times[job * machines:(job + 1) * machines] for job in range(jobs)]


def find_fault(times: Matrix, answer: dict[str, Any], at_least: int, at_most: int) -> str:
    starts = answer["start"]
    if starts is None or list(map(len, starts)) != list(map(len, times)):
        return "no start for some task"
    spans = [[(start, start + length) for start, length in zip(*rows)]
             for rows in zip(starts, times)]
    for line in [*spans, *zip(*spans)]:
        tasks = sorted(span for span in line if span[0] < span[1])
        if any(first[1] > second[0] for first, second in itertools.pairwise(tasks)):
            return "two tasks overlap"
    if any(start < 0 for row in starts for start in row):
        return "a task starts before 0"
    if answer["makespan"] != max(end for row in spans for _, end in row):
        return "the makespan is not that of the schedule"
    if answer["makespan"] < at_least or answer["lower_bound"] > min(at_most, answer["makespan"]):
        return f"the optimum is known to lie in {at_least}..{at_most}"
    if (answer["status"] == "optimal") != (answer["lower_bound"] == answer["makespan"]):
        return "the status disagrees with the bound"
    return ""


def solve(path: Path, at_least: int, at_most: int, args: argparse.Namespace) -> Run:
    command = [args.frond, "openshop", path, "--json", "--strategy", args.strategy,
               "--time-limit", str(args.time_limit), "--seed", str(args.seed),
               "--threads", str(args.threads)]
    began = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        watchdog = threading.Timer(2 * args.time_limit + 30, process.kill)
        watchdog.start()
        assert process.stdout
        output = process.stdout.read()
        watchdog.cancel()
        _, status, usage = os.wait4(process.pid, 0)
    # The peak is never less than this script's own size, which the child has until it starts.
    run = Run(path.stem, time.monotonic() - began, usage.ru_maxrss / 1024)
    if status != 0:
        run.fault = f"exit status {os.waitstatus_to_exitcode(status)}"
        return run
    answer = json.loads(output)
    run.fault = find_fault(read_times(path), answer, at_least, at_most)
    run.status, run.bound = answer["status"], answer["lower_bound"]
    run.makespan = answer["makespan"] or 0
    run.conflicts = answer["stats"]["conflicts"]
    run.gap = 100 * (run.makespan / at_most - 1)
    run.greedy_gap = 100 * (answer["stats"]["greedy_makespan"] / at_most - 1)
    return run


def summarise(family: str, runs: list[Run]) -> str:
    right = [run for run in runs if not run.fault]
    proved = sum(run.status == "optimal" for run in right)
    gap = fmean([run.gap for run in right] or [float("nan")])
    greedy_gap = fmean([run.greedy_gap for run in right] or [float("nan")])
    return (f"{family:8} {proved:3}/{len(runs):<3} proved, {len(runs) - len(right)} wrong, "
            f"mean gap {gap:5.2f}% (greedy {greedy_gap:5.2f}%), "
            f"{sum(run.seconds for run in runs):7.2f} s in all, "
            f"at most {max(run.seconds for run in runs):5.2f} s "
            f"and {max(run.megabytes for run in runs):.0f} MB")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frond", type=Path, help="the program, such as build/bin/frond")
    parser.add_argument("instances", type=Path, help="a folder")
    parser.add_argument("optima", type=Path)
    parser.add_argument("--strategy", default="learning")
    parser.add_argument("--time-limit", type=float, default=20, metavar="SECONDS")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--mistral", type=Path, help="Mistral's `scheduler`, to time beside Frond")
    parser.add_argument("--only", default="", metavar="REGEX", help="such as '^j[67]'")
    parser.add_argument("--jobs", type=int, default=1, help="how many run at a time")
    args = parser.parse_args()

    with args.optima.open(newline="") as file:
        optima = {row["instance"]: (int(row["at_least"]), int(row["at_most"]))
                  for row in csv.DictReader(file, delimiter="\t")}
    paths = sorted(path for path in args.instances.glob("*.txt") if re.search(args.only, path.stem))
    if not paths:
        parser.error("no instance matches")
    if unknown := [path.stem for path in paths if path.stem not in optima]:
        parser.error(f"{args.optima} has no row for {unknown[0]}")

    families: dict[str, list[Run]] = {}
    attempts: dict[str, list[Attempt]] = {"frond": [], "mistral": []}

    def run_both(path: Path) -> tuple[Run, Attempt | None]:
        return (solve(path, *optima[path.stem], args),
                mistral(args.mistral, "osp", path, args.time_limit) if args.mistral else None)

    with ThreadPoolExecutor(args.jobs) as pool:
        for run, peer in pool.map(run_both, paths):
            print(run, f"mistral {peer}" if peer else "", flush=True)
            if peer:
                is_proved = run.status == "optimal"
                attempts["frond"].append(Attempt(run.seconds, run.makespan if is_proved else None))
                attempts["mistral"].append(peer)
            families.setdefault(re.split("[-_]", run.name)[0], []).append(run)
    everything = [run for runs in families.values() for run in runs]
    print()
    for family, runs in [*families.items(), ("all", everything)]:
        print(summarise(family, runs))
    if args.mistral:
        print(compare(attempts))
    return 1 if any(run.fault for run in everything) else 0


if __name__ == "__main__":
    sys.exit(main())
