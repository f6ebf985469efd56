#!/usr/bin/env python3
"""Runs clang-tidy on every source file of a build tree.

clang-tidy spends most of its time in the standard headers, so the files of a folder are first
checked as one unit. Joining files can make private names clash. A file therefore fails only when
it is checked again alone.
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
Flags = tuple[str, ...]


def batches(build: Path, only: list[Path]) -> list[tuple[Flags, list[Path]]]:
    """Groups the files that share a folder and their flags, the largest group first."""
    groups: dict[tuple[Path, Flags], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"]).resolve()
        if file.is_relative_to(build) or (only and not any(map(file.is_relative_to, only))):
            continue
        words = shlex.split(entry["command"])
        groups[file.parent, tuple(words[1:words.index("-o")])].append(file)
    return sorted(((flags, files) for (_, flags), files in groups.items()),
                  key=lambda batch: -len(batch[1]))


def tidy(file: Path, flags: Flags, *options: str) -> str:
    """Returns the findings, which are empty for a clean file."""
    run = subprocess.run(
        ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", *options, file,
         "--", *flags, "-Wno-error", "-ferror-limit=0"],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    return f"{run.stdout}{file}: clang-tidy failed\n" if run.returncode else ""


def suspects(flags: Flags, files: list[Path]) -> list[Path]:
    """Returns the files that a check of all of them together does not clear."""
    if len(files) == 1:
        return files
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"\n' for file in files)
        unit.flush()
        findings = tidy(Path(unit.name), flags, "--header-filter=.*",
                        "--checks=-bugprone-suspicious-include")
    named = {Path(name) for name in re.findall(r"^(.+?):\d+:\d+: error:", findings, re.MULTILINE)}
    # A finding in a header, or a crash, may come from any of the files.
    return files if findings and not (named and named <= set(files)) else sorted(named)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder with compile_commands.json")
    parser.add_argument("only", type=Path, nargs="*", help="check only these files or folders")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()

    work = batches(args.build.resolve(), [path.resolve() for path in args.only])
    with ThreadPoolExecutor(args.jobs) as pool:
        left = pool.map(lambda batch: [(file, batch[0]) for file in suspects(*batch)], work)
        alone = [job for jobs in left for job in jobs]
        findings = "".join(pool.map(lambda job: tidy(*job), alone))
    print(f"{findings}Checked {sum(len(files) for _, files in work)} files, {len(alone)} alone.")
    return 1 if findings or not work else 0


if __name__ == "__main__":
    sys.exit(main())
