"""Runs fzn-frond, reads what it prints, and makes models for it."""

import functools
import itertools
import json
import os
import re
import subprocess
from pathlib import Path

BUILD = Path(os.environ["FROND_BIN"]).resolve().parent
FZN_FROND = BUILD / "bin/fzn-frond"
COMPLETE_STRATEGIES = ["learning", "backtracking", "cbj", "dbt", "mac-dbt"]

SOLUTION = "----------\n"
COMPLETE = "==========\n"
UNSATISFIABLE = "=====UNSATISFIABLE=====\n"
UNKNOWN = "=====UNKNOWN=====\n"
ASSIGNMENT = re.compile(r" = (.*);")

value_of = functools.cache(json.loads)


def run(*command, stdin="", **options):
    return subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=600,
                          **options)


def output_of(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, (done, options)
    return done.stdout


def fzn_frond(model, *flags):
    return output_of(FZN_FROND, *flags, "-", stdin=model)


def solutions_in(output):
    """A tuple for each solution, of its single variables in the order of printing."""
    return [tuple(map(value_of, ASSIGNMENT.findall(block)))
            for block in output.split(SOLUTION)[:-1]]


def all_solutions(model, *flags):
    """In the order of printing. The solver must say that there are no more."""
    output = fzn_frond(model, "-a", *flags)
    assert output == UNSATISFIABLE or output.endswith(SOLUTION + COMPLETE), (model, output)
    return solutions_in(output)


def queens(size, annotations=""):
    """`$q` in the annotations stands for the array of variables."""
    lines = [f"var 1..{size}: q{i} :: output_var;" for i in range(size)]
    lines += [f"constraint int_lin_ne([1,-1],[q{i},q{j}],{gap});"
              for i, j in itertools.combinations(range(size), 2) for gap in (0, i - j, j - i)]
    variables = "[" + ",".join(f"q{i}" for i in range(size)) + "]"
    return "\n".join(lines) + f"\nsolve {annotations.replace('$q', variables)} satisfy;"


def pigeons(holes, goal):
    """One pigeon too many for the holes 1..holes, and a spare hole while `spare` is 1.

    Clause learning cannot prove in any reasonable time that the spare hole is needed, and `nought`
    hides the count from the relaxation.
    """
    birds = range(holes + 1)
    lines = ["var 0..1: spare :: output_var;"] + [f"var 1..{holes + 1}: p{i};" for i in birds]
    lines += ["var 0..1: nought;", "constraint int_le(nought,0);"]
    lines += [f"constraint int_lin_le([1,-1],[p{i},spare],{holes});" for i in birds]
    lines += [f"constraint int_lin_ne([1,-1,1],[p{i},p{j},nought],0);"
              for i, j in itertools.combinations(birds, 2)]
    return "\n".join(lines) + "\n" + goal
