include "frond_globals.mzn";

predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
    if length(xs) <= 1 then
        true
    elseif forall(x in xs)(has_bounds(x)) then
        frond_all_different_except(array1d(xs), [v | v in except intersect dom_array(xs)])
    else
        forall(i, j in index_set(xs) where i < j)(xs[i] in except \/ xs[i] != xs[j])
    endif;
