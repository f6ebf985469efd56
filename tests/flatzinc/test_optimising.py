"""Cores behind an equality, gaps, and relax_and_reconstruct."""

import re
import unittest

from program import seeds
from solver import COMPLETE, FZN_FROND, fzn_frond, run

# A build that checks each explanation takes minutes over all 40.
SIZE = 3 * min(40, len(seeds(40)))
CORNERS = ",".join(f"x{i}" for i in range(SIZE))
OPTIMAL = f"cost = {SIZE // 3 * 2};\n----------\n" + COMPLETE


def triangles(annotations=""):
    """A cover of triangles, each of which costs 2. A loose sum joins them into one problem."""
    ones = ",".join(["1"] * SIZE)
    return "\n".join([
        *(f"var 0..1: x{i};" for i in range(SIZE)), f"var 0..{SIZE}: cost :: output_var;",
        *(f"constraint int_lin_le([-1,-1],[x{i},x{i // 3 * 3 + (i + 1) % 3}],-1);"
          for i in range(SIZE)),
        f"constraint int_lin_le([{ones}],[{CORNERS}],{SIZE - 1});",
        f"constraint int_lin_eq([{ones},-1],[{CORNERS},cost],0);",
        f"solve {annotations} minimize cost;"])


class Optimising(unittest.TestCase):
    def test_the_terms_behind_an_equality_give_a_proof(self):
        self.assertEqual(fzn_frond(triangles()), OPTIMAL)

    def test_it_stops_at_a_gap_and_reports_it(self):
        done = run(FZN_FROND, "-v", "--gap", "1", "-", stdin=triangles())
        self.assertRegex(done.stdout, r"^cost = \d+;\n----------\n")
        self.assertLessEqual(float(re.findall(r"gap ([\d.]+)%", done.stderr)[-1]), 100)

    def test_relax_and_reconstruct(self):
        for rest in ("70", "0", "100, [1,1,1]"):
            done = run(FZN_FROND, "-", stdin=triangles(
                f":: relax_and_reconstruct([{CORNERS}], {rest})"))
            self.assertEqual((done.stdout, done.stderr), (OPTIMAL, ""))

    def test_a_bad_relax_and_reconstruct_is_refused(self):
        for arguments in ("[x0]", "[x0], 101", "[x0], x1", "3, 50", "[x0], 50, [x1]"):
            done = run(FZN_FROND, "-", stdin=triangles(f":: relax_and_reconstruct({arguments})"))
            self.assertEqual(done.returncode, 2, arguments)
            self.assertIn(f":{2 * SIZE + 4}:", done.stderr)


if __name__ == "__main__":
    unittest.main()
