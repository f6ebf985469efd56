"""Picks, in `frond explain` and in the shell."""

import unittest

import test_programs


class Picks(test_programs.Program):
    def setUp(self):
        super().setUp()
        (self.folder / "car.cnf").write_text("c 1 Roof\nc 2 Rack\np cnf 2 1\n-1 -2 0\n")

    def test_explain(self):
        answer = self.answer("frond explain car.cnf --pick Roof --pick Rack --repairs 3")
        self.assertEqual([[each["name"] for each in repair["constraints"]]
                          for repair in answer["repairs"]], [["pick2"], ["pick1"]])

    def test_shell(self):
        (self.folder / "script").write_text("pick Roof\npick mine: Rack\nretract pick1\n"
                                            "repairs for Roof\n")
        self.assertIn("mine: Rack", self.output("frond shell car.cnf script"))


if __name__ == "__main__":
    unittest.main()
