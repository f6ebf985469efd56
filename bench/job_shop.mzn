% The job shop as a MiniZinc peer sees it. Unlike Frond, it is given bounds on the makespan.
include "disjunctive.mzn";

int: jobs;
int: machines;
array[1..jobs, 1..machines] of 0..machines - 1: machine;
array[1..jobs, 1..machines] of int: time;

int: load = max([sum(time[j, ..]) | j in 1..jobs] ++
                [sum(j in 1..jobs, k in 1..machines where machine[j, k] = m)(time[j, k])
                 | m in 0..machines - 1]);

array[1..jobs, 1..machines] of var 0..2 * load: start;
var load..2 * load: makespan;

constraint forall(j in 1..jobs, k in 2..machines)(start[j, k - 1] + time[j, k - 1] <= start[j, k]);
constraint forall(j in 1..jobs)(start[j, machines] + time[j, machines] <= makespan);
constraint forall(m in 0..machines - 1)(
    disjunctive([start[j, k] | j in 1..jobs, k in 1..machines where machine[j, k] = m],
                [time[j, k] | j in 1..jobs, k in 1..machines where machine[j, k] = m]));

solve :: int_search(array1d(start), smallest, indomain_min) minimize makespan;
