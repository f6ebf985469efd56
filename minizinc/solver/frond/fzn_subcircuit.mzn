predicate frond_subcircuit(array[int] of var int: x, int: first);

predicate fzn_subcircuit(array[int] of var int: xs) =
    if length(xs) = 0 then true else frond_subcircuit(array1d(xs), min(index_set(xs))) endif;
