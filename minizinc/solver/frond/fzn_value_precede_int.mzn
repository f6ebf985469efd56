include "frond_globals.mzn";

predicate fzn_value_precede_int(int: before, int: after, array[int] of var int: xs) =
    frond_value_precede(array1d(xs), [before, after]);
