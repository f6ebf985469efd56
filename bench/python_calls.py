"""What the Python package costs: building a model beside OR-Tools, and stopping at Ctrl-C.

    PYTHONPATH=build/python build/venv/bin/python bench/python_calls.py
"""

import argparse
import gc
import os
import random
import signal
import statistics
import threading
import time
from collections.abc import Callable
from typing import Any

from ortools.sat.python import cp_model

import frond

# Coefficients with the indices of their variables, and the limit.
Row = tuple[list[tuple[int, int]], int]
VARIABLES = 10_000


def random_rows(count: int, terms: int) -> list[Row]:
    rng = random.Random(terms)
    return [([(rng.randint(1, 9), i) for i in rng.sample(range(VARIABLES), terms)],
             rng.randint(50, 100) * terms) for _ in range(count)]


def with_frond(rows: list[Row]) -> frond.Model:
    model = frond.Model()
    xs = [model.int_var(0, 100, f"x{i}") for i in range(VARIABLES)]
    for terms, limit in rows:
        model.post(sum(weight * xs[i] for weight, i in terms) <= limit)
    return model


def with_ortools(rows: list[Row]) -> Any:
    model = cp_model.CpModel()
    xs = [model.new_int_var(0, 100, f"x{i}") for i in range(VARIABLES)]
    for terms, limit in rows:
        model.add(sum(weight * xs[i] for weight, i in terms) <= limit)
    return model


def building_time(build: Callable[[list[Row]], object], rows: list[Row]) -> float:
    gc.collect()
    start = time.process_time()
    model = build(rows)
    taken = time.process_time() - start
    del model
    return taken


def delay_of_interrupt(call: Callable[[], object], after: float) -> tuple[float, float]:
    """By the clock on the wall, and in processor time."""
    sent: list[float] = []

    def interrupt() -> None:
        sent.extend((time.monotonic(), time.process_time()))
        os.kill(os.getpid(), signal.SIGINT)

    threading.Timer(after, interrupt).start()
    try:
        call()
    except KeyboardInterrupt:
        return time.monotonic() - sent[0], time.process_time() - sent[1]
    raise SystemExit("a call ended before its interrupt")


def long_calls(rows: list[Row]) -> dict[str, Callable[[], object]]:
    large = with_frond(rows)
    large.maximize(sum(large.variables))
    pigeons = frond.Model()
    seats = [pigeons.int_var(0, 29) for _ in range(31)]
    pigeons.post_all(frond.forbidden_table([x, y], [(seat, seat) for seat in range(30)])
                     for i, x in enumerate(seats) for y in seats[:i])
    rng, s = random.Random(1), frond.scheduling
    operations = [s.Operation(job, str(step), [s.Mode(machine, rng.randint(1, 99))])
                  for job in range(20) for step, machine in enumerate(rng.sample(range(20), 20))]
    shop = s.Problem([s.Job(f"J{i}") for i in range(20)], [s.Machine(f"M{i}") for i in range(20)],
                     [], operations, [s.Precedence(i - 1, i) for i in range(400) if i % 20])
    return {"solve, the large model": lambda: frond.solve(large),
            "solve, pigeons": lambda: frond.solve(pigeons),
            "solve, two threads": lambda: frond.solve(pigeons, threads=2),
            "solutions": lambda: list(frond.solutions(pigeons)),
            "why_infeasible": lambda: frond.why_infeasible(pigeons, effort="minimal"),
            "repairs": lambda: frond.repairs(pigeons),
            "viable_values": lambda: frond.viable_values(pigeons),
            "make_plan, 20 by 20": lambda: s.make_plan(shop)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--constraints", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()

    print("terms  Frond, s  OR-Tools, s  ratio")
    for terms in (2, 3, 10):
        rows = random_rows(args.constraints, terms)
        runs = [(building_time(with_frond, rows), building_time(with_ortools, rows))
                for _ in range(args.repeats)]
        ours, theirs = (statistics.median(run[i] for run in runs) for i in (0, 1))
        print(f"{terms:5} {ours:9.2f} {theirs:12.2f} {ours / theirs:6.2f}", flush=True)

    print("\nThe longest delay from SIGINT to KeyboardInterrupt: on the wall, on the processor")
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for name, call in long_calls(random_rows(args.constraints, 3)).items():
        delays = [delay_of_interrupt(call, after) for after in (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)]
        wall, processor = (max(delay[i] for delay in delays) for i in (0, 1))
        print(f"{name:24} {wall * 1000:5.0f} ms {processor * 1000:5.0f} ms", flush=True)


if __name__ == "__main__":
    main()
