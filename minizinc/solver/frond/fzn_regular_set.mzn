predicate frond_regular(array[int] of var int: x, array[int] of int: symbols,
                        array[int] of int: next, int: start, array[int] of int: accepting);

predicate fzn_regular_set(array[int] of var int: xs, int: Q, set of int: S,
                          array[int, int] of int: d, int: q0, set of int: F) =
    frond_regular(array1d(xs), [s | s in S], array1d(d), q0, [q | q in F]);

% The standard's file has this older name too. Its reified form does not compile without it.
predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                      int: q0, set of int: F) =
    fzn_regular_set(xs, Q, S, d, q0, F);
