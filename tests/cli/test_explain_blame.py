"""Everything that can be the cause is named, in the user's words."""

import itertools
import json
import random
import re
import subprocess
import unittest

from program import ProgramTest, seeds

VERSION = tuple(map(int, re.search(r"(\d+)\.(\d+)\.", subprocess.check_output(
    ["minizinc", "--version"], text=True)).groups()))


class Explaining(ProgramTest):
    def explain(self, model, *arguments):
        run = self.frond("explain", self.write("m.mzn", model), *arguments, "--json")
        self.assertEqual(run.stderr, "")
        return json.loads(run.stdout)

    def cited(self, answer, *keys):
        return [tuple(each[key] for key in keys) for each in answer["declarations"]]


class Declarations(Explaining):
    def test_a_minimal_set_of_them(self):
        answer = self.explain("""array[1..3] of var 4..9: hours; var 0..9: other;
var 0..7: total = hours[1] + hours[3];
var 0..99: unused = sum(hours) + other;""")
        self.assertEqual(self.cited(answer, "kind", "line", "variables"), [
            ("domain", 1, ["hours[1]", "hours[3]"]), ("domain", 2, ["total"]),
            ("definition", 2, ["total"])])

    def test_an_empty_domain_shows_its_ends(self):
        model = "int: n = 2; var 1..3: a;\nvar 0..n - 4: start; constraint start != a;"
        for arguments in [], ["--why", "start > 1"]:
            self.assertEqual(self.cited(self.explain(model, *arguments), "line", "text"),
                             [(2, "0..n - 4, which is empty: 0..-2")])
        self.write("m.fzn", "var 1..3: a;\nvar 4..5: b;\nvar 0..9: c;\nconstraint int_le(b, a);\n"
                            "solve satisfy;")
        answer = json.loads(self.frond("explain", "m.fzn", "--json").stdout)
        self.assertEqual(self.cited(answer, "name", "line"), [("a", 1), ("b", 2)])

    def test_each_clue_wherever_it_is_given(self):
        model = ('include "all_different.mzn"; enum E = {A, B, C}; array[1..3] of var E: cell;\n'
                 "constraint all_different(cell);\n")
        self.write("d.dzn", "\ncell = [B, _, B];")
        self.write("d.json", '{"cell": [{"e": "B"}, {"e": "A"}, {"e": "B"}]}')
        for place, text, data in [(("m.mzn", 3), "cell = [B, _, B];", []),
                                  (("d.dzn", 2), "", ["d.dzn"]), (("d.json", 1), "", ["d.json"])]:
            with self.subTest(place):
                answer = self.explain(model + text, *data)
                cited = self.cited(answer, "kind", "file", "line", "text")
                self.assertEqual([each[1:] for each in cited if each[0] != "domain"],
                                 [(*place, "cell[1] = B"), (*place, "cell[3] = B")])

    def test_a_definition_or_an_objective_that_has_to_be_defined(self):
        for item, kind in [("var int: q = 6 div y;", "definition"),
                           ("solve maximize 6 div y;", "objective")]:
            answer = self.explain(f"var 0..3: y;\n{item}\nconstraint y = 0;")
            self.assertEqual(self.cited(answer, "kind", "line"), [(kind, 2)])

    def test_random_models_conflict_with_only_what_is_cited(self):
        for seed in seeds(8):
            draw = random.Random(seed)
            lows = [draw.randint(0, 3) for _ in range(3)]
            pair, most, gap = draw.sample(range(3), 2), draw.randint(1, 5), draw.randint(2, 3)
            model = "\n".join([f"var {low}..{low + 2}: x{i};" for i, low in enumerate(lows)] + [
                f"var 0..{most}: total = x{pair[0]} + x{pair[1]};",
                f"constraint x0 >= x1 + {gap};", "constraint x2 >= total - 1;"])
            answer = self.explain(model)
            used = set(self.cited(answer, "kind", "line"))
            lines = {each["line"] for each in answer["constraints"]}
            ranges = [range(low, low + 3) if ("domain", i + 1) in used else range(-6, 9)
                      for i, low in enumerate(lows)]
            ranges.append(range(most + 1) if ("domain", 4) in used else range(-6, 12))
            solvable = any((("definition", 4) not in used or x[3] == x[pair[0]] + x[pair[1]]) and
                           (5 not in lines or x[0] >= x[1] + gap) and
                           (6 not in lines or x[2] >= x[3] - 1) for x in itertools.product(*ranges))
            self.assertEqual(solvable, answer["status"] == "feasible", (model, answer))

    def test_what_is_undefined(self):
        for text, cause in [
                ("forall(i in 1..4)(x[i] < x[i + 1])", "index 5 is outside 1..4.*i = 4"),
                ("forall(i in 1..2)(x[i] > 6 div (2 - i))", "division by zero"),
                ("x[1] div 0 = 1", "division by zero"),
                ("forall(t in 1..3, k in 1..size[t])(x[k] = 1)", "index 3 is outside 1..2.*t = 3")]:
            with self.subTest(text):
                answer = self.explain("array[1..4] of var 1..9: x; array[1..2] of int: size = "
                                      f"[1, 2];\nconstraint {text};\nconstraint x[1] >= 0;")
                self.assertEqual([each["line"] for each in answer["constraints"]], [2])
                self.assertRegex("".join(answer["undefined"]), "^m.mzn:2: " + cause)


