predicate symmetry_breaking_constraint(var bool: b) = b;
predicate redundant_constraint(var bool: b) = b;

% Passing the first index saves a variable for the shifted one. Where none is needed, the standard
% builtin is better: the compiler can simplify it.
predicate frond_int_element(var int: i, array[int] of var int: x, var int: y, int: first);
predicate frond_bool_element(var int: i, array[int] of var bool: x, var bool: y, int: first);

predicate array_var_int_element_nonshifted(var int: idx, array[int] of var int: xs, var int: y) =
    if min(index_set(xs)) = 1 then
        array_var_int_element(idx, xs, y)
    else
        frond_int_element(idx, array1d(xs), y, min(index_set(xs)))
    endif;
predicate array_var_bool_element_nonshifted(var int: idx, array[int] of var bool: xs, var bool: y) =
    if min(index_set(xs)) = 1 then
        array_var_bool_element(idx, xs, y)
    else
        frond_bool_element(idx, array1d(xs), y, min(index_set(xs)))
    endif;

predicate array_var_set_element_nonshifted(var int: idx, array[int] of var set of int: xs,
                                           var set of int: y) =
    array_var_set_element((idx + 1 - min(index_set(xs))) :: domain, array1d(xs), y);
predicate array_var_float_element_nonshifted(var int: idx, array[int] of var float: xs,
                                             var float: y) =
    array_var_float_element(idx + 1 - min(index_set(xs)), array1d(xs), y);
