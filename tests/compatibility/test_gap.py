"""The flag that stops at a gap, and the gap in JSON."""

import unittest

import test_programs


class Gap(test_programs.Program):
    def test_frond(self):
        self.assert_has(self.answer("frond solve best.fzn --gap 0"), objective=3, gap=0)
        self.assertLessEqual(self.answer("frond solve best.fzn --gap 2.5")["gap"], 2.5)
        self.output("frond solve best.fzn --gap -1", status=2)

    def test_fzn_frond(self):
        self.assertIn("x = 3;\n----------\n", self.output("fzn-frond --gap 0 best.fzn"))


if __name__ == "__main__":
    unittest.main()
