"""`frond openshop`, as a user or a script meets it."""

import itertools
import json
import os
import pty
import resource
import signal
import subprocess
import unittest
from xml.etree import ElementTree

from program import FROND, ProgramTest

TIMES = [[34, 2, 54, 61], [15, 89, 70, 9], [38, 19, 28, 87], [95, 7, 34, 29]]
NAMED = ('Job,Saw,Drill,Fräse,<Paint> & dry\nFrame,34,2,54,61\n"Door, left",15,89,70,9\n'
         "Lid,38,19,28,87\nBase,95,7,34,29\n")
# Every job and machine has the same load, so no search ends soon.
HARD = [[100 + (job + machine) % 12 * 7 + (job * 5 + machine) % 12 * 61 for machine in range(12)]
        for job in range(12)]


def plain(times):
    rows = [[len(times), len(times[0])], *times]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


class OpenShopTest(ProgramTest):
    def answer(self, *arguments, **options):
        return json.loads(self.frond("openshop", "--json", *arguments, **options).stdout)

    def assert_valid(self, times, answer):
        spans = [[(start, start + time) for start, time in zip(*rows, strict=True)]
                 for rows in zip(answer["start"], times, strict=True)]
        for line in [*spans, *zip(*spans)]:
            for first, second in itertools.pairwise(sorted(s for s in line if s[0] < s[1])):
                self.assertLessEqual(first[1], second[0])
        self.assertGreaterEqual(min(map(min, answer["start"])), 0)
        self.assertEqual(answer["makespan"], max(end for row in spans for _, end in row))

    def test_every_complete_strategy_proves_the_optimum(self):
        for strategy in ["learning", "backtracking", "cbj", "dbt", "mac-dbt"]:
            with self.subTest(strategy):
                answer = self.answer("taillard:4x4-1", "--strategy", strategy)
                self.assertEqual((answer["status"], answer["makespan"], answer["lower_bound"]),
                                 ("optimal", 193, 193))
                self.assert_valid(TIMES, answer)
                self.assertGreater(answer["stats"]["conflicts"], 0)

    def test_path_repair_gives_a_schedule_no_worse_than_its_start(self):
        answer = self.answer("taillard:4x4-1", "--strategy", "path-repair", "--time-limit", "0.3")
        self.assert_valid(TIMES, answer)
        self.assertLessEqual(answer["makespan"], answer["stats"]["greedy_makespan"])

    def test_the_same_seed_gives_the_same_run(self):
        first, second = (self.answer("taillard:5x5-2", "--seed", "7") for _ in range(2))
        del first["stats"]["time"], second["stats"]["time"]
        self.assertEqual(first, second)

    def test_a_rectangular_shop_with_zeros_in_microseconds(self):
        times = [[time * 60_000_000 for time in [*row, 0]] for row in TIMES]
        answer = self.answer("-", input=plain(times))
        self.assertEqual((answer["status"], answer["makespan"]), ("optimal", 193 * 60_000_000))
        self.assert_valid(times, answer)

    def test_a_person_reads_the_users_names(self):
        for encoding in ["utf-8", "utf-16", "cp1252"]:
            run = self.frond("openshop", self.write("shop.csv", NAMED, encoding))
            self.assertRegex(run.stdout, r"Status: +optimal\nMakespan: +193\nLower bound: +193\n")
            self.assertRegex(run.stdout, r"\nFräse +\|")
            self.assertIn("B Door, left", run.stdout)
            self.assertEqual(bool(run.stderr), encoding == "cp1252")
        shop = self.write("shop.csv", "Job,Пила\nLid,3\n", "cp1251")
        self.assertIn("Пила 0-3", self.frond("openshop", shop, "--encoding", "cp1251").stdout)

    def test_an_instance_can_be_picked(self):
        shops = self.write("two.txt", plain(TIMES) + plain([[5, 6]]))
        self.assertIn("holds 2 shops", self.frond("openshop", shops).stderr)
        self.assertEqual(self.answer(shops)["makespan"], 193)
        self.assertEqual(self.answer(shops, "--instance", "2")["makespan"], 11)
        self.frond("openshop", shops, "--instance", "3", status=2)

    def test_an_impossible_deadline_names_what_is_to_blame(self):
        shop = self.write("shop.csv", NAMED)
        self.assertIn("  deadline: all done by 150\n  machine Fräse: one task at a time, 186",
                      self.frond("openshop", shop, "--deadline", "0150").stdout)
        answer = self.answer(shop, "--deadline", "192", "--gantt", "chart.svg")
        self.assertEqual([answer[key] for key in ["status", "makespan", "lower_bound", "start"]],
                         ["infeasible", None, 193, None])
        self.assertEqual(answer["blamed"][0], "deadline: all done by 192")
        self.assertFalse((self.folder / "chart.svg").exists())

    def test_a_time_limit_leaves_the_best_schedule(self):
        for seconds in ["0", "0.3"]:
            answer = self.answer("-", "--time-limit", seconds, input=plain(HARD))
            self.assertEqual(answer["status"], "feasible")
            self.assert_valid(HARD, answer)

    def test_an_interrupt_prints_the_best_schedule_after_progress_on_a_terminal(self):
        shop = self.write("hard.txt", plain(HARD))
        for number in [signal.SIGINT, signal.SIGTERM]:
            screen, terminal = pty.openpty()
            self.addCleanup(os.close, screen)
            command = [FROND, "openshop", shop, "--json", "--strategy", "backtracking"]
            with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE,
                                  stderr=terminal) as process:
                self.addCleanup(process.kill)
                os.close(terminal)
                shown = b""
                while b"makespan" not in shown:
                    shown += os.read(screen, 1000)
                process.send_signal(number)
                answer = json.loads(process.communicate(timeout=60)[0])
            self.assertEqual((process.returncode, answer["status"]), (0, "feasible"))
            self.assert_valid(HARD, answer)

    def test_the_chart_is_xml_with_the_names_as_text(self):
        self.frond("openshop", self.write("shop.csv", NAMED), "--gantt", "chart.svg")
        chart = ElementTree.parse(self.folder / "chart.svg")
        self.assertEqual(len(chart.findall("{*}g/{*}rect")), 16)
        self.assertIn("<Paint> & dry", [text.text for text in chart.findall("{*}text")])

    def test_a_failed_write_is_an_error_and_loses_nothing(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        shop, chart = self.write("shop.csv", NAMED), self.write("chart.svg", "old")
        run = self.frond("openshop", shop, "--gantt", chart, status=2, preexec_fn=limit_files)
        self.assertIn("chart.svg: cannot be written", run.stderr)
        self.assertIn("193", run.stdout)
        for path in [shop, "missing/chart.svg", ".", ""]:
            self.assertEqual(self.frond("openshop", shop, "--gantt", path, status=2).stdout, "")
        self.assertEqual({path.name: path.read_text("utf-8") for path in self.folder.iterdir()},
                         {shop: NAMED, chart: "old"})
        with open("/dev/full", "w") as full:
            self.frond("openshop", shop, status=2, stdout=full)

    def test_bad_input_names_file_line_and_cause(self):
        for shop, message in [
                (self.write("bad.txt", "2 2\n1 2\n3 4.5\n"), "bad.txt:3: '4.5' is not a whole"),
                (self.write("huge.txt", "9000000000 9000000000\n"), "huge.txt:1: 9000000000 jobs"),
                (self.write("long.txt", "1 " * 3_000_000), "long.txt: longer than the limit"),
                ("missing.txt", "missing.txt: cannot be read: No such file"),
                (".", ".: cannot be read"),
                ("taillard:6x6-1", "taillard:6x6-1: Taillard's shops are"),
                ("taillard:4x5-1", "taillard:4x5-1: expected a square size"),
                ("taillard:", "taillard:: expected a square size")]:
            run = self.frond("openshop", shop, "--json", status=2)
            self.assertIn("frond: " + message, run.stderr)
            self.assertEqual(run.stdout, "")

    def test_bad_usage(self):
        self.frond(status=2)
        self.frond("openshop", status=2)
        self.assertIn("openshp", self.frond("openshp", status=2).stderr)
        for flag, value in [("--strategy", "best"), ("--time-limit", "-1"), ("--time-limit", "nan"),
                            ("--seed", "-1"), ("--deadline", "1.5"), ("--instance", "0"),
                            ("--fast", "1")]:
            run = self.frond("openshop", "taillard:4x4-1", flag, value, status=2)
            self.assertIn(flag, run.stderr)


if __name__ == "__main__":
    unittest.main()
