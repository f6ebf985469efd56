"""Minimal conflicts in CPMpy: Frond's own against `mus` with OR-Tools, in processor time.

    PYTHONPATH=build/python build/venv/bin/python bench/cpmpy_conflicts.py
"""

import argparse
import multiprocessing
import random
import signal
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

import cpmpy as cp
from cpmpy.tools.explain.mus import mus, mus_native

from cpmpy_models import INSTANCES, Rules


def timed(find: Callable[[Rules], Rules], rules: Rules, limit: float) -> tuple[float, Rules | None]:
    """Runs in a child, which the limit ends. The time includes translating the constraints."""
    context = multiprocessing.get_context("fork")
    answers = context.SimpleQueue()

    def work() -> None:
        find([cp.BoolVal(False), cp.boolvar()])  # Loads what is loaded on first use.
        signal.setitimer(signal.ITIMER_PROF, limit)
        start = time.process_time()
        found = find(rules)
        taken = time.process_time() - start
        places = {id(rule): place for place, rule in enumerate(rules)}
        answers.put((taken, [places[id(rule)] for rule in found]))

    child = context.Process(target=work)
    child.start()
    child.join()
    if child.exitcode == -signal.SIGPROF:
        return limit, None
    if child.exitcode != 0:
        raise SystemExit("a solver failed")
    taken, places = answers.get()
    return taken, [rules[place] for place in places]


def confirm(conflict: Rules) -> None:
    """By OR-Tools, without assumptions."""
    def holds(rules: Rules) -> Any:
        return cp.Model(rules).solve(solver="ortools", num_workers=8)

    if holds(conflict) or not all(holds(conflict[:i] + conflict[i + 1:])
                                  for i in range(len(conflict))):
        raise SystemExit("Frond's answer is not a minimal conflict")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=20, help="seconds; a miss counts as this")
    parser.add_argument("--only", default="", help="the instances whose name holds this")
    parser.add_argument("--check", action="store_true", help="confirm each answer of Frond")
    args = parser.parse_args()

    ratios = defaultdict(list)
    print(f"{'':20} rules   Frond, s  size  OR-Tools, s  size   ratio")
    for name in (name for name in INSTANCES if args.only in name):
        rules = INSTANCES[name](random.Random(name))
        ours, conflict = timed(partial(mus_native, solver="frond"), rules, args.limit)
        theirs, other = timed(partial(mus, solver="ortools"), rules, args.limit)
        if args.check and conflict:
            confirm(conflict)
        sizes = [len(each) if each else "-" for each in (conflict, other)]
        print(f"{name:20} {len(rules):5} {ours:10.4f} {sizes[0]:>5} {theirs:12.4f} {sizes[1]:>5} "
              f"{theirs / ours:7.1f}", flush=True)
        for group in (name.split()[0], "all", *(["both finish"] if conflict and other else [])):
            ratios[group].append(theirs / ours)
    for group, each in sorted(ratios.items()):
        print(f"{group}: {statistics.geometric_mean(each):.1f} times as fast on {len(each)}")


if __name__ == "__main__":
    main()
