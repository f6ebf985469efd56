predicate frond_inverse(array[int] of var int: f, array[int] of var int: g, int: first_f,
                        int: first_g);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
    if length(f) = 0 \/ length(invf) = 0 then
        length(f) = length(invf)
    else
        frond_inverse(array1d(f), array1d(invf), min(index_set(f)), min(index_set(invf)))
    endif;
