% The shortest ruler with n marks whose distances all differ.
include "all_different.mzn";

int: n;
array[1..n] of var 0..n * n: mark;
var 0..n * n: objective;

constraint mark[1] = 0 /\ objective = mark[n];
constraint forall(i in 1..n - 1)(mark[i] < mark[i + 1]);
constraint all_different([
  let { var (j - i) * (j - i + 1) div 2..n * n: d = mark[j] - mark[i] } in d
  | i, j in 1..n where i < j]) :: bounds;
constraint mark[2] - mark[1] < mark[n] - mark[n - 1];

solve :: int_search(mark, input_order, indomain_min) minimize objective;
