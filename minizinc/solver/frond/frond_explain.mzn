% What Frond adds to a model. `frond explain` rewrites each constraint C as `frond_on(...) -> C`, so
% that the compiler draws no conclusion from C that would outlast its retraction.

annotation frond_words(array[int] of string: words);

% The words are the constraint's name, and the values of its loops, parameters and constant side.
predicate frond_switch(int: site, var bool: on);
function var bool: frond_on(int: site, array[int] of string: words) :: promise_total =
    let { var bool: on; constraint frond_switch(site, on) :: frond_words(words); } in on;

% These list the user's variables, and name values.
predicate frond_integers(int: strand, array[int] of var int: xs);
predicate frond_booleans(int: strand, array[int] of var bool: xs);
predicate frond_values(int: strand, array[int] of int: values);

% As `deopt`, which is undefined for a constant that is absent. Later compilers call a variable with
% one value fixed although it may be absent, and then its content must be that constant's too.
function var int: frond_content(var opt int: x) :: promise_total =
    if not is_fixed(x) then deopt(x)
    elseif absent(fix(x)) then 0
    else deopt(fix(x)) * bool2int(occurs(x)) endif;
function var bool: frond_content(var opt bool: x) :: promise_total =
    if is_fixed(x) then (if absent(fix(x)) then false else deopt(fix(x)) endif) else deopt(x) endif;

% The number 1, as a variable. The compiler cannot round what is multiplied by it.
predicate frond_is_one(var float: x);
function var float: frond_one() :: promise_total =
    let { var float: one; constraint frond_is_one(one); } in one;
