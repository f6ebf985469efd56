#!/usr/bin/env python3
"""Times the reading and posting of large FlatZinc files by Frond and by Gecode.

The files have the mix of items that MiniZinc writes. Their last constraint is false, so that a
solver stops without a search once it has posted all the others.
"""

import argparse
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

BUILT_SOLVER = Path(__file__).resolve().parent.parent / "build/bin/fzn-frond"
BYTES_PER_BLOCK = 790


def name(block: int, part: int) -> str:
    return f"X_INTRODUCED_{4 * block + part}_"


def lines(blocks: int) -> Iterator[str]:
    """Each block is an integer, two Booleans and a 0..1 integer, tied to nearby blocks."""
    draw = random.Random(1)
    introduced = ":: var_is_introduced :: is_defined_var"
    yield "array [1..2] of int: difference = [1,-1];"
    for i in range(blocks):
        yield f"var 0..1000: {name(i, 0)};"
        yield f"var bool: {name(i, 1)} {introduced};"
        yield f"var bool: {name(i, 2)} {introduced};"
        yield f"var 0..1: {name(i, 3)} {introduced};"
    for i in range(blocks):
        x, before, equal, counted = (name(i, part) for part in range(4))
        j, k = ((i + offset) % blocks for offset in draw.sample(range(1, 1000), 2))
        yield (f"constraint int_lin_le_reif(difference,[{x},{name(j, 0)}],{-draw.randint(1, 9)},"
               f"{before}):: defines_var({before});")
        yield f"constraint int_eq_reif({x},{draw.randint(0, 1000)},{equal}):: defines_var({equal});"
        yield f"constraint bool_clause([{before},{name(k, 1)}],[{name(j, 2)}]);"
        yield (f"constraint int_lin_le([{draw.randint(1, 9)},2,3],"
               f"[{counted},{name(j, 3)},{name(k, 0)}],3000);")
        yield f"constraint bool2int({equal},{counted}):: defines_var({counted});"
    yield f"constraint int_le({name(0, 0)},-1);"
    yield "solve satisfy;"


def measure(solver: str, model: Path) -> tuple[float, float]:
    """Returns the seconds and the peak megabytes of one run."""
    start = time.perf_counter()
    with subprocess.Popen([solver, model], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        answer = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    if "=====UNSATISFIABLE=====" not in answer:
        raise SystemExit(f"{solver} gave the wrong answer: {answer!r}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solvers", nargs="+", default=[str(BUILT_SOLVER), "fzn-gecode"])
    parser.add_argument("--megabytes", nargs="+", type=int, default=[25, 50, 100])
    options = parser.parse_args()
    print("file_mb\tsolver\tseconds\tpeak_mb")
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "large.fzn")
        for megabytes in options.megabytes:
            with model.open("w") as file:
                file.writelines(f"{line}\n" for line in lines(megabytes * 10**6 // BYTES_PER_BLOCK))
            for solver in options.solvers:
                seconds, memory = measure(solver, model)
                print(f"{model.stat().st_size / 10**6:.0f}\t{Path(solver).name}\t{seconds:.2f}\t"
                      f"{memory:.0f}", flush=True)


if __name__ == "__main__":
    main()
