"""frond shell, from scripts and at a terminal."""

import os
import pty
import select
import signal
import subprocess
import time
import unittest
from pathlib import Path

from program import FROND, ProgramTest

START = "declare x y in 0..9\npost gap: x >= y + 3\npost late: y >= 4\n"
# With x a multiple of 1000000009 too, the bounds creep for a billion steps, and no sum ends that.
CREEPING = "declare x y s in 0..1100000000000000000\npost x = 1000000007 * y + 1\n"
PIGEONS = "declare a b c d e f g h i j k l m n o p in 1..15\nstrategy backtracking\n" + "".join(
    f"post {x} < {y} or {x} > {y}\n"
    for x in "abcdefghijklmnop" for y in "abcdefghijklmnop" if x < y)


class Shell(ProgramTest):
    def after_start(self, lines, status=0):
        """Runs the lines, and gives only their part of the output."""
        before = self.frond("shell", input=START).stdout
        run = self.frond("shell", input=START + lines, status=status)
        return run.stdout.removeprefix(before), run.stderr

    def test_a_change_shows_what_went_and_what_came_back(self):
        out, _ = self.after_start("retract late\nreinstate #2\npost x != 8\n")
        self.assertEqual(out, """\
  x got back 3..6; now 3..9
  y got back 0..3; now 0..6
  x lost 3..6; now 7..9
  y lost 0..3; now 4..6
posted as c3
  x lost 8; now 7, 9
""")

    def test_undo_takes_back_every_kind_of_change(self):
        look = "show\nconstraints\nsolve\n"
        changes = ["declare z in {1, 5..7}", "post z > x", "retract gap", "maximize x + y",
                   "retract c3", "reinstate gap"]
        out, _ = self.after_start("\n".join(changes + ["undo"] * len(changes)) + "\n" + look)
        self.assertTrue(out.endswith(self.after_start(look)[0]), out)

    def test_a_typing_error_costs_one_message(self):
        errors = ["pots x > 1", "post x >", "post z > 1", "post gap: x > 8", "post x * y > 1",
                  "post x > 8 )", "retract nothing", "reinstate gap", "declare z x in 0..1",
                  "declare z in 5..1", "declare z", "why x", "post x > 99999999999999999999",
                  "post " + "(" * 5000, "repairs 0", "what-if gap", "show q", "minimize x > 1"]
        look = "show\nconstraints\n"
        out, messages = self.after_start("\n".join(errors) + "\n" + look, status=2)
        self.assertEqual(out, self.after_start(look)[0])
        self.assertEqual([line.split(":")[2] for line in messages.splitlines()[:-1]],
                         [str(4 + i) for i in range(len(errors))])

    def test_constraints_mean_what_they_say(self):
        for constraint, values in [
                ("2 * (a - 1) = -b + 3 and b = 1", "2"),
                ("not a in {0, 2..3}", "1, 4"),
                ("a < 1 or a > 2 and a != 4", "0, 3"),
                ("(a > 1 -> a = 4) /\\ (a = 0 <-> b > 4)", "1, 4"),
                ("allDifferent(a, b) && sum([a, b]) == 2", "0, 2"),
                ("noOverlap([a, b], [2, 1]) and b = 2", "0, 3, 4")]:
            with self.subTest(constraint):
                run = self.frond("shell", input=f"declare a b in 0..4\npost {constraint}\nviable a")
                self.assertEqual(run.stdout.splitlines()[-1], f"  a: {values}")

    def test_a_script_on_a_model_file(self):
        self.write("m.mzn", "enum E = {A, B, C}; array[1..2] of var E: x;\n"
                            "constraint forall(i in 1..2)(x[i] != A);")
        self.write("script.txt", "retract m.mzn:2 with i = 2\nwhat-if x[1] = C\nquit\nshow\n")
        self.assertEqual(self.frond("shell", "m.mzn", "script.txt").stdout,
                         "  x[2] got back A; now A, B, C\n  x[1] would lose B\n")

    def test_the_scripts_after_a_faulty_one_run(self):
        run = self.frond("shell", self.write("a.txt", "no\ndeclare x in 1..2"),
                         self.write("b.txt", "show\nno"), status=2)
        self.assertEqual(run.stdout, "  x: 1, 2\n")
        self.assertIn("2 lines were skipped", run.stderr)

    def test_propagation_that_is_stopped_says_so(self):
        for line in ("what-if x = 1000000009 * s", "post x = 1000000009 * s"):
            run = self.frond("shell", "--time-limit", "0.05", input=CREEPING + line)
            self.assertIn("stopped before the end", run.stdout)

    def test_a_signal_cuts_a_line_short_and_ends_the_script(self):
        script = self.write("a.txt", PIGEONS + "post last: a > 0\nsolve\nsolve\n")
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([FROND, "shell", "--echo", script], cwd=self.folder, text=True,
                                  stdout=subprocess.PIPE) as shell:
                self.addCleanup(shell.kill)
                self.assertIn("frond> post last: a > 0\n", iter(shell.stdout.readline, ""))
                shell.send_signal(number)
                self.assertEqual(shell.wait(60), -number)

    def test_completion_history_and_ctrl_c_at_a_terminal(self):
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        shell = self.enterContext(subprocess.Popen(
            ["setsid", "--ctty", "--wait", FROND, "shell"], stdin=terminal, stdout=terminal,
            stderr=terminal, env={**os.environ, "TERM": "dumb"}))
        self.addCleanup(shell.kill)
        os.close(terminal)

        def type_until(keys, wanted):
            os.write(keyboard, keys)
            screen = b""
            while wanted not in screen.replace(b"\r", b""):
                self.assertTrue(select.select([keyboard], [], [], 30)[0], screen)
                screen += os.read(keyboard, 4096)

        type_until(b"", b"frond> ")
        type_until(b"decl\tweight in 1..7\n", b"\nfrond> ")
        type_until(b"show wei\t\n", b"weight: 1..7\nfrond> ")
        type_until(b"post weight > 3", b"> 3")
        # libedit notices a signal only while it waits for a key, as it does between a person's.
        while Path(f"/proc/{shell.pid}/stat").read_text().rpartition(") ")[2][0] in "RD":
            time.sleep(0.01)
        type_until(b"\x03", b"frond> ")
        type_until(b"\x10\n", b"weight: 1..7\nfrond> ")
        os.write(keyboard, b"quit\n")
        self.assertEqual(shell.wait(30), 0)


if __name__ == "__main__":
    unittest.main()
