"""The manual shows what the program prints."""

import re
import shlex
import shutil
import unittest
from pathlib import Path

from program import ProgramTest

DOCS = Path(__file__).resolve().parents[2] / "docs"
PROMPT = "frond> "


class Transcripts(ProgramTest):
    def test_each_transcript(self):
        shutil.copytree(DOCS / "models", self.folder, dirs_exist_ok=True)
        page = "".join((DOCS / name).read_text(encoding="utf-8")
                       for name in ("../README.md", "explaining.md", "scheduling.md"))
        transcripts = re.findall(r"```console\n\$ frond (.*?)\n(.*?)```", page, re.DOTALL)
        self.assertGreaterEqual(len(transcripts), 4)
        for command, shown in transcripts:
            with self.subTest(command):
                typed = "".join(re.findall(f"^{PROMPT}(.*\n)", shown, re.MULTILINE))
                arguments = shlex.split(command) + (["--echo"] if typed else [])
                printed = self.frond(*arguments, input=typed).stdout
                # The page leaves out the line of statistics, which holds a time.
                self.assertEqual(re.sub(r"(?m)^Search: .*\n", "", printed), shown)

    def test_the_page_on_planning(self):
        page = (DOCS / "scheduling.md").read_text(encoding="utf-8")
        orders = DOCS / "models/orders.csv"
        self.assertIn(orders.read_text(encoding="utf-8"), page)
        printed = self.frond("schedule", orders, "--why", "Bench").stdout
        self.assertIn(printed.split("\n\n")[-1], page)

    def test_each_listing(self):
        page = (DOCS / "explaining.md").read_text(encoding="utf-8")
        for name in ("timetable.mzn", "roster.mzn", "week.dzn", "shop.csv", "budget.mzn",
                     "ward.mzn"):
            self.assertIn((DOCS / "models" / name).read_text(encoding="utf-8"), page)


if __name__ == "__main__":
    unittest.main()
