"""The forms of FlatZinc that are read, and the messages for those that are not."""

import subprocess
import unittest

from solver import FZN_FROND, SOLUTION, UNSATISFIABLE, all_solutions, fzn_frond, queens, run

X = "var 1..3: x;\n"
END = "\nsolve satisfy;"

# A file, the line and column of its fault, and part of the cause.
MALFORMED = [
    ("", "1:1", "found the end of the file"),
    (X, "2:1", "the solve item"),
    ("var 1..3: x\nsolve satisfy;", "2:1", "expected ';', found 'solve'"),
    ("var 1..3 x;" + END, "1:10", "expected ':'"),
    ("var 1: x;" + END, "1:6", "expected '..'"),
    ("var string: x;" + END, "1:5", "expected a type"),
    ("var {1,2 3}: x;" + END, "1:10", "expected ',' or '}'"),
    ("int: n;" + END, "1:7", "expected '='"),
    ("int: n = true;" + END, "1:10", "declared type"),
    ("int: n = [1];" + END, "1:10", "not an array"),
    ("int: n = 12abc;" + END, "1:10", "'12abc' is not a number"),
    ("int: n = 0x;" + END, "1:10", "not a number"),
    ("int: n = 9223372036854775808;" + END, "1:10", "does not fit in 64 bits"),
    ("var 0..1152921504606846977: x;" + END, "1:1", "2^60"),
    ("var int: x = 1152921504606846977;\nsolve minimize x;", "2:7", "2^60"),
    (X + "int: n = x;" + END, "2:10", "cannot be a variable"),
    (X + "var bool: x;" + END, "2:11", "'x' is declared twice"),
    ("var float: f;" + END, "1:1", "float variables are not supported"),
    ("var 0.0..1.0: f;" + END, "1:1", "float variables are not supported"),
    ("var set of int: s;" + END, "1:1", "the values that it may hold"),
    ("var set of 1..1000000000000: s;" + END, "1:31", "at most 16000000 entries"),
    ("var set of 1..3: s;\nconstraint set_card(s);" + END, "2:12", "takes 2 arguments, not 1"),
    ("var set of 1..3: s;\nconstraint set_eq(s,1);" + END, "2:21", "var set of int"),
    ("var set of 1..3: s;\nconstraint int_le(s,1);" + END, "2:19", "argument 1 of 'int_le'"),
    ("var set of 1..3: s;\nsolve minimize s;", "2:16", "must be an integer"),
    ("array [0..1] of int: a = [1,2];" + END, "1:8", "expected '1'"),
    ("array [1..4000000000] of int: a = [1];" + END, "1:35", "4000000000 entries but has 1"),
    ("array [1..4000000000] of var int: a;" + END, "1:1", "at most 1000000 variables"),
    (X + "array [1..1] of var int: a :: output_array([1..2]) = [x];" + END, "2:31", "index sets"),
    (X + "array [1..1] of var int: a :: output_var = [x];" + END, "2:31", "output_array"),
    ("array [1..1] of int: a = [1];\nconstraint int_le(a[2],1);" + END, "2:21", "no entry 2"),
    ("predicate p(var int: x;\n" + END, "1:23", "expected ')'"),
    (X + "constraint int_le(x,y);" + END, "2:21", "'y' is not declared"),
    (X + "constraint int_le(x);" + END, "2:12", "takes 2 arguments, not 1"),
    (X + "constraint int_le_reif(x,x);" + END, "2:12", "takes 3 arguments, not 2"),
    (X + "constraint int_le(x,[1]);" + END, "2:21", "argument 2 of 'int_le'"),
    (X + "constraint bool_clause([x],[]);" + END, "2:24", "array of var bool"),
    (X + "constraint int_lin_le([x],[x],1);" + END, "2:23", "array of int"),
    (X + "constraint int_lin_le([1,2],[x],1);" + END, "2:12", "one coefficient for each"),
    (X + "constraint frond_matrix_element(x,x,[1,2,3],2,x,1,1);" + END, "2:12", "rows of 2"),
    (X + "constraint frond_matrix_element(x,x,[],-1,x,1,1);" + END, "2:12", "-1 columns"),
    (X + "constraint frond_table([x,x],[1,2,3]);" + END, "2:12", "rows of 2"),
    (X + "constraint frond_regular([x],[1],[2],1,[1]);" + END, "2:12", "no state 2"),
    (X + "constraint fzn_disjunctive([x],[x,x]);" + END, "2:12", "one duration for each"),
    (X + "constraint sorcery(x);" + END, "2:12", "unknown predicate 'sorcery'"),
    (X + 'constraint int_le(x,"1");' + END, "2:21", "expected a value"),
    (X + 'constraint int_le(x,1) :: mzn_path("a\\");' + END, "2:36", "does not end"),
    (X + 'constraint int_le(x,1) :: mzn_path("é") € ;' + END, "2:41", "character '€'"),
    (X + "solve\xa0satisfy;", "2:6", "no-break space"),
    (X + "\x1b[0m", "2:1", "control character"),
    (X + "constraint int_le(x,y);\nconstraint bool2int(?" + END, "2:21", "not declared"),
    (X + "solve :: a(" + "[" * 100000, "2:212", "nested more than 200"),
    (X + "solve " + "::a" * 1000001, "2:3000009", "at most 1000000 sets, arrays and annotations"),
    (X + "solve :: int_search([x]) satisfy;", "2:10", "takes 4 arguments"),
    (X + "solve :: int_search([y],smallest,indomain,complete) satisfy;", "2:21", "argument 1"),
    (X + "solve maximise x;", "2:7", "found 'maximise'"),
    (X + "solve minimize [x];", "2:16", "must be an integer"),
    (X + "solve satisfy;\nsolve satisfy;", "3:1", "the end of the file"),
]

