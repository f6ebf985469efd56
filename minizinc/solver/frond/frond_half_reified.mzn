% Lets the compiler keep a constraint whole under a switch: see frond_explain.mzn.

% Half reification. The loader reifies in full a call whose Boolean is also used negatively.
predicate int_eq_imp(var int: x, var int: y, var bool: r);
predicate int_ne_imp(var int: x, var int: y, var bool: r);
predicate int_le_imp(var int: x, var int: y, var bool: r);
predicate int_lt_imp(var int: x, var int: y, var bool: r);
predicate int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);

% Builtins that have no reified form in MiniZinc.
predicate bool2int_imp(var bool: b, var int: x, var bool: on);
predicate int_abs_imp(var int: x, var int: y, var bool: on);
predicate int_plus_imp(var int: x, var int: y, var int: z, var bool: on);
predicate int_times_imp(var int: x, var int: y, var int: z, var bool: on);
predicate int_div_imp(var int: x, var int: y, var int: z, var bool: on);
predicate int_mod_imp(var int: x, var int: y, var int: z, var bool: on);
predicate int_pow_imp(var int: x, var int: y, var int: z, var bool: on);
predicate int_min_imp(var int: x, var int: y, var int: z, var bool: on);
predicate int_max_imp(var int: x, var int: y, var int: z, var bool: on);
predicate array_int_minimum_imp(var int: m, array[int] of var int: x, var bool: on);
predicate array_int_maximum_imp(var int: m, array[int] of var int: x, var bool: on);
predicate array_int_element_imp(var int: i, array[int] of int: x, var int: y, var bool: on);
predicate array_var_int_element_imp(var int: i, array[int] of var int: x, var int: y, var bool: on);
predicate array_bool_xor_imp(array[int] of var bool: x, var bool: on);

% Global constraints stay whole under a switch.
predicate fzn_all_different_int_imp(array[int] of var int: xs, var bool: on);
predicate fzn_cumulative_imp(array[int] of var int: start, array[int] of var int: duration,
                             array[int] of var int: resource, var int: capacity, var bool: on);
predicate fzn_disjunctive_imp(array[int] of var int: start, array[int] of var int: duration,
                              var bool: on);
predicate fzn_disjunctive_strict_imp(array[int] of var int: start, array[int] of var int: duration,
                                     var bool: on);

predicate frond_circuit_imp(array[int] of var int: x, int: first, var bool: on);
predicate frond_disjunctive_opt_imp(array[int] of var int: s, array[int] of var int: d,
                                    array[int] of var bool: present, var bool: on);
predicate frond_disjunctive_strict_opt_imp(array[int] of var int: s, array[int] of var int: d,
                                           array[int] of var bool: present, var bool: on);
predicate frond_regular_imp(array[int] of var int: x, array[int] of int: symbols,
                            array[int] of int: next, int: start, array[int] of int: accepting,
                            var bool: on);
predicate frond_table_imp(array[int] of var int: x, array[int] of int: rows, var bool: on);

predicate fzn_table_int_imp(array[int] of var int: xs, array[int, int] of int: tuples,
                            var bool: on) =
    if length(xs) = 0 then
        on -> card(index_set_1of2(tuples)) > 0
    else
        frond_table_imp(array1d(xs), array1d(tuples), on)
    endif;
