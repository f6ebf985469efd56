predicate frond_disjunctive_opt(
    array[int] of var int: s, array[int] of var int: d, array[int] of var bool: present);

predicate fzn_disjunctive_opt(array[int] of var opt int: start, array[int] of var int: duration) =
    frond_disjunctive_opt([deopt(t) | t in start], array1d(duration), [occurs(t) | t in start]);
