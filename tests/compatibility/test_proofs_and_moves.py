"""The JSON keys of proofs by sums and cases, and of repairs that move a limit."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

FROND = Path(os.environ["FROND_BIN"]).resolve() / "frond"
ROSTER = """array[1..3, 1..4] of var bool: works; array[1..4] of int: demand = [2, 2, 2, 3];
constraint forall(d in 1..4)(sum(works[.., d]) = demand[d]);
constraint forall(s in 1..3)(2 >= sum(d in 1..4)(works[s, d]));"""


class ProofsAndMoves(unittest.TestCase):
    def test_keys(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "m.mzn").write_text(ROSTER, encoding="utf-8")
            answer = json.loads(subprocess.check_output(
                [FROND, "explain", "m.mzn", "--json", "--repairs", "2"], cwd=folder))
        for step in answer["steps"]:
            self.assertLessEqual({"discharges", "argument", "totals"}, set(step))
        demand, load = answer["moves"]
        self.assertEqual((demand["alike"], demand["least"]), (4, True))
        self.assertEqual(sum(each["from"] - each["to"] for each in demand["limits"]), 3)
        self.assertEqual([(each["constraint"]["line"], each["from"], each["to"])
                          for each in load["limits"]], [(3, 2, 3)] * 3)


if __name__ == "__main__":
    unittest.main()
