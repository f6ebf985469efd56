% Frond has no set variables: each becomes an array of Booleans.
include "nosets.mzn";

% The _imp builtins are left undeclared on purpose. Given them, MiniZinc 2.6 half-reifies the
% `y != 0` of `x div y`, shares it with a use under `<->`, and so admits false solutions.
