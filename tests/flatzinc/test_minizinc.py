"""The MiniZinc library against Gecode, the solver configuration, and `frond solve`."""

import json
import os
import random
import re
import shutil
import unittest
from pathlib import Path

from program import ProgramTest, seeds
from solver import BUILD, COMPLETE, SOLUTION, UNSATISFIABLE, output_of, pigeons

SOLVERS = BUILD / "share/minizinc/solvers"

# A model, and the predicates that must reach the solver whole. Arrays do not start at 1.
LIBRARY_CASES = [
    ("""array[-1..2] of var -2..3: x; array[-1..2] of var -2..3: y; var 0..4: c;
        constraint circuit(x) /\\ inverse(x, y) /\\ count(y, x[0], c);
        array[3..4] of var 0..1: f; array[0..1] of var 2..5: g; constraint inverse(f, g);""",
     "frond_circuit frond_inverse fzn_count_eq"),
    ("""array[0..2] of var 0..3: x; array[1..2] of var bool: b; array[1..2] of var -1..2: y;
        constraint regular(x, 2, 2, [| 1, 2 | 0, 1 |], 1, {1, 2});
        constraint regular(y, 2, -1..0, array2d(1..2, -1..0, [2, 0, 2, 1]), 1, {2, 1});
        constraint table(b, [| true, false | false, false |]);
        constraint table([x[0], x[1], y[2]], [| 1, 1, 0 | 2, 2, -1 | 1, 2, 0 | 7, 1, 0 |]);""",
     "frond_regular frond_table"),
    ("""array[0..2] of var 0..2: s; var 0..2: d; var 0..4: r; var 2..3: c;
        constraint all_different(s) :: domain;
        constraint cumulative(array1d(s), [d, 2, 1], [r, 1, 2], c);
        constraint disjunctive([s[0], s[1]], [d, 2]) /\\ disjunctive_strict([s[0], s[2]], [d, 2]);
     """, "fzn_all_different_int fzn_cumulative fzn_disjunctive fzn_disjunctive_strict"),
    ("""array[1..3] of var opt 0..2: s; var 0..2: d;
        constraint disjunctive([s[1], s[2]], [d, 2]) /\\ disjunctive_strict([s[1], s[3]], [d, 2]);
        constraint cumulative(s, [1, 2, 2], [2, 2, 1], 3);""",
     "frond_disjunctive_opt frond_disjunctive_strict_opt fzn_cumulative"),
    ("""array[0..3] of var 0..3: x; var 1..4: n; array[1..2] of var bool: b; var bool: c;
        constraint subcircuit(x) /\\ nvalue(n, [x[0], x[2], 2]) /\\ lex_less(b, [c, true]);
        constraint lex_lesseq([x[0], x[1]], [x[2], 2, 0]) /\\ value_precede(1, 3, x);""",
     "frond_subcircuit fzn_nvalue fzn_lex_less_bool fzn_lex_lesseq_int frond_value_precede"),
    ("""array[1..4] of var 0..3: x; array[0..3] of var 0..6: load; array[1..2] of var 0..4: n;
        constraint alldifferent_except_0(x) /\\ seq_precede_chain(x);
        constraint bin_packing_load(load, x, [1, 2, 3, 2]) /\\ bin_packing(5, x, [2, 2, 1, 3]);
        constraint global_cardinality(x, [0, 2], n) /\\ value_precede_chain([1, 2], x);""",
     "frond_all_different_except frond_bin_packing frond_global_cardinality"),
    ("""array[1..3] of var 0..2: x; array[1..3] of var 0..1: y; var 0..2: d;
        constraint diffn(x, y, [d, 2, 1], [1, 1, 2]);
        constraint global_cardinality(x, [0, 1], [0, 1], [1, 2]);
        constraint bin_packing_capa(array1d(0..1, [3, 2]), y, [1, 2, 1]);""",
     "fzn_diffn frond_bin_packing frond_global_cardinality"),
    # An index with holes or out of range, and a divisor of 0, only falsify their own disjunct.
    ("""array[0..2] of var 1..2: x; var {-1, 0, 2, 5}: i; var -1..1: y; array[2..3] of var bool: b;
        constraint x[i] = 2 \\/ [4, 0, 6][i] div y < 0 \\/ (b[i] /\\ y != 1);
        constraint b[2] != b[3] /\\ (x[0] < x[1] \\/ max(x) = pow(y, 2) \\/ i mod y = 1);
        constraint i in {-1, 2, 1000000000} \\/ y < 1;""",
     "frond_int_element frond_bool_element int_div set_in_reif"),
    ("""var -1..2: i; var 1..4: j; var 0..1: y; var bool: b; var set of 1..1: s;
        function array[int, int] of any $T: grid(array[int] of any $T: cells) =
            array2d(0..1, 2..4, cells);
        constraint grid([5, 0, 7, 1, 9, 3])[i, j] > 2 \\/ i + j = y;
        constraint grid([y, 1, 0, 1, 1, 0])[i, j] = 1 \\/ grid([b, true, b, false, b, b])[i, j] \\/
            1 in grid([s, {}, {1}, s, s, {}])[i, j] \\/ j = 1;""", "frond_matrix_element"),
    # The divisor's side condition is shared between a disjunction and an equivalence.
    ("""var -1..2: x; var -1..2: y; var bool: b;
        constraint x div y != x \\/ x > y;
        constraint b <-> x div y != 1;""", "int_ne_reif"),
    ("""var set of 1..4: s; var set of 2..4: t; array[1..3] of var 1..3: x;
        constraint card(s) = 2 /\\ t subset s /\\ x[1] in t /\\ x[2] = 2;
        constraint all_different(x) xor 4 in s;
        solve :: set_search([s], input_order, indomain_min, complete) satisfy;""", "set_card"),
]

