"""The flags that ask for several threads."""

import unittest

import test_programs


class Threads(test_programs.Program):
    def test_frond(self):
        self.assert_has(self.answer("frond openshop taillard:5x5-1 --threads 2"),
                        status="optimal", makespan=300)
        self.assert_has(self.answer("frond solve best.fzn --threads 2"), status="optimal")
        self.output("frond solve best.fzn --threads 0", status=2)

    def test_fzn_frond(self):
        self.assertEqual(self.output("fzn-frond -p 2 best.fzn"), "x = 3;\n----------\n==========\n")


if __name__ == "__main__":
    unittest.main()
