"""What the tests of the package share."""

import os
import subprocess
import sys
import textwrap
import unittest
from pathlib import Path

import frond

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "docs/models"
EFFORT = float(os.environ.get("FROND_TEST_EFFORT", 1))


def seeded(examples, **more):
    """Hypothesis settings that try the same examples in each run."""
    import hypothesis
    hypothesis.configuration.set_hypothesis_home_dir(Path(frond.__file__).parents[1] / "hypothesis")
    return hypothesis.settings(max_examples=max(1, int(examples * EFFORT)), derandomize=True,
                               database=None, deadline=None,
                               suppress_health_check=list(hypothesis.HealthCheck), **more)


def values_of(intervals):
    return [value for low, high in intervals for value in range(low, high + 1)]


def endless(m):
    """Pigeons that no search seats in a lifetime, stated so that no sum or clique shows it."""
    seats = [m.int_var(0, 29) for _ in range(31)]
    for i, x in enumerate(seats):
        for y in seats[:i]:
            m.post(frond.forbidden_table([x, y], [(v, v) for v in range(30)]))
    return seats


class Case(unittest.TestCase):
    def setUp(self):
        self.m = frond.Model()
        self.x, self.y = self.m.int_var(0, 9, "x"), self.m.int_var(0, 9, "y")

    def program(self, text):
        """Runs a program in a process of its own, which must end well and in silence."""
        run = subprocess.run([sys.executable, "-B", "-c", textwrap.dedent(text)], text=True,
                             capture_output=True, cwd=Path(__file__).parent, timeout=120)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout
