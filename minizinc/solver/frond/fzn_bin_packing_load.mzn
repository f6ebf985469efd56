include "frond_globals.mzn";

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                               array[int] of int: weight) =
    frond_bin_packing(array1d(bin), array1d(weight), array1d(load),
                      if length(load) = 0 then 1 else min(index_set(load)) endif);
