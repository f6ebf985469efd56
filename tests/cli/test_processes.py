"""However the programs end, they leave no compiler running and no folder."""

import json
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from program import FROND, ProgramTest

SLOW = "sum(i in 1..40000)(sum(j in 1..40000)((i * j + {}) mod 2))"
SLOW_TO_COMPILE = f"var 0..{SLOW.format(0)}: x;"
SLOW_TO_SHOW = f"var 1..3: x; output [show({SLOW.format('fix(x)')})];"


class Processes(ProgramTest):
    def setUp(self):
        super().setUp()
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()

    def start(self, *command):
        process = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.PIPE, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                   env={**os.environ, "TMPDIR": "scratch"})
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def children(self):
        """The command lines that name a file in the scratch folder."""
        found = []
        for process in filter(str.isdigit, os.listdir("/proc")):
            try:
                found.append(Path("/proc", process, "cmdline").read_text(errors="replace"))
            except OSError:
                pass
        return [line for line in found if str(self.scratch.resolve()) in line]

    def await_that(self, condition, pause=0.02):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(pause)

    def await_compiler(self, flag):
        self.await_that(lambda: any(flag in line for line in self.children()))

    def leftovers(self):
        return self.children() + list(self.scratch.iterdir())

    def end_cleanly(self, process, each):
        process.send_signal(each)
        process.communicate(timeout=30)
        if each == signal.SIGKILL:  # It could not wait for the tidying.
            self.await_that(lambda: not self.leftovers(), pause=0.002)
        else:
            self.assertEqual(self.leftovers(), [])

    def test_each_signal_while_compiling(self):
        self.write("m.mzn", SLOW_TO_COMPILE)
        for command in "solve", "explain", "shell":
            for each in signal.SIGHUP, signal.SIGINT, signal.SIGTERM, signal.SIGKILL:
                with self.subTest(command=command, signal=each):
                    process = self.start(FROND, command, "m.mzn")
                    self.await_compiler("--compile")
                    self.end_cleanly(process, each)

    def test_a_signal_just_as_a_folder_appears(self):
        self.write("m.mzn", SLOW_TO_COMPILE)
        for each in 100 * [signal.SIGHUP] + 100 * [signal.SIGKILL]:
            process = self.start(FROND, "explain", "m.mzn")
            self.await_that(lambda: any(self.scratch.iterdir()), pause=0)
            self.end_cleanly(process, each)
            self.assertEqual(process.returncode, -each)

    def test_a_tmpdir_that_takes_no_folder(self):
        self.write("m.mzn", "var 1..3: x;")
        for value, cause in ("absent", "No such file or directory"), ("m.mzn", "Not a directory"):
            run = self.frond("solve", "m.mzn", status=2, env={**os.environ, "TMPDIR": value})
            self.assertIn(f"cannot be made (see TMPDIR): {cause}\n", run.stderr)

    def test_the_output_step_ends_at_the_time_limit_and_at_ctrl_c(self):
        self.write("m.mzn", SLOW_TO_SHOW)
        for flags in ["--time-limit", "3"], []:
            process = self.start(FROND, "solve", "m.mzn", *flags)
            self.await_compiler("--ozn-file")
            if not flags:
                process.send_signal(signal.SIGINT)
            self.assertRegex(process.communicate(timeout=30)[0], r"feasible(.|\n)*x = \d")
            self.assertEqual(self.leftovers(), [])

    def test_a_pipe_that_nobody_writes_to(self):
        program = Path(FROND).with_name("fzn-frond")
        for command, answer in [([program, "-t", "200", "-"], "=====UNKNOWN====="),
                                ([FROND, "solve", "--time-limit", "0.2", "-"], "unknown")]:
            process = self.start(*command)
            self.assertEqual(process.wait(timeout=30), 0)
            self.assertIn(answer, process.stdout.read())
        process = self.start(program, "-")
        time.sleep(0.3)
        process.send_signal(signal.SIGINT)
        self.assertIn(process.wait(timeout=30), [0, -signal.SIGINT])

    def test_an_empty_or_relative_tmpdir(self):
        self.write("m.mzn", 'enum E = {A}; var E: x; output ["\\(x)"];')
        for value in "", "scratch", ".":
            for command in "solve", "explain":
                run = self.frond(command, "m.mzn", "--json", env={**os.environ, "TMPDIR": value})
                self.assertEqual(json.loads(run.stdout)["status"], "feasible")
        self.assertEqual(sorted(each.name for each in self.folder.rglob("*")), ["m.mzn", "scratch"])


if __name__ == "__main__":
    unittest.main()
