% The shortest tour of n towns. The legs into the towns give a second bound.
include "circuit.mzn";
include "inverse.mzn";

int: n;
array[1..n, 1..n] of int: distance;
array[1..n] of var 1..n: next;
array[1..n] of var 1..n: previous;
var 0..n * max(distance): objective;

array[1..n] of var int: leaving = [distance[i, ..][next[i]] | i in 1..n];
array[1..n] of var int: arriving = [distance[.., i][previous[i]] | i in 1..n];

constraint circuit(next) /\ inverse(next, previous);
constraint objective = sum(leaving) /\ objective = sum(arriving);
constraint next[1] < previous[1];

solve :: seq_search([
  int_search(leaving, max_regret, indomain_min),
  int_search(next, first_fail, indomain_min)
]) minimize objective;
