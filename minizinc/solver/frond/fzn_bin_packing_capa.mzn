include "frond_globals.mzn";

predicate fzn_bin_packing_capa(array[int] of int: capacity, array[int] of var int: bin,
                               array[int] of int: weight) =
    let { array[index_set(capacity)] of var 0..sum(weight): load; } in
    forall(b in index_set(capacity))(load[b] <= capacity[b]) /\
    frond_bin_packing(array1d(bin), array1d(weight), array1d(load),
                      if length(load) = 0 then 1 else min(index_set(load)) endif);
