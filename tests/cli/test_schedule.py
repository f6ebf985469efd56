"""`frond schedule`, as a planner or a script meets it."""

import csv
import json
import unittest
from xml.etree import ElementTree

from program import ProgramTest

ORDERS = ('Job,Step,Machine,Time,Release,Due,Note\n=Frame,1,Saw,30,0,100\n=Frame,1,<Laser>,50\n'
          '=Frame,2,Fräse,20\n"Door, left",1,Saw,10,5,40,rush\n"Door, left",2,Fräse,30\n')


class ScheduleTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("orders.csv", ORDERS)

    def answer(self, *arguments, file="orders.csv"):
        return json.loads(self.frond("schedule", file, "--json", *arguments).stdout)

    def test_the_text_fits_a_terminal_and_says_why_a_date_is_missed(self):
        run = self.frond("schedule", "orders.csv")
        self.assertLessEqual(max(map(len, run.stdout.splitlines())), 80)
        self.assertIn("Door, left: ends 45, due 40, 5 LATE\n  Saw 5-15, Fräse 15-45\n", run.stdout)
        self.assertIn("  release Door, left at 0 in place of 5\n", run.stdout)
        self.assertIn("ignored the column 'Note'", run.stderr)

    def test_the_files_hold_the_plan_and_keep_names_as_text(self):
        answer = self.answer("--save", "plan.json", "--csv", "plan.csv", "--gantt", "plan.svg")
        stored = json.loads((self.folder / "plan.json").read_text("utf-8"))
        self.assertEqual(stored, {key: answer[key] for key in stored})
        with open(self.folder / "plan.csv", encoding="utf-8-sig", newline="") as file:
            self.assertEqual([(row["Job"].lstrip("'"), int(row["Start"]), row["Job"][0] == "=")
                              for row in csv.DictReader(file)],
                             [(task["job"], task["start"], False) for task in stored["tasks"]])
        chart = ElementTree.parse(self.folder / "plan.svg")
        texts = [text.text for text in chart.findall("{*}text")]
        self.assertLessEqual({"<Laser>", "=Frame", "Door, left (5 late)"}, set(texts))

    def test_breakdowns_carry_over_until_they_are_given_anew(self):
        self.answer("--down", "saw:50..60", "--save", "a.json")
        self.answer("--from", "a.json", "--now", "8", "--down", "Saw:8..20", "--save", "b.json")
        answer = self.answer("--from", "b.json", "--now", "9", "--down", "Saw:8..12",
                             "--down", "Fräse:90..95")
        self.assertEqual([machine["down"] for machine in answer["machines"]],
                         [[[50, 60], [8, 12]], [], [[90, 95]]])
        self.assertEqual([answer["tasks"][2][key] for key in ("start", "end")], [5, 19])

    def test_the_printed_json_can_be_repaired_too(self):
        self.write("plan.json", json.dumps(self.answer()))
        self.assertEqual(self.answer("--from", "plan.json", "--now", "20")["changes"], [])

    def test_a_capacity_is_given_and_carries_over(self):
        crew = self.write("crew.csv", "Job,Time,Needs\nA,5,Crane\nB,5,Crane\n")
        self.assertEqual(self.answer(file=crew)["makespan"], 10)
        self.answer("--capacity", "Crane:2", "--save", "plan.json", file=crew)
        self.assertEqual(self.answer("--from", "plan.json", file=crew)["makespan"], 5)

    def test_without_a_plan_no_file_is_written(self):
        answer = self.answer("--meet-due", "--save", "plan.json")
        self.assertEqual((answer["status"], answer["tasks"]), ("infeasible", None))
        self.assertIn("let Door, left end at 45", answer["conflict"]["remedies"])
        self.assertFalse((self.folder / "plan.json").exists())

    def test_bad_usage(self):
        self.answer("--save", "plan.json")
        for arguments, message in [
                ("--why Roof", "no job 'Roof'; there are '=Frame', 'Door, left'"),
                ("--down Oven:1..2", "no machine 'Oven'"), ("--down Saw:5", "such as Saw:40..90"),
                ("--down Saw:5..4", "ends before it starts"), ("--now 5", "--from"),
                ("--format xls", "expected sheet|"), ("--format psplib", "orders.csv:"),
                ("--from orders.csv", "orders.csv:1: this is not valid JSON"),
                ("--from plan.json --max-loss -1", "--max-loss"),
                ("--from plan.json --save plan.json", "it is the input"),
                ("--save a --gantt a", "another flag names it too")]:
            run = self.frond("schedule", "orders.csv", *arguments.split(), status=2)
            self.assertIn(message, run.stderr)
            self.assertEqual(run.stdout, "")


if __name__ == "__main__":
    unittest.main()