KNAPSACK = """enum Item; array[Item] of int: weight;
    var set of Item: packed; var Item: favourite; array[1..2, 1..2] of var 1..1: grid;
    constraint sum(i in packed)(weight[i]) <= 8 /\\ card(packed) = 2 /\\ favourite = min(packed);
    solve maximize sum(i in packed)(weight[i]);
    output ["take \\(packed)\\n"];"""

# A grammar of nested constraints, in which the compiler reifies fully and by halves.
GRAMMAR = {
    "C": ["(C \\/ C)", "(C /\\ C)", "(C -> C)", "(C xor C)", "(C <-> C)", "(not C)",
          "(if C then C else C endif)", "(N <= N)", "(N != N)", "(N = N)", "(N in {-1, 1, 2})",
          "all_different([N, N, N])", "(N < N)", "b"],
    "N": ["(N + N)", "(N * N)", "(N div N)", "(N mod N)", "abs(N)", "max(N, N)", "bool2int(C)",
          "[N, 2, N][N]", "x", "y", "z", "x", "y", "z", "1"],
}
LEAVES = {"C": ["b", "(x < y)", "(z = 1)", "(y != z)"], "N": ["x", "y", "z", "2"]}


def random_text(draw, symbol, depth):
    form = draw.choice(GRAMMAR[symbol] if depth > 0 else LEAVES[symbol])
    return re.sub("[CN]", lambda part: random_text(draw, part[0], depth - 1), form)


