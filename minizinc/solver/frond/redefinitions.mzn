% Parameters have the names that they have in MiniZinc 2.10, which finds a reified form by them.

% Frond has no set variables: each becomes an array of Booleans.
include "nosets.mzn";

% Without this, a constant set would become such an array too, however wide it is.
predicate set_in_imp(var int: x, set of int: s, var bool: b) = set_in_reif(x, s, b);

% The _imp builtins are left undeclared on purpose. Given them, MiniZinc 2.6 half-reifies the
% `y != 0` of `x div y`, shares it with a use under `<->`, and so admits false solutions.
