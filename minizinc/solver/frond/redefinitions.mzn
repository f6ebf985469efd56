% Parameters have the names that they have in MiniZinc 2.10, which finds a reified form by them.

% If a model includes nosets.mzn, this keeps a constant set from becoming an array of Booleans.
predicate set_in_imp(var int: x, set of int: s, var bool: b) = set_in_reif(x, s, b);

% MiniZinc 2.6 gives the result of the builtin no bounds.
function var set of $$E: 'symdiff'(var set of $$E: x, var set of $$E: y) =
    (x diff y) union (y diff x);

% The _imp builtins are left undeclared on purpose. Given them, MiniZinc 2.6 half-reifies the
% `y != 0` of `x div y`, shares it with a use under `<->`, and so admits false solutions.