class Library(ProgramTest):
    def minizinc(self, *arguments, solvers=SOLVERS):
        return output_of("minizinc", *arguments, cwd=self.folder,
                         env={**os.environ, "MZN_SOLVER_PATH": str(solvers)})

    def gecode(self, model):
        """Not every MiniZinc comes with it, and its own library suits only some."""
        self.write("gecode.msc", json.dumps({"id": "org.frond.tests.gecode", "name": "Gecode",
                                             "version": "6", "stdFlags": ["-a"],
                                             "executable": shutil.which("fzn-gecode")}))
        return self.minizinc("--solver", self.folder / "gecode.msc", "-a", model)

    def test_globals_arrive_whole_and_agree_with_gecode(self):
        flat = self.folder / "model.fzn"
        for text, predicates in LIBRARY_CASES:
            with self.subTest(text):
                model = self.write("model.mzn", 'include "globals.mzn";\n' + text)
                ours = self.minizinc("--solver", "frond", "-a", "--non-unique", "--fzn", flat,
                                     model)
                theirs = self.gecode(model)
                self.assertTrue(theirs.endswith(SOLUTION + COMPLETE))
                self.assertCountEqual(ours.split(SOLUTION), theirs.split(SOLUTION))
                self.assertLessEqual(set(predicates.split()),
                                     set(re.findall(r"constraint (\w+)", flat.read_text())))

    def test_random_models_agree_with_gecode(self):
        for seed in seeds(8):
            draw = random.Random(seed)
            text = ('include "all_different.mzn";'
                    "var -2..2: x; var {-1, 0, 2, 3}: y; var 0..3: z; var bool: b;\n" +
                    "".join(f"constraint {random_text(draw, 'C', 3)} \\/ "
                            f"{random_text(draw, 'C', 2)};\n" for _ in range(3)))
            model = self.write("model.mzn", text)
            with self.subTest(text):
                ours = self.minizinc("--solver", "frond", "-a", "--non-unique", model)
                theirs = self.gecode(model)
                self.assertCountEqual(ours.split(SOLUTION), theirs.split(SOLUTION))

    def test_flags_pass_through_minizinc(self):
        model = self.write("model.mzn", "var 1..3: x; var 1..3: y; constraint x + y = 5 /\\ x > y;")
        output = self.minizinc("--solver", "frond", "--strategy", "mac-dbt", "-f", "-s", "-p", "2",
                               "-r", "7", "-t", "60000", "-n", "5", model)
        self.assertIn("x = 3;\ny = 2;\n" + SOLUTION + COMPLETE, output)
        self.assertIn("%%%mzn-stat: retractions=", output)

    def test_a_moved_installation_works(self):
        output_of("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        moved = Path(shutil.move(self.folder / "first", self.folder / "second place"))
        solvers = moved / "share/minizinc/solvers"
        found = json.loads(self.minizinc("--solver-json", "frond", solvers=solvers))["extraInfo"]
        self.assertTrue(Path(found["executable"]).samefile(moved / "bin/fzn-frond"))
        self.assertTrue(Path(found["mznlib"]).samefile(moved / "share/minizinc/frond"))
        model = self.write("model.mzn", 'include "all_different.mzn"; array[1..3] of var 1..2: x;'
                                        "constraint all_different(x);")
        self.assertEqual(self.minizinc("--solver", "frond", model, solvers=solvers), UNSATISFIABLE)
        self.assertIn("infeasible", output_of(moved / "bin/frond", "solve", self.folder / model))


class SolveCommand(ProgramTest):
    def answer(self, *arguments, **options):
        return json.loads(self.frond("solve", "--json", *arguments, **options).stdout)

    def refusal(self, *arguments, **options):
        done = self.frond("solve", *arguments, status=2, **options)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_flatzinc(self):
        model = self.write("model.fzn", """var 1..3: x :: output_var; var bool: b :: output_var;
            array [1..4] of var int: g :: output_array([1..2, 0..1]) = [1, x, x, 4];
            constraint int_eq_reif(x, 3, b); solve maximize x;""")
        answer = self.answer(model, "--strategy", "cbj", "--seed", "3")
        self.assertEqual((answer["status"], answer["objective"]), ("optimal", 3))
        self.assertEqual(json.dumps(answer["values"]), '{"x": 3, "b": true, "g": [[1, 3], [3, 4]]}')
        self.assertGreater(answer["stats"]["solutions"], 0)
        self.assertRegex(self.frond("solve", model).stdout,
                         r"Status: +optimal\nObjective: 3\nSearch: .*\n\nx = 3;\nb = true;\n")

    def test_no_solution(self):
        hard = self.write("hard.fzn", pigeons(30, "constraint int_eq(spare, 0); solve satisfy;"))
        false = self.write("false.mzn", "var 1..2: x; constraint x > 2;")
        for arguments, status in [([hard, "--time-limit", "0.1"], "unknown"),
                                  ([false, "--time-limit", "0"], "unknown"),
                                  ([false], "infeasible")]:
            answer = self.answer(*arguments)
            self.assertEqual([answer[key] for key in ("status", "objective", "values")],
                             [status, None, None])

    def test_minizinc_with_data_and_awkward_names(self):
        model, data = "-a $(b); 'c'.mzn", "--d e.dzn"
        self.write(model, KNAPSACK)
        self.write(data, "Item = {Tent, Stove, Map}; weight = [6, 5, 3];")
        scratch = self.folder / "scratch"
        scratch.mkdir()
        options = {"env": {**os.environ, "TMPDIR": str(scratch)}}
        answer = self.answer("--", model, data, **options)
        self.assertEqual((answer["status"], answer["objective"]), ("optimal", 8))
        self.assertEqual(answer["values"], {"packed": {"set": [{"e": "Stove"}, {"e": "Map"}]},
                                            "favourite": {"e": "Stove"}, "grid": [[1, 1], [1, 1]]})
        self.assertTrue(self.frond("solve", "--", model, data, **options).stdout
                        .endswith("\ntake {Stove, Map}\n"))
        self.assertEqual(list(scratch.iterdir()), [])

    def test_refusals_name_their_cause(self):
        typo = self.write("typo.mzn", "var 1..3: x;\nconstraint y > 1;")
        self.assertIn("typo.mzn:2", self.refusal(typo))
        self.assertIn("install the package minizinc", self.refusal(typo, env={"PATH": "/nowhere"}))
        self.assertIn("real.mzn:1: float variables are not supported",
                      self.refusal(self.write("real.mzn", "var 0.0..1.0: f; solve maximize f;")))
        self.assertIn("cut.fzn:1:5: ", self.refusal(self.write("cut.fzn", "var ")))
        self.assertIn("takes no data", self.refusal("model.fzn", "data.dzn"))
        self.assertIn("must end in", self.refusal("model.txt"))
        self.assertIn("missing.mzn", self.refusal("missing.mzn"))


if __name__ == "__main__":
    unittest.main()