class Wording(Explaining):
    def test_each_form_of_forall(self):
        for loop, instances in [
                ("forall([i: x[i] >= 2 | i in 1..2])", ["i = 1", "i = 2"]),
                ("forall([x[1] >= 2, x[2] >= 2])", [None, None]),
                ("forall([x[1] >= 2] ++ [x[i] >= 2 | i in 2..3])", [None, "i = 2"]),
                ("forall(i in 0..2, j = i + 1)(x[j] >= 2)", ["i = 0", "i = 1"]),
                ("forall(v in x)(v >= 2)", ["v = x[1]", "v = x[2]"]),
                ("forall(big)", ["entry = 1", "entry = 2"]),
                ("x[3] >= 0 -> forall(i in 1..3)(x[i] >= 2)", ["i = 1", "i = 2"]),
                ("let { any: n = 3 } in forall(i in 1..n)(x[i] >= 2)", ["i = 1", "i = 2"])]:
            with self.subTest(loop):
                answer = self.explain(f"""array[1..3] of var 0..3: x;
array[1..3] of var bool: big = [v >= 2 | v in x];
constraint {loop};
constraint x[1] + x[2] <= 3;""")
                self.assertEqual([each["instance"] for each in answer["constraints"]],
                                 instances + [None])

    def test_sets_and_optional_variables(self):
        model = """enum Staff = {Ann, Bo}; var set of Staff: team; var opt 1..5: job;
var opt 1..5: pick; var 0..9: load;
constraint load = 9;
constraint load > 5 -> Ann in team;
constraint Ann in team -> absent(job);
constraint absent(job) -> pick = 4;
constraint pick = 4 -> not (Bo in team);"""
        facts = [each["fact"] for each in self.explain(model, "--why", "Bo not in team")["steps"]]
        self.assertLessEqual({"Ann in team", "job is absent", "pick == 4", "Bo not in team"},
                             set(facts))
        solution = "  team = {Ann}\n  job = <>\n  pick = 4\n  load = 9\n"
        self.assertIn(solution, self.frond("explain", "m.mzn").stdout)
        self.assertIn(solution, self.frond("shell", "m.mzn", input="solve").stdout)
        for claim, status in [("job > 9", "holds"), ("job = 0", "refuted"),
                              ("job != pick", "holds"), ("(1 in team)", "holds"),
                              ("pick in team", "refuted")]:
            self.assertEqual(self.explain(model, "--why", claim)["status"], status, claim)

    def test_an_optional_variable_with_one_value(self):
        model = ("function var opt int: none(int: i) = <>; var opt 3..3: a; var opt 3..3: b;\n"
                 "constraint none(1) = a;\nconstraint b = 3;\n")
        self.assertEqual(self.explain(model)["status"], "feasible")
        self.assertEqual(self.explain(model, "--why", "a is absent and b = 3")["status"], "holds")
        conflict = self.explain(model + "constraint a = b;")["constraints"]
        self.assertEqual([each["line"] for each in conflict], [2, 3, 4])

    def test_optional_variables_that_can_only_be_absent(self):
        model = ("int: n = 0; var opt {}: o; array[1..1] of var opt 1..n: p; var opt 1..3: a;"
                 "array[1..2] of var opt 1..3: q = [a, <>]; any: r = a; constraint a = 2;")
        self.assertEqual(self.explain(model, "--why", "o is absent and p[1] is absent and "
                                      "q[2] is absent and q[1] = 2 and r = 2")["status"], "holds")
        self.assertIn("feasible", self.frond("solve", "m.mzn").stdout.split())

    @unittest.skipIf(VERSION < (2, 7), "MiniZinc 2.7 brought these types")
    def test_records_tuples_and_aliases(self):
        model = """type Slot = 1..3; type Job = record(var Slot: start, var bool: on, int: size);
type Free = var Slot; Free: a; var tuple(Slot, tuple(bool, set of 1..2)): t;
any: u = (p: a, q: (t.1, 2));
array[1..2] of var record(Slot: start, bool: on): job; Job: one = (start: a, on: true, size: 2);
constraint job[1].start > job[2].start;
constraint job[2].start >= a /\\ a > t.1 /\\ 2 in (t.2).2;"""
        claim = "job[1].start = 3 and one.start = 2 and u.p = 2 and u.q.1 = 1 and 2 in t.2.2"
        answer = self.explain(model, "--why", claim)
        self.assertEqual((answer["status"], len(answer["constraints"])), ("holds", 2))
        self.assertIn("job[2].start: 2", self.frond("shell", "m.mzn", input="show job").stdout)


class Files(Explaining):
    def test_the_library_comes_before_a_file_beside_the_model(self):
        self.write("table.mzn", "this is not MiniZinc")
        self.write("mine.mzn", "constraint x[1] = 2;")
        answer = self.explain("""include "table.mzn"; include "mine.mzn";
array[1..2] of var 1..2: x; constraint table(x, [| 1, 2 | 2, 1 |]);""")
        self.assertEqual(answer["solution"], {"x[1]": 2, "x[2]": 1})
        self.assertIn("[2, 1]", self.frond("solve", "m.mzn").stdout)

    def test_flatzinc_in_json_is_refused_by_name(self):
        for name in "m.fzn", "m.fzn.json":
            self.write(name,
                       '{\n "variables": {}, "constraints": [], "solve": {"method": "satisfy"}}')
            for command in "solve", "explain", "shell":
                self.assertIn("FlatZinc in JSON", self.frond(command, name, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
