% The shortest schedule of tasks with precedences and shared resources.
include "cumulative.mzn";

int: n;
array[int] of int: capacity;
array[1..n] of int: duration;
array[index_set(capacity), 1..n] of int: use;
array[int, 1..2] of int: precedes;
array[1..n] of var 0..sum(duration): start;
var 0..sum(duration): objective;

constraint forall(p in index_set_1of2(precedes))(
  start[precedes[p, 1]] + duration[precedes[p, 1]] <= start[precedes[p, 2]]);
constraint forall(t in 1..n)(start[t] + duration[t] <= objective);
constraint forall(r in index_set(capacity))(
  let { set of int: T = {t | t in 1..n where use[r, t] > 0} } in
  cumulative([start[t] | t in T], [duration[t] | t in T], [use[r, t] | t in T], capacity[r]));

solve :: int_search(start ++ [objective], smallest, indomain_min) minimize objective;
