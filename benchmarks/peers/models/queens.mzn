% Place n queens so that none attacks another.
include "all_different.mzn";

annotation val; % asks Gecode for the light pruning that is fastest here

int: n;
array[1..n] of var 1..n: q;

constraint all_different(q) :: val;
constraint all_different([q[i] + i | i in 1..n]) :: val;
constraint all_different([q[i] - i | i in 1..n]) :: val;

solve :: int_search(q, first_fail, indomain_min) satisfy;
