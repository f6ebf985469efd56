#!/usr/bin/env python3
"""Solves a list of MiniZinc instances, checks each answer, and has Gecode accept each solution.

The list has the tab-separated columns model, data, answer and objective, with paths into a checkout
of MiniZinc/minizinc-benchmarks and `-` for nothing. Times are the solver's, without flattening.
The exit status is 1 if Frond crashes or gives a wrong answer.
"""

import argparse
import csv
import json
import re
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

BUILT_SOLVER = Path(__file__).resolve().parent.parent / "build/share/minizinc/solvers/frond.msc"
SOLUTION_END = "----------\n"
GRACE_SECONDS = 10
CHECK_SECONDS = 300


@dataclass
class Instance:
    name: str
    files: list[str]
    answer: str
    objective: int | None


@dataclass
class Outcome:
    answer: str
    seconds: float
    conflicts: str = "-"
    objective: int | None = None
    fault: str = ""

    def is_solved(self) -> bool:
        return not self.fault and self.answer in ("optimal", "satisfiable", "unsatisfiable")


def minizinc(*arguments: str, stdin: str = "") -> str:
    return subprocess.run(["minizinc", *arguments], input=stdin, capture_output=True, text=True,
                          check=True, timeout=CHECK_SECONDS).stdout


def objective_in(solution: str) -> int | None:
    found = re.search(r"^_objective = (-?\d+);", solution, re.MULTILINE)
    return int(found[1]) if found else None


class Solver:
    """A FlatZinc solver, given as the arguments that choose it on minizinc's command line."""

    def __init__(self, choice: list[str], cache: Path) -> None:
        configuration = json.loads(minizinc("--solver-json", choice[0]))
        self.name: str = configuration["name"]
        self.executable: str = configuration["extraInfo"]["executable"]
        self.choice = choice
        self.cache = cache / self.name.lower()
        self.cache.mkdir(parents=True, exist_ok=True)

    def flatten(self, instance: Instance) -> tuple[str, str]:
        """Returns the FlatZinc file and the output model."""
        flat, output = (self.cache / (instance.name + suffix) for suffix in (".fzn", ".ozn"))
        if not output.exists():
            minizinc("-c", "--solver", *self.choice, "--output-mode", "dzn", "--output-objective",
                     "--fzn", str(flat), "--ozn", str(output), *instance.files)
        return str(flat), str(output)

    def solve(self, instance: Instance, flags: list[str], limit: float) -> tuple[Outcome, str]:
        """Returns the outcome and the last solution as MiniZinc data."""
        flat, output = self.flatten(instance)
        start = time.perf_counter()
        text = subprocess.run([self.executable, *flags, "-s", "-t", str(int(limit * 1000)), flat],
                              capture_output=True, text=True, check=True,
                              timeout=limit + GRACE_SECONDS).stdout
        outcome = Outcome("unknown", time.perf_counter() - start)
        outcome.conflicts = (["-"] + re.findall(r"mzn-stat: failures=(\d+)", text))[-1]
        if "=====UNSATISFIABLE=====" in text:
            outcome.answer = "unsatisfiable"
        if SOLUTION_END not in text:
            return outcome, ""
        last = re.sub(r"(?m)^%.*\n", "", text.split(SOLUTION_END)[-2]) + SOLUTION_END
        solution = minizinc("--ozn-file", output, stdin=last).removesuffix(SOLUTION_END)
        outcome.objective = objective_in(solution)
        if outcome.objective is None:
            outcome.answer = "satisfiable"
        else:
            outcome.answer = "optimal" if "==========" in text else "feasible"
        return outcome, solution


def gecode_accepts(instance: Instance, solution: str) -> bool:
    """Solves the model with the solution as data, and every global constraint decomposed."""
    with tempfile.NamedTemporaryFile("w", suffix=".dzn") as data:
        data.write(re.sub(r"(?m)^_objective = .*\n", "", solution))
        data.flush()
        text = minizinc("--solver", "gecode", "-G", "std", "--output-mode", "dzn",
                        "--output-objective", "--allow-multiple-assignments", *instance.files,
                        data.name)
    return SOLUTION_END in text and objective_in(text) == objective_in(solution)


def fault_of(instance: Instance, outcome: Outcome, solution: str) -> str:
    expected = (instance.answer, instance.objective)
    if outcome.is_solved() and (outcome.answer, outcome.objective) != expected:
        return f"WRONG: expected {instance.answer} {instance.objective}"
    if solution and not gecode_accepts(instance, solution):
        return "WRONG: Gecode rejects the solution"
    return ""


def attempt(solver: Solver, instance: Instance, options: argparse.Namespace) -> Outcome:
    try:
        outcome, solution = solver.solve(instance, shlex.split(options.flags), options.time_limit)
        outcome.fault = fault_of(instance, outcome, "" if options.trust else solution)
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired) as error:
        cause = f"{error} {error.stderr or ''!s}".replace("\n", " ")
        outcome = Outcome("unknown", options.time_limit, fault=f"FAILED: {cause}")
    return outcome


def read_instances(table: Path, checkout: Path) -> list[Instance]:
    with table.open(newline="") as file:
        return [Instance(name=str(Path(row["model"]).parent).replace("/", "-"),
                         files=[str(checkout / row[key]) for key in ("model", "data")
                                if row[key] != "-"],
                         answer=row["answer"],
                         objective=None if row["objective"] == "-" else int(row["objective"]))
                for row in csv.DictReader(file, delimiter="\t")]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="the list, with one instance of each folder")
    parser.add_argument("checkout", type=Path)
    parser.add_argument("--solver", default=str(BUILT_SOLVER), help="Frond's configuration file")
    parser.add_argument("--peer", action="append", default=[],
                        help="a solver to time beside it, such as chuffed or 'gecode -G std'")
    parser.add_argument("--time-limit", type=float, default=30, metavar="SECONDS")
    parser.add_argument("--flags", default="-f", help="for every solver (default: -f)")
    parser.add_argument("--cache", type=Path,
                        help="keep flattened files here; empty it when a solver's library changes")
    parser.add_argument("--trust", action="store_true",
                        help="check answers and objectives, but do not ask Gecode")
    parser.add_argument("--only", default="", metavar="REGEX", help="choose instances by name")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    instances = [instance for instance in read_instances(options.instances, options.checkout)
                 if re.search(options.only, instance.name)]
    with tempfile.TemporaryDirectory() as scratch:
        cache = options.cache or Path(scratch)
        solvers = [Solver(choice, cache)
                   for choice in [[options.solver], *map(shlex.split, options.peer)]]
        outcomes: list[list[Outcome]] = [[] for _ in solvers]
        print("instance\tsolver\tanswer\tobjective\tseconds\tconflicts\tfault")
        for instance in instances:
            for solver, results in zip(solvers, outcomes):
                outcome = attempt(solver, instance, options)
                results.append(outcome)
                print(instance.name, solver.name, outcome.answer,
                      "-" if outcome.objective is None else outcome.objective,
                      f"{outcome.seconds:.3f}", outcome.conflicts, outcome.fault,
                      sep="\t", flush=True)
    times = [[each.seconds if each.is_solved() else options.time_limit for each in results]
             for results in outcomes]
    for solver, results, seconds in zip(solvers, outcomes, times):
        ratio = geometric_mean(theirs / ours for theirs, ours in zip(seconds, times[0]))
        print(f"# {solver.name}: {sum(each.is_solved() for each in results)} of {len(results)} "
              f"solved, {sum(bool(each.fault) for each in results)} faults, {sum(seconds):.1f} s, "
              f"{ratio:.2f} times Frond's by geometric mean")
    return int(any(each.fault for each in outcomes[0]))


if __name__ == "__main__":
    sys.exit(main())
