predicate frond_inverse(array[int] of var int: f, array[int] of var int: g, int: first_f,
                        int: first_g);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
    if length(f) = 0 \/ length(g) = 0 then
        length(f) = length(g)
    else
        frond_inverse(array1d(f), array1d(g), min(index_set(f)), min(index_set(g)))
    endif;
