% The shortest schedule of jobs that each visit every machine in their own order.
% The search orders pairs of steps, which suits it far better than fixing times.
include "disjunctive.mzn";

int: n;
set of int: N = 1..n;
array[N, N] of int: machine;
array[N, N] of int: duration;
array[N, N] of var 0..sum(duration): start;
var 0..sum(duration): objective;

array[N, N] of int: step = array2d(N, N, [s | j, m, s in N where machine[j, s] = m]);
array[N, N] of var int: at = array2d(N, N, [start[j, step[j, m]] | j, m in N]);
array[N, N] of int: takes = array2d(N, N, [duration[j, step[j, m]] | j, m in N]);
array[N, 1..n * (n - 1) div 2] of var bool: before;

constraint forall(m, i, j in N where i < j)(
  let { int: pair = (j - 1) * (j - 2) div 2 + i } in
  (before[m, pair] <-> at[i, m] + takes[i, m] <= at[j, m]) /\
  (before[m, pair] <-> at[j, m] + takes[j, m] > at[i, m]));
constraint forall(j in N, s in 1..n - 1)(start[j, s] + duration[j, s] <= start[j, s + 1]);
constraint forall(j in N)(start[j, n] + duration[j, n] <= objective);
constraint forall(m in N)(disjunctive(at[.., m], takes[.., m]));

solve :: seq_search([
  bool_search(array1d(before), dom_w_deg, indomain_max),
  int_search([objective] ++ array1d(start), input_order, indomain_min)
]) minimize objective;
