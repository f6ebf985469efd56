#!/usr/bin/env python3
"""Times the refusal of the largest files that docs/limits.md allows, with a fault at their end.

Each must get status 2 and its line within 5 s and 1 GB, or this exits with status 1.
"""

import argparse
import itertools
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from large_flatzinc import BYTES_PER_BLOCK, lines

BUILT_PROGRAM = Path(__file__).resolve().parent.parent / "build/bin/frond"
MEBIBYTE = 1 << 20
FLATZINC = 192 * MEBIBYTE - 1000
TOKENS = 4_000_000 - 100
MODEL = "array[1..n] of int: a; int: n; var 0..n: x; constraint x > a[1];"


@dataclass
class Case:
    title: str
    extension: str
    parts: Iterable[str]
    encoding: str = "utf-8"


def repeated(text: str, count: int) -> Iterator[str]:
    yield from itertools.repeat(text * 1000, count // 1000)


def filling(head: str, item: str, tail: str, size: int = FLATZINC) -> Iterator[str]:
    yield head
    yield from repeated(item, (size - len(head)) // len(item))
    yield tail


def compiled(head: str, size: int) -> Iterator[str]:
    """Cut short at the end of a line."""
    for line in itertools.chain([head], lines(size // BYTES_PER_BLOCK)):
        size -= len(line) + 1
        if size < 0 or line.startswith("solve"):
            return
        yield f"{line}\n"


def listed(head: str, entry: str, count: int, tail: str) -> Iterator[str]:
    return itertools.chain([head], repeated(entry, count), [tail])


def flatzinc_cases() -> Iterator[Case]:
    arrays = f"array[1..500000] of var 0..9: a; array[1..500000] of int: c = [{'1,' * 500000}];"
    yield Case("as compiled", "fzn", compiled("", FLATZINC))
    yield Case("as compiled, UTF-8", "fzn", compiled("% é", FLATZINC))
    yield Case("as compiled, Windows-1252", "fzn", compiled("% é", FLATZINC), "cp1252")
    yield Case("as compiled, UTF-16", "fzn", compiled("", FLATZINC // 2), "utf-16")
    yield Case("shortest items", "fzn", filling("", "constraint bool_clause([],[]);\n", "?"))
    yield Case("inline arrays", "fzn",
               filling("var 0..9: x;", f"constraint fzn_all_different_int([{'x,' * 999}]);\n", "?"))
    yield Case("a long array named often", "fzn",
               filling(arrays, "constraint int_lin_le(c,a,1);\n", "constraint int_lin_le(a,a,1);"))
    yield Case("a long array searched often", "fzn",
               [arrays, "solve", "::int_search(a,smallest,indomain)" * 9999, " satisfy;"])
    yield Case("declarations", "fzn", (f"var int:x{i * 7919 % 4000037};" for i in range(4000001)))
    yield Case("overflowing sum", "fzn",
               filling("var int: x;", "constraint int_lin_le([1],[x],1);\n",
                       f"constraint int_lin_le([{1 << 62},{1 << 62}],[x,x],1);", FLATZINC // 2))


def minizinc_cases() -> Iterator[Case]:
    yield Case("long model", "mzn",
               listed("var 0..9: x;\n", "constraint x+1>2*x;\n", TOKENS // 9, "constraint y;"))
    yield Case("cut short", "dzn", listed("n = 1; a = [", "1,", TOKENS, "1"))
    yield Case("wrong length", "dzn", listed("n = 1; a = [", "1,", TOKENS, "1];"))
    yield Case("sets for numbers", "dzn", listed("n = 1; a = [", "{1},", TOKENS // 3, "{1}];"))
    yield Case("a fraction", "dzn", listed("n = 1; a = [", "12.0,", TOKENS, "2.5];"))
    yield Case("text for a number", "json", listed('{"a": [', "123456,", TOKENS, '1],\n"n": "1"}'))
    yield Case("past the limit", "json", listed('{"a": [', "1,", 4 * TOKENS, "1]}"))


def other_cases() -> Iterator[Case]:
    yield Case("tuples", "wcsp", listed("p 2 9999 1 9\n9999 9999\n2 0 1 0 16666000\n",
                                        "1234 1234 12345\n", 16_666_000, "?"))
    yield Case("functions", "wcsp",
               listed("p 2 2 2000000 9\n2 2\n", "2 0 1 0 7" + " 0 1 1" * 7 + "\n", 2_000_000, "?"))
    yield Case("shops", "csv", listed("", "14 14\n" + ("1 " * 14 + "\n") * 14, 10_000, "?"))


def refusal(command: list[str], folder: str) -> tuple[float, float, str]:
    """Returns the seconds, the peak megabytes of any one process, and the message."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr
        message = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != 2:
        message = f"status {os.waitstatus_to_exitcode(status)}: {message}"
    return time.perf_counter() - start, usage.ru_maxrss / 1024, message


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frond", default=str(BUILT_PROGRAM))
    parser.add_argument("--only", default="", help="a part of the titles or extensions to run")
    options = parser.parse_args()
    misses = 0
    print("file\tcase\tfile_mb\tcommand\tseconds\tpeak_mb\tmessage")
    for case in [*flatzinc_cases(), *minizinc_cases(), *other_cases()]:
        if options.only not in f"{case.extension} {case.title}":
            continue
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"bad.{case.extension}")
            with path.open("w", encoding=case.encoding) as file:
                file.writelines(case.parts)
            Path(folder, "model.mzn").write_text(MODEL)
            files = ["model.mzn", path.name] if case.extension in ("dzn", "json") else [path.name]
            commands = {"csv": ["openshop"], "wcsp": ["solve"]}
            for command in commands.get(case.extension, ["solve", "explain"]):
                seconds, memory, message = refusal([options.frond, command, *files], folder)
                is_met = seconds <= 5 and memory <= 1000 and re.match(r"frond: \S+:\d+:", message)
                misses += not is_met
                print(f"{case.extension}\t{case.title}\t{path.stat().st_size / 10**6:.0f}\t"
                      f"{command}\t{seconds:.2f}\t{memory:.0f}\t{'' if is_met else 'MISSED '}"
                      f"{' '.join(message.split())[:100]}", flush=True)
    sys.exit(1 if misses else 0)


if __name__ == "__main__":
    main()
