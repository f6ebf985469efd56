#!/usr/bin/env python3
"""Runs clang-tidy on every source file of a build tree.

clang-tidy spends ten seconds or more on the standard headers of each unit, so the files of a
top-level folder are joined into as few units as the clashes of their private names allow.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENTRY_POINTS = ["main", "LLVMFuzzerTestOneInput"]
# Source files, each with the flags that say how to read it.
Unit = dict[Path, list[str]]


def folders(build: Path, only: list[Path]) -> list[Unit]:
    found: dict[str, Unit] = defaultdict(dict)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"]).resolve()
        is_ours = not file.is_relative_to(build) and "site-packages" not in file.parts
        if not is_ours or (only and not any(map(file.is_relative_to, only))):
            continue
        words = shlex.split(entry["command"].replace(" -isystem ", " -isystem"))
        found[file.relative_to(ROOT).parts[0]][file] = [
            word for word in words if word.startswith(("-D", "-I", "-isystem", "-std="))]
    return list(found.values())


def complaints(unit: Unit, before: list[str], after: list[str]) -> str:
    """Runs a tool on the joined files. Returns what it printed if it failed, and else nothing."""
    flags = dict.fromkeys(flag for flags in unit.values() for flag in flags)
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        for number, file in enumerate(unit):
            joined.writelines(f"#undef {name}\n#define {name} entry{name}{number}\n"
                              for name in ENTRY_POINTS)
            joined.write(f'#include "{file}"\n')
        joined.flush()
        source = joined.name if len(unit) > 1 else str(next(iter(unit)))
        run = subprocess.run([*before, source, *after, *flags], stdout=subprocess.PIPE,
                             stderr=subprocess.STDOUT, text=True, check=False)
    return f"{run.stdout}{before[0]} failed on {next(iter(unit))}\n" if run.returncode else ""


def without_clashes(unit: Unit) -> list[Unit]:
    """Splits a unit into parts that compile, or that are single files."""
    errors = len(unit) > 1 and complaints(unit, ["clang++"],
                                          ["-fsyntax-only", "-w", "-ferror-limit=0"])
    if not errors:
        return [unit]
    moved = {file for file in unit if re.search(rf"{re.escape(str(file))}:[\d:]+ error:", errors)}
    if len(moved) in (0, len(unit)):
        moved = set(list(unit)[len(unit) // 2:])
    return (without_clashes({file: unit[file] for file in unit if file not in moved})
            + without_clashes({file: unit[file] for file in unit if file in moved}))


def tidy(unit: Unit) -> str:
    return complaints(unit, ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                             "--header-filter=.*", "--checks=-bugprone-suspicious-include"], ["--"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder with compile_commands.json")
    parser.add_argument("only", type=Path, nargs="*", help="check only these files or folders")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()

    work = folders(args.build.resolve(), [path.resolve() for path in args.only])
    with ThreadPoolExecutor(args.jobs) as pool:
        units = [unit for parts in pool.map(without_clashes, work) for unit in parts]
        findings = "".join(pool.map(tidy, sorted(units, key=len, reverse=True)))
    print(f"{findings}Checked {sum(map(len, units))} files in {len(units)} units.")
    return 1 if findings or not units else 0


if __name__ == "__main__":
    sys.exit(main())
