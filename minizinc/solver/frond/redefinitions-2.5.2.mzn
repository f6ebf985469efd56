% A matrix of constants needs no variable for the place of a cell, which would have as many values.
predicate frond_matrix_element(var int: row, var int: column, array[int] of int: cells, int: width,
                               var int: y, int: first_row, int: first_column);

% Counted from 1, row after row.
function var int: frond_place(var int: row, var int: column, set of int: rows,
                              set of int: columns) =
    ((row - min(rows)) * card(columns) + column - min(columns) + 1) :: domain;

predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2,
                                             array[int, int] of var int: x, var int: c) =
    let { set of int: rows = index_set_1of2(x); set of int: columns = index_set_2of2(x); } in
    if is_fixed(x) /\ not is_fixed(idx1) /\ not is_fixed(idx2) then
        frond_matrix_element(idx1, idx2, fix(array1d(x)), card(columns), c, min(rows), min(columns))
    else
        array_var_int_element_nonshifted(frond_place(idx1, idx2, rows, columns), array1d(x), c)
    endif;
predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2,
                                              array[int, int] of var bool: x, var bool: c) =
    array_var_bool_element_nonshifted(
        frond_place(idx1, idx2, index_set_1of2(x), index_set_2of2(x)), array1d(x), c);
predicate array_var_float_element2d_nonshifted(var int: idx1, var int: idx2,
                                               array[int, int] of var float: x, var float: c) =
    array_var_float_element_nonshifted(
        frond_place(idx1, idx2, index_set_1of2(x), index_set_2of2(x)), array1d(x), c);
predicate array_var_set_element2d_nonshifted(var int: idx1, var int: idx2,
                                             array[int, int] of var set of int: x,
                                             var set of int: c) =
    array_var_set_element_nonshifted(
        frond_place(idx1, idx2, index_set_1of2(x), index_set_2of2(x)), array1d(x), c);
