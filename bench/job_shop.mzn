% The job shop as a MiniZinc peer sees it.
include "disjunctive.mzn";

int: jobs;
int: machines;
array[1..jobs, 1..machines] of 0..machines - 1: machine;
array[1..jobs, 1..machines] of int: time;

array[1..jobs, 1..machines] of var 0..sum(time): start;
var 0..sum(time): makespan;

constraint forall(j in 1..jobs, k in 2..machines)(start[j, k - 1] + time[j, k - 1] <= start[j, k]);
constraint forall(j in 1..jobs)(start[j, machines] + time[j, machines] <= makespan);
constraint forall(m in 0..machines - 1)(
    disjunctive([start[j, k] | j in 1..jobs, k in 1..machines where machine[j, k] = m],
                [time[j, k] | j in 1..jobs, k in 1..machines where machine[j, k] = m]));

solve :: int_search(array1d(start), smallest, indomain_min) minimize makespan;
