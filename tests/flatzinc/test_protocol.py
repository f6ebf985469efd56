"""The flags, output, search annotations and signals of fzn-frond."""

import itertools
import re
import signal
import subprocess
import unittest

from solver import (COMPLETE, COMPLETE_STRATEGIES, FZN_FROND, SOLUTION, UNKNOWN, UNSATISFIABLE,
                    all_solutions, fzn_frond, pigeons, queens, run, solutions_in)

THREE = "var 1..3: x :: output_var;\n"
CLIMB = THREE + "solve :: int_search([x], input_order, indomain_min, complete) maximize x;"
HARD_TO_IMPROVE = pigeons(30, "solve :: int_search([spare], input_order, indomain_max, complete) "
                              "minimize spare;")
HARD_TO_REFUTE = pigeons(30, "constraint int_eq(spare, 0); solve satisfy;")
SEVEN_QUEENS = [rows for rows in itertools.permutations(range(1, 8))
                if all(abs(rows[i] - rows[j]) != i - j for i in range(7) for j in range(i))]


class Flags(unittest.TestCase):
    def test_one_solution_has_no_end_marker(self):
        self.assertEqual(fzn_frond("var 2..2: x :: output_var; solve satisfy;"),
                         "x = 2;\n" + SOLUTION)

    def test_a_model_without_output_has_one_solution(self):
        for model in ("solve satisfy;", "var 1..3: x; solve satisfy;", "solve minimize 3;"):
            self.assertEqual(fzn_frond(model, "-a"), SOLUTION + COMPLETE)

    def test_the_number_of_solutions(self):
        for flags, count, complete in [("-n 2", 2, False), ("-a -n 2", 2, False), ("-i", 1, False),
                                       ("-n 4", 3, True), ("-n 0", 3, True), ("-a", 3, True)]:
            output = fzn_frond(THREE + "solve satisfy;", *flags.split())
            self.assertEqual((output.count(SOLUTION), COMPLETE in output), (count, complete), flags)

    def test_only_the_best_solution_unless_each_is_asked_for(self):
        self.assertEqual(fzn_frond(CLIMB), "x = 3;\n" + SOLUTION + COMPLETE)
        for flag in ("-a", "-i"):
            self.assertEqual(fzn_frond(CLIMB, flag),
                             "".join(f"x = {x};\n{SOLUTION}" for x in (1, 2, 3)) + COMPLETE)

    def test_no_solution(self):
        for flags in ([], ["-a"], ["-f"]):
            self.assertEqual(fzn_frond(queens(3), *flags), UNSATISFIABLE)

    def test_statistics_follow_the_answer(self):
        answer, statistics = fzn_frond(CLIMB, "-s").split(COMPLETE)
        self.assertEqual(answer, "x = 3;\n" + SOLUTION)
        self.assertRegex(statistics, r"\A(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n\Z")
        values = dict(re.findall(r"(\w+)=(.*)", statistics))
        self.assertEqual([values[key] for key in ("objective", "objectiveBound", "solutions")],
                         ["3"] * 3)
        self.assertLess({"nodes", "failures", "restarts", "initTime", "solveTime"}, set(values))

    def test_progress_stays_out_of_the_answer(self):
        done = run(FZN_FROND, "-v", "-p", "2", "-", stdin=CLIMB)
        self.assertEqual(done.stdout, fzn_frond(CLIMB))
        self.assertIn("objective 2", done.stderr)

    def test_the_seed_decides_random_choices(self):
        model = queens(10, ":: int_search($q, input_order, indomain_random, complete)")
        runs = [fzn_frond(model, "-r", seed) for seed in ("1", "1", "2", "-3")]
        self.assertEqual(runs[0], runs[1])
        self.assertEqual(len(set(runs)), 3)

    def test_bad_usage(self):
        for flags in ("-n many", "-t -1", "--strategy guess", "-z", "-a --strategy path-repair"):
            done = run(FZN_FROND, *flags.split(), "-", stdin=THREE + "solve satisfy;")
            self.assertEqual((done.returncode, done.stdout), (2, ""), flags)

    def test_a_failed_write_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([FZN_FROND, "-a", "-"], input=queens(5), text=True, stdout=full,
                                  stderr=subprocess.PIPE, timeout=60)
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot be written", done.stderr)


