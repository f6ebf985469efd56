"""The plain definition of each predicate, and how to draw arguments for it.

A signature has a letter for each argument: `i` and `b` are an integer and a Boolean that may be
variables, `k` and `t` constant ones, `p` an integer that is mostly small and positive, `f` a first
index, and `s` a set. A capital is an array of these; the arrays of one call have the same length.
A function in place of a signature draws the arguments itself.
"""

import itertools
import operator


def quotient(x, y):
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


def is_power(x, y, z):
    return z == x ** y if y >= 0 else x != 0 and z == quotient(1, x ** -y)


def dot(factors, values):
    return sum(map(operator.mul, factors, values))


def is_entry(index, array, value, first=1):
    return 0 <= index - first < len(array) and array[index - first] == value


def is_cumulative(starts, durations, demands, capacity):
    tasks = list(zip(starts, durations, demands))
    return min([capacity, *durations, *demands]) >= 0 and all(
        sum(demand for start, duration, demand in tasks if start <= time < start + duration)
        <= capacity for time in starts)


def is_disjunctive(starts, durations, present=itertools.repeat(True), strict=False):
    tasks = [(start, start + duration) for start, duration, there in zip(starts, durations, present)
             if there and (strict or duration > 0)]
    return all(duration >= 0 for duration in durations) and all(
        a[1] <= b[0] or b[1] <= a[0] for a, b in itertools.combinations(tasks, 2))


def is_circuit(successors, first):
    nodes = range(first, first + len(successors))
    if sorted(successors) != list(nodes) or len(nodes) == 1:
        return False
    seen, node = set(), first
    while node in nodes and node not in seen:
        seen.add(node)
        node = successors[node - first]
    return len(seen) == len(nodes)


def is_subcircuit(successors, first):
    moves = {node: to for node, to in enumerate(successors, first) if to != node}
    start = node = min(moves, default=None)
    while node in moves:
        node = moves.pop(node)
    return not moves and node == start


def is_packed(bins, sizes, loads, first):
    return all(0 <= b - first < len(loads) for b in bins) and all(
        load == sum(size for b, size in zip(bins, sizes) if b == number)
        for number, load in enumerate(loads, first))


def are_apart(x, y, dx, dy):
    return all(x[i] + dx[i] <= x[j] or y[i] + dy[i] <= y[j] or x[j] + dx[j] <= x[i] or
               y[j] + dy[j] <= y[i] for i, j in itertools.combinations(range(len(x)), 2))


def is_preceded(xs, values):
    return all(t not in xs or s in xs[:xs.index(t)] for s, t in zip(values, values[1:]))


def packing(draw):
    return [draw("I"), [draw.random.randint(0, 2) for _ in range(3)], draw("P", 2), draw("f")]


def is_inverse(f, g, first_f, first_g):
    return ({(i, j) for i, j in enumerate(f, first_f)} ==
            {(i, j) for j, i in enumerate(g, first_g)})


def is_accepted(word, symbols, next_states, state, accepting):
    for symbol in word:
        if state == 0 or symbol not in symbols:
            return False
        state = next_states[(state - 1) * len(symbols) + symbols.index(symbol)]
    return state in accepting


def is_row(values, cells):
    return any(cells[i:i + len(values)] == values for i in range(0, len(cells), len(values)))


def automaton(draw):
    return [draw("I"), [-1, 0, 2], [draw.random.randint(0, 3) for _ in range(9)], 2, [1, 3]]


def table(draw):
    width = draw.random.randint(1, 3)
    return [draw("I", width), draw("K", width * draw.random.randint(0, 20))]


def matrix(draw):
    width = draw.random.randint(1, 3)
    return [draw("i"), draw("i"), draw("K", 3 * width), width, draw("i"), draw("f"), draw("f")]


def is_cell(row, column, cells, width, value, first_row, first_column):
    return 0 <= column - first_column < width and is_entry(
        row, cells[column - first_column::width], value, first_row)


def shift(draw):
    return [draw.random.choice([[1, -1], [-1, 1]]), draw("I", 2), draw("k")]


