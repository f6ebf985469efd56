include "frond_globals.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: vs) =
    frond_all_different_except(array1d(vs), [0]);
