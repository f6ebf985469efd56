include "frond_globals.mzn";

predicate fzn_value_precede_chain_int(array[int] of int: order, array[int] of var int: xs) =
    frond_value_precede(array1d(xs), array1d(order));
