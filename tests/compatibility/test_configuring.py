"""DIMACS files, and the strategy that decomposes."""

import unittest

import test_programs


class Configuring(test_programs.Program):
    def test_dimacs(self):
        for name in ["car.cnf", "car.dimacs"]:
            (self.folder / name).write_text("c 1 Tow bar\np cnf 2 2\n1 0\n-1 -2 0\n")
            self.assert_has(self.answer(f"frond solve {name}"),
                            status="feasible", values={"Tow bar": True, "x2": False})
            self.assert_has(self.answer(f"frond explain {name} --why", "Tow bar"),
                            status="holds")

    def test_decomposition(self):
        self.assert_has(self.answer("frond solve best.fzn --strategy decomposition"),
                        status="optimal")


if __name__ == "__main__":
    unittest.main()
