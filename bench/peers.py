"""Runs other solvers on shops, and compares who proves what."""

import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Attempt:
    seconds: float
    optimum: int | None = None

    def __str__(self) -> str:
        return f"{'-' if self.optimum is None else self.optimum:>5} {self.seconds:6.2f} s"


def timed(command: list[str], limit: float) -> tuple[str, float]:
    """Returns the output and the time; after a time-out, nothing and the limit."""
    began = time.monotonic()
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return "", limit
    return done.stdout, time.monotonic() - began


def last_number(pattern: str, text: str) -> int:
    return int(re.findall(pattern, text)[-1])


def mistral(scheduler: Path, kind: str, instance: Path, limit: float) -> Attempt:
    """`kind` is osp for an open shop, and jla for a job shop."""
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(("0 *0\n" if kind == "osp" else "") + instance.read_text())
        file.flush()
        text, seconds = timed([str(scheduler), file.name, "-type", kind], limit)
    if not re.search(r"d\s+OPTIMAL\s+1", text):
        return Attempt(limit)
    return Attempt(seconds, last_number(r"d\s+OBJECTIVE\s+(\d+)", text))


def compare(attempts: dict[str, list[Attempt]]) -> str:
    """A line for each solver; Frond comes first. A time-out counts as the limit."""
    ours = next(iter(attempts.values()))
    lines = []
    for solver, theirs in attempts.items():
        proved = [(own, other) for own, other in zip(ours, theirs) if other.optimum is not None]
        line = (f"{solver:8} {len(proved)} of {len(theirs)} proved, "
                f"{sum(each.seconds for each in theirs):.1f} s in all")
        if theirs is not ours and proved:
            own_time, other_time = (sum(each.seconds for each in side) for side in zip(*proved))
            line += (f"; on those it proves {other_time:.1f} s, "
                     f"and Frond {own_time:.1f} s, or {own_time / other_time:.3f} of that")
        lines.append(line)
    return "\n".join(lines)
