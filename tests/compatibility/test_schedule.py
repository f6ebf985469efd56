"""The flags, columns and JSON keys of frond schedule."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

FROND = Path(os.environ["FROND_BIN"]).resolve() / "frond"
FILES = {
    "orders.csv": "Job,Step,Machine,Time,Release,Due,Needs\nA,1,Saw,10,0,50,Crew\nA,2,Drill,30\n"
                  "B,1,Saw,20,0,25,Crew\n",
    "all.csv": "Job,Step,Machine,Time,Deadline,Weight,Delay,After,Setup,Family,Skip cost\n"
               "A,1,Saw,3,9,2,1,,,oak\nB,1,Saw,4,,,,A,2,ash\nB,2,Saw,50,,,,,,,5\n",
    "jobshop": "2 2\n0 3 1 4\n1 2 0 1\n",
    "flexible": "1 2\n2 2 1 3 2 4 1 2 4\n",
    "patterson": "2 1\n1\n3 1 0\n4 1 0\n",
    "psplib": "PRECEDENCE RELATIONS:\n1 1 0\n***\nREQUESTS/DURATIONS:\n1 1 7 1\n***\n"
              "RESOURCEAVAILABILITIES:\n1\n",
}


class Schedule(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            (self.folder / name).write_text(text, encoding="utf-8")

    def answer(self, line):
        return json.loads(subprocess.check_output([FROND, "schedule", "--json", *line.split()],
                                                  cwd=self.folder, timeout=120))

    def test_forms(self):
        for form in ["jobshop", "flexible", "patterson", "psplib"]:
            self.assertEqual(self.answer(f"{form} --format {form}")["makespan"], 7)
        self.assertEqual(self.answer("all.csv --format sheet --encoding CP1251")["objective"], 14)

    def test_a_plan_and_its_questions(self):
        answer = self.answer("orders.csv --why A --seed 1 --threads 1 --time-limit 100 "
                             "--capacity Crew:2 --csv plan.csv --gantt plan.svg")
        self.assertEqual([answer[key] for key in ["format", "aim", "status", "lower_bound"]],
                         ["frond-plan", "lateness", "optimal", 5])
        self.assertLessEqual({"version", "now", "jobs", "machines", "resources", "tasks", "stats"},
                             set(answer))
        for key in ["why", "conflict"]:
            self.assertLessEqual({"summary", "causes", "minimal", "remedies", "waits"},
                                 set(answer[key]))
        self.assertTrue((self.folder / "plan.csv").exists() and (self.folder / "plan.svg").exists())
        for flag in ["--meet-due", "--deadline 39"]:
            self.assertEqual(self.answer("orders.csv " + flag)["status"], "infeasible")

    def test_a_repair(self):
        self.assertEqual(self.answer("orders.csv --objective makespan --save a")["objective"], 40)
        for loss in ["0", "5%"]:
            answer = self.answer(f"orders.csv --from a --now 5 --down Saw:5..8 --max-loss {loss}")
            change = answer["changes"][0]
            self.assertEqual([change[key] for key in ["kind", "job", "step"]], ["paused", "A", "1"])
            self.assertEqual((change["before"]["end"], answer["makespan"]), (10, 43))
            self.assertLessEqual({"machine", "start", "end", "skipped"}, set(change["after"]))
            self.assertTrue(change["reason"])


if __name__ == "__main__":
    unittest.main()
