#!/usr/bin/env python3
"""Proves weighted problems with Frond and with toulbar2, and compares the optima.

Frond gets the files that toulbar2 proves, but for those with a function given by a keyword. Limits
and times are seconds of the processor.
"""

import argparse
import json
import re
import resource
import subprocess
import sys
from pathlib import Path


def run(command: list[str], limit: int) -> tuple[str, float]:
    """Returns the output and the time."""
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    done = subprocess.run(
        command, capture_output=True, text=True, check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
    return done.stdout, spent() - before


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frond")
    parser.add_argument("files", nargs="+", type=Path, help=".wcsp files")
    parser.add_argument("--limit", type=int, default=20, help="for Frond")
    parser.add_argument("--peer-limit", type=int, default=5, help="for toulbar2")
    options = parser.parse_args()
    tried = proved = wrong = 0
    for file in options.files:
        if re.search(r"\s-1\s+[^\s\d-]", file.read_text()):
            continue
        text, peer_time = run(["toulbar2", str(file)], options.peer_limit)
        optimum = re.search(r"Optimum: (\d+)", text)
        if not optimum:
            print(f"{file.name:24} is not proved by toulbar2", flush=True)
            continue
        text, time = run([options.frond, "solve", str(file), "--json"], options.limit)
        answer = json.loads(text) if text else {}
        found = answer["objective"] if answer.get("status") == "optimal" else None
        tried += 1
        proved += found is not None
        wrong += found not in (None, int(optimum[1]))
        print(f"{file.name:24} toulbar2 {optimum[1]:>10} {peer_time:6.2f} s   "
              f"Frond {'-' if found is None else found:>10} {time:6.2f} s", flush=True)
    print(f"Frond proves {proved} of {tried}; {wrong} with another optimum")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
