#!/usr/bin/env python3
"""Breaks a machine down in the plan of a job shop, and compares repairing with solving anew.

An instance has `jobs machines`, then for each job its machines, counted from 0, and times. Solving
anew keeps only what has started. Every plan is checked by code of its own; the exit status is 1 if
one is wrong.
"""

import argparse
import bisect
import itertools
import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from job_shop import Jobs, read_jobs

Plan = dict[str, Any]


def schedule(program: Path, *arguments: object) -> Plan:
    command = [str(program), "schedule", "--json", *map(str, arguments)]
    plan: Plan = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return plan


def queues(plan: Plan) -> dict[str, list[int]]:
    """For each machine, the indices of its tasks in order of time."""
    result: dict[str, list[int]] = {}
    for _, index in sorted((task["start"], index) for index, task in enumerate(plan["tasks"])):
        result.setdefault(plan["tasks"][index]["machine"], []).append(index)
    return result


def check(jobs: Jobs, old: Plan, plan: Plan, machine: int, down: range) -> None:
    tasks = plan["tasks"]
    right = True
    for (used, length), was, task in zip(itertools.chain(*jobs), old["tasks"], tasks, strict=True):
        pauses = used == machine and was["start"] < down.start < was["end"]
        right &= task["end"] - task["start"] == length + (len(down) if pauses else 0)
        if was["start"] < down.start:
            right &= task["start"] == was["start"]
        else:
            right &= task["start"] >= (down.stop if used == machine else down.start)
    width = len(jobs[0])
    steps = [list(range(first, first + width)) for first in range(0, len(tasks), width)]
    for line in [*steps, *queues(plan).values()]:
        right &= all(tasks[a]["end"] <= tasks[b]["start"] for a, b in itertools.pairwise(line))
    if not right or plan["makespan"] != max(task["end"] for task in tasks):
        sys.exit("WRONG: a plan breaks a rule")


def changes(old: Plan, plan: Plan) -> tuple[int, int]:
    """The fewest tasks that were moved, and those that have another position in their queue."""
    moved = displaced = 0
    for machine, queue in queues(plan).items():
        ranks = list(map(queues(old)[machine].index, queue))
        piles: list[int] = []
        for rank in ranks:
            place = bisect.bisect(piles, rank)
            piles[place:place + 1] = [rank]
        moved += len(ranks) - len(piles)
        displaced += sum(rank != position for position, rank in enumerate(ranks))
    return moved, displaced


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, nargs="+")
    parser.add_argument("--frond", type=Path, default=Path("build/bin/frond"))
    parser.add_argument("--breakdowns", type=int, default=3, help="for each instance")
    parser.add_argument("--anew", type=float, default=10, help="seconds, also for the first plan")
    parser.add_argument("--repair", type=float, default=1, help="seconds")
    options = parser.parse_args()

    print("instance breakdown | first: ms makespan | repair, anew: makespan moved displaced")
    draw = random.Random(1)
    for instance in options.instances:
        jobs = read_jobs(instance)
        old = schedule(options.frond, instance, "--time-limit", options.anew)
        for _ in range(options.breakdowns):
            now = int(old["makespan"] * draw.uniform(0.1, 0.5))
            down = range(now, now + int(old["makespan"] * draw.uniform(0.05, 0.15)))
            machine = draw.randrange(len(jobs[0]))
            flag = f"M{machine}:{down.start}..{down.stop}"
            past = {**old, "tasks": [task for task in old["tasks"] if task["start"] < now]}
            row = [instance.stem, flag]
            for start, seconds in [(old, 0), (old, options.repair), (past, options.anew)]:
                with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
                    json.dump(start, file)
                    file.flush()
                    began = time.perf_counter()
                    plan = schedule(options.frond, instance, "--from", file.name, "--now", now,
                                    "--down", flag, "--time-limit", seconds)
                    taken = round(1000 * (time.perf_counter() - began))
                check(jobs, old, plan, machine, down)
                row += (["|", plan["makespan"], *changes(old, plan)] if seconds
                        else ["|", taken, plan["makespan"]])
            print(*row, flush=True)


if __name__ == "__main__":
    main()
