#!/usr/bin/env python3
"""Times `frond explain`, and tells how whole its proofs are.

broken     Models of MiniZinc/minizinc-benchmarks, broken as broken_models.tsv says: a number of the
           data is changed, or a rule asks for an objective about a tenth better than the optimum.
instances  The models as they are, from a list as for minizinc.py.
rosters    100 people and 90 days, one shift short: overall, on a weekend, or for one skill.
"""

import argparse
import csv
import json
import re
import resource
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
Case = tuple[str, list[Path]]

ROSTER = """
enum Shift = {Off, Early, Late};
set of int: Staff = 1..100; set of int: Day = 1..90;
array[Staff, Day] of var Shift: work;
constraint forall(d in Day)(sum(s in Staff)(work[s, d] != Off) >= 60 + bool2int(%s));
constraint forall(s in Staff)(sum(d in Day)(work[s, d] != Off) <= 54);
constraint forall(s in Staff, d in 1..89)(work[s, d] = Late -> work[s, d + 1] != Early);
%s
"""
ROSTERS = {
    "overall": ROSTER % ("d = 45", ""),
    "weekend": ROSTER % ("false", "constraint forall(s in 20..100)"
                         "(work[s, 6] = Off \\/ work[s, 7] = Off);"),
    "skill": ROSTER % ("false", "constraint forall(d in Day)"
                       "(sum(s in 1..10)(work[s, d] != Off) >= 6 + bool2int(d = 45));"),
}


@dataclass
class Answer:
    seconds: float
    is_finished: bool = False
    is_whole: bool = False


def rows(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def broken(source: Path, work: Path) -> Iterator[Case]:
    for row in rows(HERE / "broken_models.tsv"):
        name = Path(row["model"]).parent
        shutil.copytree(source / name, work / name)
        model, data = work / row["model"], work / name / row["data"]
        if row["old"] == "objective":
            text = model.read_text(encoding="latin-1")
            goal = re.findall(r"\b(?:min|max)imi[sz]e\b([^;]*);", re.sub("%.*", "", text))[-1]
            model.write_text(f"{text}\nconstraint ({goal.strip()}) {row['new']};\n", "latin-1")
        else:
            pattern = r"\b" + r"\s*".join(map(re.escape, re.findall(r"\w+|\S", row["old"])))
            text, count = re.subn(pattern + r"\b", row["new"], data.read_text("latin-1"))
            if count == 0:
                raise ValueError(f"{data} does not hold {row['old']}")
            data.write_text(text, "latin-1")
        yield str(name), [model, data]


def instances(source: Path, table: Path) -> Iterator[Case]:
    for row in rows(table):
        files = [source / row[key] for key in ("model", "data") if row[key] != "-"]
        yield str(Path(row["model"]).parent), files


def rosters(work: Path) -> Iterator[Case]:
    for name, text in ROSTERS.items():
        (work / f"{name}.mzn").write_text(text, encoding="utf-8")
        yield name, [work / f"{name}.mzn"]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def explain(frond: Path, case: Case, limit: float, wanted: set[str]) -> Answer:
    before = processor_seconds()
    run = subprocess.run([frond, "explain", *case[1], "--json", "--time-limit", str(limit)],
                         capture_output=True, text=True, check=False)
    answer = Answer(processor_seconds() - before)
    if run.returncode != 0:
        print(f"{case[0]:24} failed: {run.stderr.strip()[:200]}")
        return answer
    said = json.loads(run.stdout)
    kinds = [step["kind"] for step in said["steps"]]
    answer.is_finished = said["status"] in wanted and (
        said["minimal"] or said["status"] == "feasible")
    answer.is_whole = bool(kinds) and "search" not in kinds
    print(f"{case[0]:24} {said['status']:10} {'minimal' if said['minimal'] else '-':7}"
          f" {answer.seconds:6.2f} s {len(said['constraints']):5} constraints {len(kinds):5} steps"
          f" {kinds.count('sum'):4} sums {kinds.count('search'):4} searches", flush=True)
    return answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("set", choices=["broken", "instances", "rosters"])
    parser.add_argument("benchmarks", type=Path, nargs="?", help="a checkout of the models")
    parser.add_argument("list", type=Path, nargs="?", help="for instances")
    parser.add_argument("--frond", type=Path, default=HERE.parent / "build/bin/frond")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--only", default="", help="a pattern of names")
    parser.add_argument("--keep", type=Path, help="a new folder for the models that it writes")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        work = args.keep or Path(scratch)
        work.mkdir(exist_ok=True)
        cases = (broken(args.benchmarks, work) if args.set == "broken" else rosters(work)
                 if args.set == "rosters" else instances(args.benchmarks, args.list))
        wanted = {"infeasible"} | ({"optimal", "feasible"} if args.set == "instances" else set())
        answers = [explain(args.frond, case, args.time_limit, wanted)
                   for case in cases if re.search(args.only, case[0])]
    print(f"Of {len(answers)}, {sum(each.is_finished for each in answers)} are finished and"
          f" minimal, and {sum(each.is_whole for each in answers)} have a proof with no search"
          f" step. Processor time: {sum(each.seconds for each in answers):.0f} s.")


if __name__ == "__main__":
    main()
