"""Help, version and colour."""

import contextlib
import os
import pty
import re
import subprocess
import unittest

from program import FROND, ProgramTest

FZN_FROND = FROND.removesuffix("frond") + "fzn-frond"
COLOUR = re.compile(r"\x1b\[[\d;]*m")
SOLVES = [FROND, "openshop", "taillard:4x4-1"]


def printed(*command):
    return subprocess.check_output(command, text=True, timeout=60)


class Help(unittest.TestCase):
    def test_each_program_and_command_has_examples_that_use_its_own_flags(self):
        listed = re.search(r"Subcommands:\n(.*?)\n\n", printed(FROND, "--help"), re.DOTALL)[1]
        names = re.findall(r"(?m)^  (\w+)", listed)
        self.assertLessEqual({"openshop", "solve", "explain", "shell"}, set(names))
        for command in [[FZN_FROND]] + [[FROND, name] for name in names]:
            with self.subTest(command):
                usage, examples = printed(*command, "--help").split("Examples:\n")
                call = " ".join([os.path.basename(command[0]), *command[1:]])
                calls = re.findall(f"(?m)^  {call}(.*)", examples)
                self.assertTrue(calls)
                for flag in re.findall(r" (-[\w-]+)", "".join(calls)):
                    self.assertRegex(usage, rf"[ ,]{flag}\b")
        self.assertIn("Examples:\n  frond ", printed(FROND, "--help"))
        self.assertIn("--deadline T", printed(FROND, "openshop", "--help"))

    def test_both_programs_give_the_same_version(self):
        self.assertRegex(printed(FROND, "--version"), r"^frond \d+\.\d+\.\d+\n$")
        self.assertEqual(printed(FZN_FROND, "--version"), "fzn-" + printed(FROND, "--version"))


class Colour(ProgramTest):
    def run_with_terminal(self, command, stream, **variables):
        """Puts one stream on a terminal. Returns what that shows, and what the other stream got."""
        environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, stream: terminal}
        with subprocess.Popen(command, env=environment | {"TERM": "xterm"} | variables, text=True,
                              cwd=self.folder, **streams) as process:
            os.close(terminal)
            shown = b""
            with contextlib.suppress(OSError):  # It is how a terminal says that the program ended.
                while more := os.read(screen, 4096):
                    shown += more
            return shown.decode(), "".join(filter(None, process.communicate(timeout=60)))

    def test_a_terminal_has_colour_unless_it_is_refused(self):
        two_shops = self.write("shops.txt", "1 1\n5\n1 1\n6\n")
        for command, stream, words in [
                (SOLVES, "stdout", "Status:      optimal"),
                ([FROND, "openshop", two_shops], "stderr", "frond: note: shops.txt holds 2"),
                ([FROND, "solve", "missing.fzn"], "stderr", "frond: missing.fzn"),
                ([FZN_FROND, "missing.fzn"], "stderr", "fzn-frond: missing.fzn")]:
            for variables, has_colour in [({}, True), ({"NO_COLOR": ""}, True),
                                          ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)]:
                with self.subTest(command=command, variables=variables):
                    shown, piped = self.run_with_terminal(command, stream, **variables)
                    self.assertIn(words, COLOUR.sub("", shown))
                    self.assertEqual("\x1b" in shown, has_colour)
                    self.assertNotIn("\x1b", piped)

    def test_an_error_in_a_pipe_is_plain(self):
        _, piped = self.run_with_terminal([FROND, "solve", "missing.fzn"], "stdout")
        self.assertRegex(piped, "^frond: missing.fzn")

    def test_json_is_plain_on_a_terminal(self):
        shown, _ = self.run_with_terminal(SOLVES + ["--json"], "stdout")
        self.assertIn('"status":"optimal"', shown)
        self.assertNotIn("\x1b", shown)


if __name__ == "__main__":
    unittest.main()