class Stopping(unittest.TestCase):
    def interrupted(self, model, number, after):
        with subprocess.Popen([FZN_FROND, "-v", "-t", "100000", "-"], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as process:
            process.stdin.write(model)
            process.stdin.close()
            self.assertTrue(any(after in line for line in process.stderr))
            process.send_signal(number)
            self.assertEqual(process.wait(timeout=60), 0)
            return process.stdout.read()

    def test_a_time_limit(self):
        self.assertEqual(fzn_frond(HARD_TO_REFUTE, "-t", "200"), UNKNOWN)

    def test_a_time_limit_while_reading(self):
        model = "".join(f"var bool: b{i};" for i in range(100000)) + "never read"
        self.assertEqual(fzn_frond(model, "-t", "1"), UNKNOWN)

    def test_a_signal_ends_with_the_best_so_far(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            self.assertEqual(self.interrupted(HARD_TO_IMPROVE, number, after="objective 1"),
                             "spare = 1;\n" + SOLUTION)
            self.assertEqual(self.interrupted(HARD_TO_REFUTE, number, after="read"), UNKNOWN)


class SearchAnnotations(unittest.TestCase):
    def test_each_choice_of_value(self):
        first = {"indomain": 1, "indomain_min": 1, "indomain_max": 20, "indomain_middle": 9,
                 "indomain_median": 3, "indomain_split": 1, "indomain_reverse_split": 20,
                 "indomain_interval": 1, "outdomain_min": 20, "outdomain_max": 1,
                 "outdomain_median": 20, "indomain_random": None, "indomain_split_random": None,
                 "outdomain_random": None}
        for choice, value in first.items():
            with self.subTest(choice):
                found = all_solutions("var {1,2,3,9,20}: x :: output_var; solve :: "
                                      f"int_search([x, 4], smallest, {choice}, complete) satisfy;")
                self.assertCountEqual(found, [(1,), (2,), (3,), (9,), (20,)])
                if value is not None:
                    self.assertEqual(found[0], (value,))

    def test_each_choice_of_variable(self):
        # Only one variable may take its largest value, and the one that is chosen first does.
        domains = ["3..6", "4..5", "2..9", "0..4", "18..20", "4..8", "5..6", "{1,7,8}"]
        names = [f"x{i}" for i in range(len(domains))]
        tops = [int(re.findall(r"\d+", domain)[-1]) for domain in domains]
        model = "".join(f"var {domain}: {x}; var bool: top{x} :: output_var;\n"
                        for domain, x in zip(domains, names))
        model += "".join(f"constraint int_eq_reif({x}, {top}, top{x});\n"
                         for x, top in zip(names, tops))
        model += "constraint int_le(x5, 99);" * 9 + "constraint int_le(x6, 99);" * 4
        model += f"constraint bool_lin_le({[1] * 8}, [{','.join('top' + x for x in names)}], 1);"
        chosen = {"input_order": 0, "first_fail": 1, "anti_first_fail": 2, "smallest": 3,
                  "largest": 4, "occurrence": 5, "most_constrained": 6, "max_regret": 7,
                  "dom_w_deg": 6}
        for choice, index in chosen.items():
            search = f"int_search([{','.join(names)}], {choice}, indomain_max, complete)"
            [at_top] = solutions_in(fzn_frond(f"{model} solve :: {search} satisfy;"))
            self.assertEqual(at_top.index(True), index, choice)

    def test_phases_come_in_order(self):
        model = """var 0..1: x :: output_var; var bool: b :: output_var;
                   constraint bool_lin_le([1], [b], x);
                   solve :: seq_search([bool_search([b], input_order, indomain_max, complete),
                       seq_search([int_search([x], input_order, indomain_min, complete)])])
                   satisfy;"""
        self.assertEqual(all_solutions(model), [(1, True), (0, False), (1, False)])

    def test_input_order_finds_the_least_solution(self):
        model = queens(7, ":: int_search($q, input_order, indomain_min, complete)")
        self.assertEqual(solutions_in(fzn_frond(model)), SEVEN_QUEENS[:1])

    def test_a_warm_start_comes_first_and_may_be_wrong(self):
        hint = SEVEN_QUEENS[17]
        model = queens(7, f":: warm_start_array([warm_start($q, {list(hint)})])")
        self.assertEqual(solutions_in(fzn_frond(model)), [hint])
        self.assertCountEqual(all_solutions(queens(7, ":: warm_start($q, [1,1,99])")), SEVEN_QUEENS)

    def test_restarts_lose_and_repeat_no_solution(self):
        search = ":: int_search($q, dom_w_deg, indomain_random, complete) :: "
        for restart, flags in itertools.product(
                ["restart_constant(1)", "restart_linear(1)", "restart_luby(1)",
                 "restart_geometric(1.1, 1)", "restart_none"], [[], ["-f"]]):
            with self.subTest(restart, flags=flags):
                output = fzn_frond(queens(7, search + restart), "-a", "-s", *flags)
                self.assertCountEqual(solutions_in(output), SEVEN_QUEENS)
                self.assertEqual("restarts=0\n" in output, restart == "restart_none")

    def test_an_annotation_on_some_variables_leaves_none_out(self):
        model = queens(7, ":: int_search([q3, q0], first_fail, indomain_max, complete)")
        for strategy in COMPLETE_STRATEGIES:
            self.assertCountEqual(all_solutions(model, "--strategy", strategy), SEVEN_QUEENS)
        self.assertIn(solutions_in(fzn_frond(model, "--strategy", "path-repair"))[0], SEVEN_QUEENS)

    def test_variables_that_are_not_shown_are_solved_but_not_counted(self):
        shown = queens(7).replace(" :: output_var", "").replace(": q0;", ": q0 :: output_var;")
        self.assertCountEqual(all_solutions(shown), {rows[:1] for rows in SEVEN_QUEENS})
        self.assertEqual(all_solutions(queens(3).replace(" :: output_var", "")), [])


if __name__ == "__main__":
    unittest.main()
