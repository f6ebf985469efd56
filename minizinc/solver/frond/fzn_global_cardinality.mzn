include "frond_globals.mzn";

predicate fzn_global_cardinality(array[int] of var int: xs, array[int] of int: cover,
                                 array[int] of var int: count) =
    frond_global_cardinality(array1d(xs), array1d(cover), array1d(count));
