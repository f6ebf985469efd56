% The solver's own predicates that several files of this library call.
predicate frond_all_different_except(array[int] of var int: xs, array[int] of int: exempt);
predicate frond_bin_packing(array[int] of var int: bins, array[int] of int: sizes,
                            array[int] of var int: loads, int: first);
predicate frond_global_cardinality(array[int] of var int: xs, array[int] of int: values,
                                   array[int] of var int: counts);
predicate frond_value_precede(array[int] of var int: xs, array[int] of int: values);
