"""Within a layer, the groups include each other without a cycle."""

import re
import unittest
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def uses(layer):
    """For each group of a layer, the other groups that it includes."""
    files = [(file.relative_to(layer / room), file) for room in ("internal", "src")
             for file in (layer / room).glob("*/**/*pp")]
    names = {str(name) for name, _ in files}
    graph = defaultdict(set)
    for name, file in files:
        for header in re.findall(r'#include "(.*)"', file.read_text(encoding="utf-8")):
            if header in names and not header.startswith(name.parts[0] + "/"):
                graph[name.parts[0]].add(header.split("/")[0])
    return graph


class Layout(unittest.TestCase):
    def test_the_includes_are_read(self):
        self.assertIn("store", uses(ROOT / "kernel")["propagation"])

    def test_no_cycle(self):
        for layer in ROOT.glob("*/src"):
            with self.subTest(layer.parent.name):
                TopologicalSorter(uses(layer.parent)).prepare()


if __name__ == "__main__":
    unittest.main()
