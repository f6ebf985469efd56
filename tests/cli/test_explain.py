"""frond explain, and the pages and graphs that it writes."""

import json
import os
import shutil
import subprocess
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

from program import ProgramTest

AWKWARD = '<b>"Zoë" & \\N</b> &lt;'
AWKWARD_MODEL = r"""var 0..9: x; var 0..9: y;
constraint :: "<b>\"Zoë\" & \\N</b> &lt;" x < y;
constraint y < 1;
"""


class Page(HTMLParser):
    """The tags and the pieces of text of a page."""

    def __init__(self, markup):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data)


class Explain(ProgramTest):
    def explain(self, model, *arguments, name="m.mzn"):
        run = self.frond("explain", self.write(name, model), *arguments, "--json")
        return json.loads(run.stdout)

    def blamed(self, answer, *keys):
        return [tuple(each[key] for key in keys) for each in answer["constraints"]]

    def in_browser(self, name):
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 f"--user-data-dir={self.folder / 'profile'}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        run = subprocess.run([shutil.which("chromium"), *flags, "--dump-dom",
                              (self.folder / name).as_uri()],
                             capture_output=True, encoding="utf-8", timeout=300, check=True)
        return Page(run.stdout)

    def test_each_way_to_name_and_repeat_a_constraint(self):
        answer = self.explain(r"""enum E = {A, B}; array[E] of var 0..9: x; var 0..9: y; % ; "
constraint forall([(x[e] >= 3) :: "floor \(e)" | e in E where e = B]) /\
    /* forall( */ forall(i in 1..1)(let { int: k = i + 1 } in
        if k > 1 then forall(j in k..k)(x[A] >= x[B] + j) else true endif);
constraint (y > x[A]) :: mzn_constraint_name("above");
constraint y < 6""")
        self.assertEqual((answer["status"], answer["minimal"]), ("infeasible", True))
        self.assertEqual(self.blamed(answer, "name", "line", "text", "instance"), [
            ("floor B", 2, "x[e] >= 3", "e = B"),
            (None, 4, "x[A] >= x[B] + j", "i = 1, j = 2"),
            ("above", 5, "y > x[A]", None),
            (None, 6, "y < 6", None)])

    def test_a_shared_side_condition_belongs_to_each_user(self):
        answer = self.explain("""var 0..5: x; var 0..5: y;
constraint x div y <= 9;
constraint x div y >= 0;
constraint y = 0;""", "--repairs", "9")
        self.assertEqual([self.blamed(repair, "line") for repair in answer["repairs"]],
                         [[(4,)], [(2,), (3,)]])

    def test_what_is_shared_with_an_equivalence_holds_both_ways(self):
        for first, second in [("x div y != x \\/ x > y", "x div y != 1"),
                              ("all_different([x, y, z])", "all_different([x, y, z])"),
                              ("apart(x, y)", "apart(x, y)")]:
            with self.subTest(first):
                answer = self.explain(f"""include "globals.mzn"; var bool: b;
var -1..2: x; var -1..2: y; var -1..2: z;
predicate apart(var int: p, var int: q) = p > q /\\ all_different([p, q, z]);
constraint {first};
constraint b <-> {second};
constraint x = 0 /\\ y = -1 /\\ z = 1 /\\ not b;""")
                self.assertEqual(self.blamed(answer, "line"), [(5,), (6,)])

    def test_includes_and_data_in_other_encodings(self):
        (self.folder / "sub").mkdir()
        self.write("sub/rules.mzn", "\r\nconstraint x > n;\r\n", "utf-16")
        self.write("d.dzn", "n = 4;", "utf-8-sig")
        answer = self.explain('include "rules.mzn"; int: n; var 0..9: x; constraint x < 3;',
                              "d.dzn", name="sub/m.mzn")
        self.assertEqual(self.blamed(answer, "file", "line"),
                         [("sub/m.mzn", 1), ("sub/rules.mzn", 2)])

    def test_an_optimum_and_how_to_beat_it(self):
        answer = self.explain("""var 0..9: x; var 0..9: y;
constraint x <= 4;
constraint x != y;
constraint y <= x + 1;
solve maximize x + y;""", "--repairs", "1")
        self.assertEqual((answer["status"], answer["objective"]), ("optimal", 9))
        self.assertEqual(self.blamed(answer, "line"), [(2,), (4,)])
        self.assertEqual(answer["repairs"][0]["cost"], 1)

    def test_an_unbounded_objective_is_no_optimum(self):
        answer = self.explain("var int: x; var int: y; constraint x > 3; solve maximize x;")
        self.assertEqual((answer["status"], answer["unbounded"]), ("feasible", True))
        self.assertIn("feasible, and the objective is unbounded",
                      self.frond("shell", "m.mzn", input="solve").stdout)
        answer = self.explain("var int: x; var int: y; constraint x < 3; solve maximize x;")
        self.assertEqual((answer["objective"], answer["unbounded"]), (2, False))

    def test_a_solution_reads_as_in_the_model(self):
        answer = self.explain("""enum E = {A, B}; array[E, 0..0] of var E: x; var bool: b;
var set of 1..1: s; var opt 1..1: o;
constraint x[A, 0] > x[B, 0] /\\ b /\\ card(s) = 1 /\\ occurs(o);""")
        self.assertEqual(answer["status"], "feasible")
        self.assertEqual(answer["solution"], {"x[A,0]": "B", "x[B,0]": "A", "b": True,
                                              "(1 in s)": True, "occurs(o)": True, "deopt(o)": 1})

    def test_declarations_that_are_infeasible_alone(self):
        answer = self.explain("var 0..3: x; var 8..9: y = 2 * x; constraint x > 5;",
                              "--repairs", "2")
        self.assertEqual((answer["status"], answer["constraints"]), ("infeasible", []))
        self.assertEqual((answer["repairs"], answer["exhaustive"]), ([], True))

    def test_constraints_that_minizinc_cannot_reify(self):
        answer = self.explain("""include "globals.mzn"; array[1..3] of var 1..3: x; var 1..3: y;
constraint maximum(y, x);
constraint subcircuit(x);
constraint y < 3;""")
        self.assertEqual(self.blamed(answer, "line"), [(2,), (3,), (4,)])

    def test_a_constraint_that_takes_no_switch_is_blamed_like_any_other(self):
        self.write("m.mzn", """var 0..9: x;
predicate odd(var int: v) = v mod 2 = 1;
predicate odd_reif(var int: v, var bool: b) = abort("no");
constraint odd(x);
constraint x = 2;""")
        run = self.frond("explain", "m.mzn", "--json")
        self.assertEqual(self.blamed(json.loads(run.stdout), "line"), [(4,), (5,)])
        self.assertEqual(run.stderr, "")

    def test_a_constraint_whose_bounds_another_needs_counts_as_permanent(self):
        self.write("m.mzn", """var int: x; var 0..9: y;
constraint x in 1..3;
constraint assert(has_bounds(x), "no bounds", y > x);
constraint y = 1;""")
        run = self.frond("explain", "m.mzn", "--json")
        self.assertEqual(self.blamed(json.loads(run.stdout), "line"), [(3,), (4,)])
        self.assertRegex(run.stderr, "m.mzn:2: .* permanent")

    def test_steps_name_orders_and_no_introduced_variable(self):
        answer = self.explain("""include "globals.mzn"; enum T = {Saw, Drill};
array[T] of var 0..30: s;
constraint disjunctive([s[Saw], s[Drill]], [5, 4]);
constraint s[Saw] <= 2;""", "--why", "s[Drill] >= 5")
        self.assertEqual([(s["fact"], s["constraints"], s["premises"]) for s in answer["steps"]], [
            ("s[Drill] + 4 > s[Saw]", [0, 1], []),
            ("s[Drill] >= 5", [0], [0])])

    def test_flatzinc(self):
        answer = self.explain("""var 0..5: a :: var_is_introduced; var 0..5: b;
array[1..2] of var int: x :: output_array([0..1]) = [a, b];
constraint int_lt(a, b) :: mzn_constraint_name("order");
constraint int_le(2, a);
solve satisfy;""", "--why", "x[1] != 2", name="m.fzn")
        self.assertEqual(answer["status"], "holds")
        self.assertEqual(self.blamed(answer, "name", "line"), [("order", 3), (None, 4)])

    def test_a_time_limit_gives_no_claim_of_minimality(self):
        answer = self.explain("""array[1..16] of var 1..15: p;
constraint forall(i, j in 1..16 where i < j)(p[i] < p[j] \\/ p[i] > p[j]);""", "--time-limit", "1")
        self.assertEqual((answer["status"], answer["minimal"]), ("unknown", False))

    def test_bad_input_names_the_cause_in_the_users_file(self):
        for model, arguments, cause in [
                ("var 0..9: x;\nconstraint x < z;", [], "m.mzn:2: "),
                ("var 0..9: x;\nconstraint forall(i in 1..2)(x < ;", [], "m.mzn:2: "),
                ("var 0.0..1.0: f; constraint f > 0.5;", [], "float"),
                ("var 0..9: x;", ["--why", "y != 2"], "--why: there is no variable or value 'y'"),
                ("var 0..9: x;", ["none.dzn"], "none.dzn"),
                ("var 0..9: x;", ["--html", "m.mzn"], "m.mzn")]:
            with self.subTest(cause):
                run = self.frond("explain", self.write("m.mzn", model), *arguments, status=2)
                self.assertIn(cause, run.stderr)
                self.assertNotIn("frond_", run.stderr)

    def test_a_label_stays_text_in_every_format(self):
        answer = self.explain(AWKWARD_MODEL, "--html", "why.html", "--dot", "why.dot")
        self.assertEqual(answer["constraints"][0]["name"], AWKWARD)
        self.assertIn(AWKWARD, self.frond("explain", "m.mzn").stdout)

        drawing = subprocess.run(["dot", "-Tsvg", self.folder / "why.dot"], capture_output=True,
                                 check=True).stdout
        self.assertIn(AWKWARD, ElementTree.fromstring(drawing).itertext())

        page = self.in_browser("why.html")
        self.assertIn(AWKWARD, page.texts)
        self.assertNotIn("b", page.tags)
        self.assertEqual(page.tags.count("details"), len(answer["steps"]))

    def test_the_page_of_a_shop_marks_the_blamed_tasks(self):
        self.write("shop.csv", "Job,Saw,<i>Fräse\\\nFrame,3,9\nDoor,2,8\n")
        run = self.frond("openshop", "shop.csv", "--deadline", "16", "--html", "why.html", "--json")
        blamed = json.loads(run.stdout)["blamed"]
        self.assertEqual(len(blamed), 2)
        self.assertIn("<i>Fräse\\", blamed[1])

        page = self.in_browser("why.html")
        self.assertLessEqual({"Why shop.csv cannot be done by 16", *blamed}, set(page.texts))
        self.assertIn("svg", page.tags)
        self.assertNotIn("i", page.tags)


if __name__ == "__main__":
    unittest.main()