# These are also tested with the suffixes _reif and _imp.
RELATIONS = [
    ("int_eq", "ii", operator.eq),
    ("int_ne", "ii", operator.ne),
    ("int_le", "ii", operator.le),
    ("int_lt", "ii", operator.lt),
    ("int_ge", "ii", operator.ge),
    ("int_gt", "ii", operator.gt),
    ("int_lin_eq", "KIk", lambda a, x, c: dot(a, x) == c),
    ("int_lin_eq", shift, lambda a, x, c: dot(a, x) == c),
    ("int_lin_ne", "KIk", lambda a, x, c: dot(a, x) != c),
    ("int_lin_le", "KIk", lambda a, x, c: dot(a, x) <= c),
    ("int_plus", "iii", lambda x, y, z: x + y == z),
    ("set_in", "is", lambda x, values: x in values),
    ("bool_eq", "bb", operator.eq),
    ("bool_ne", "bb", operator.ne),
    ("bool_not", "bb", operator.ne),
    ("bool_xor", "bb", operator.ne),
    ("bool_le", "bb", operator.le),
    ("bool_lt", "bb", operator.lt),
    ("bool_and", "bb", operator.and_),
    ("bool_or", "bb", operator.or_),
    ("bool_clause", "BB", lambda positive, negative: any(positive) or not all(negative)),
    ("bool_lin_eq", "KBi", lambda a, x, c: dot(a, x) == c),
    ("bool_lin_le", "KBk", lambda a, x, c: dot(a, x) <= c),
    ("array_bool_and", "B", all),
    ("array_bool_or", "B", any),
    ("array_bool_xor", "B", lambda x: sum(x) % 2 == 1),
]

FUNCTIONS = [
    ("bool2int", "bi", operator.eq),
    ("bool_xor", "bbb", lambda a, b, r: (a != b) == r),
    ("bool_and", "bbb", lambda a, b, r: (a and b) == r),
    ("bool_or", "bbb", lambda a, b, r: (a or b) == r),
    ("array_bool_and", "Bb", lambda x, r: all(x) == r),
    ("array_bool_or", "Bb", lambda x, r: any(x) == r),
    ("int_times", "iii", lambda x, y, z: x * y == z),
    ("int_div", "iii", lambda x, y, z: y != 0 and quotient(x, y) == z),
    ("int_mod", "iii", lambda x, y, z: y != 0 and x - y * quotient(x, y) == z),
    ("int_pow", "iii", is_power),
    ("int_pow_fixed", "iki", is_power),
    ("int_abs", "ii", lambda x, y: abs(x) == y),
    ("int_min", "iii", lambda x, y, z: min(x, y) == z),
    ("int_max", "iii", lambda x, y, z: max(x, y) == z),
    ("array_int_minimum", "iI", lambda m, x: m == min(x, default=None)),
    ("array_int_maximum", "iI", lambda m, x: m == max(x, default=None)),
    ("array_int_element", "pKi", is_entry),
    ("array_bool_element", "pTb", is_entry),
    ("array_var_int_element", "pIi", is_entry),
    ("array_var_bool_element", "pBb", is_entry),
    ("array_var_int_element_nonshifted", "pIi", is_entry),
    ("array_var_bool_element_nonshifted", "pBb", is_entry),
]

GLOBALS = [
    ("frond_int_element", "iIif", is_entry),
    ("frond_bool_element", "iBbf", is_entry),
    ("frond_matrix_element", matrix, is_cell),
    ("fzn_all_different_int", "I", lambda x: len(set(x)) == len(x)),
    ("fzn_count_eq", "Iip", lambda x, y, c: x.count(y) == c),
    ("fzn_cumulative", "IPPp", is_cumulative),
    ("fzn_disjunctive", "IP", is_disjunctive),
    ("fzn_disjunctive_strict", "IP", lambda *a: is_disjunctive(*a, strict=True)),
    ("frond_disjunctive_opt", "IPB", is_disjunctive),
    ("frond_disjunctive_strict_opt", "IPB", lambda *a: is_disjunctive(*a, strict=True)),
    ("frond_circuit", "If", is_circuit),
    ("frond_subcircuit", "If", is_subcircuit),
    ("frond_all_different_except", "IK", lambda x, k: all(v in k or x.count(v) == 1 for v in x)),
    ("frond_bin_packing", packing, is_packed),
    ("frond_global_cardinality", "IKP", lambda x, k, counts: list(map(x.count, k)) == counts),
    ("frond_value_precede", "IK", is_preceded),
    ("fzn_diffn", "IIPP", are_apart),
    ("fzn_lex_less_int", "II", operator.lt),
    ("fzn_lex_lesseq_int", "II", operator.le),
    ("fzn_lex_less_bool", "BB", operator.lt),
    ("fzn_lex_lesseq_bool", "BB", operator.le),
    ("fzn_nvalue", "pI", lambda n, x: len(set(x)) == n),
    ("frond_inverse", "IIff", is_inverse),
    ("frond_regular", automaton, is_accepted),
    ("frond_table", table, is_row),
]