EVERY_FORM = r"""% A comment; constraint bool2int(b, i);
predicate unused(array [int] of var int: xs, var set of int: s, {1,2}: k);
bool: yes = true;  float: pi = 3.14e0;  int: n = -0x1F;  set of int: odd = {1,3,5};
array [1..2] of float: reals = [1.0, 2];
array [1..2] of set of int: sets = [1..2, {}];
array [1..3] of int: numbers = [0o17, 0, -2,];
var {5,1,3,3}: _x :: output_var :: mzn_path("a \"path\"; % no comment");
var -40..40: alias :: output_var = n;
var 2..4: narrowed = _x;
var bool: b :: output_var;
var 0..1: i :: output_var;
array [1..2] of var 1..2: pair :: output_array([0..1]);
array [1..4] of var int: grid :: output_array([1..2, -1..0]) = [_x, numbers[1], pair[2], 7];
array [1..2] of var bool: flags :: output_array([1..2]) = [yes, b];
array [1..0] of var set of int: none :: output_array([1..0]) = [];
constraint int_lt(pair[1], pair[2]) :: domain;
constraint set_in(_x, odd);
constraint bool_not(yes, b);
constraint int_eq(i, 1);
solve satisfy;"""

EVERY_FORM_SOLVED = """_x = 3;
alias = -31;
b = false;
i = 1;
pair = array1d(0..1, [1, 2]);
grid = array2d(1..2, -1..0, [3, 15, 2, 7]);
flags = array1d(1..2, [true, false]);
none = array1d(1..0, []);
""" + SOLUTION


class Reading(unittest.TestCase):
    def test_a_malformed_file_gets_its_place_and_cause(self):
        for model, place, cause in MALFORMED:
            with self.subTest(model=model[:100]):
                done = run(FZN_FROND, "-", stdin=model)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(f"<stdin>:{place}: ", done.stderr)
                self.assertIn(cause, done.stderr)

    def test_a_file_that_is_cut_short_is_refused(self):
        for length in range(0, len(EVERY_FORM), 5):
            done = run(FZN_FROND, "-", stdin=EVERY_FORM[:length])
            self.assertEqual(done.returncode, 2, EVERY_FORM[:length])
            self.assertRegex(done.stderr, r"<stdin>:\d+:\d+: ")

    def test_a_missing_file_is_named(self):
        done = run(FZN_FROND, "missing.fzn")
        self.assertEqual(done.returncode, 2)
        self.assertIn("missing.fzn: cannot be read", done.stderr)

    def test_every_form_of_item_and_value(self):
        self.assertEqual(fzn_frond(EVERY_FORM), EVERY_FORM_SOLVED)

    def test_files_saved_on_windows(self):
        for encoding in ("utf-8-sig", "utf-16"):
            saved = EVERY_FORM.replace("\n", "\r\n").encode(encoding)
            self.assertEqual(subprocess.check_output([FZN_FROND, "-"], input=saved, timeout=60),
                             EVERY_FORM_SOLVED.encode())

    def test_an_empty_domain_is_an_answer(self):
        for declaration in ("var 1..0: y;", "var {}: y;", "var 4..5: y = x;", "var 1..2: y = 3;",
                            "array [1..2] of var 0..3: ys = [x, 4];"):
            self.assertEqual(fzn_frond(X + declaration + END), UNSATISFIABLE, declaration)

    def test_bool2int_in_any_order_and_with_any_domain(self):
        model = """var 0..1: i :: output_var; var bool: b :: output_var; var 0..1: j :: output_var;
                   var -1..5: k :: output_var; var bool: c :: output_var;
                   constraint bool2int(b, i); constraint bool2int(b, j); constraint bool2int(b, k);
                   constraint bool2int(c, j);"""
        self.assertCountEqual(all_solutions(model + END), [(0,) * 5, (1,) * 5])

    def test_an_unknown_annotation_gets_one_warning(self):
        model = queens(4, ":: lns(3) :: int_search($q, oracle, indomain_min, complete) :: lns(4)")
        done = run(FZN_FROND, "-", stdin="var bool: b :: mip :: is_defined_var;\n" + model)
        self.assertEqual((done.returncode, done.stdout.count(SOLUTION)), (0, 1))
        self.assertEqual(done.stderr.splitlines(), [
            f"fzn-frond: warning: <stdin>:{place}: ignoring the unknown annotation '{name}'"
            for place, name in [("1:16", "mip"), ("24:10", "lns"), ("24:46", "oracle")]])


if __name__ == "__main__":
    unittest.main()
