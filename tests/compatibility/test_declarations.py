"""The JSON keys for declarations, and the notation for sets and optional variables."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

FROND = Path(os.environ["FROND_BIN"]).resolve() / "frond"


def explain(model, *arguments):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.mzn").write_text(model, encoding="utf-8")
        return json.loads(subprocess.check_output(
            [FROND, "explain", "m.mzn", "--json", *arguments], cwd=folder))


class Declarations(unittest.TestCase):
    def test_each_kind(self):
        answer = explain("array[1..2] of var int: x = [3, _];\nvar 0..9: y = sum(x);\n"
                         "solve maximize x[2] + 1;")
        self.assertCountEqual(
            [(each["kind"], each["file"], each["line"], each["name"], each["variables"])
             for each in answer["declarations"]],
            [("given", "m.mzn", 1, "x[1]", ["x[1]"]), ("domain", "m.mzn", 2, "y", ["y"]),
             ("definition", "m.mzn", 2, "y", ["y"]), ("objective", "m.mzn", 3, None, [])])
        self.assertIn("0..9", [each["text"] for each in answer["declarations"]])
        self.assertEqual((answer["constraints"], answer["undefined"]), ([], []))

    def test_what_is_undefined(self):
        cause, = explain("array[1..4] of var bool: b; constraint b[5];")["undefined"]
        self.assertRegex(cause, r"^m\.mzn:1: .*1\.\.4")

    def test_notation(self):
        claim = ("Ann in team and Bo not in team and card(team) = 1 and job is absent and "
                 "absent(job) and job = <> and pick is present and pick = 2")
        self.assertEqual(explain("""enum Staff = {Ann, Bo}; var set of Staff: team;
var opt 1..3: job; var opt 1..3: pick;
constraint team = {Ann} /\\ absent(job) /\\ pick = 2;""", "--why", claim)["status"], "holds")


if __name__ == "__main__":
    unittest.main()
