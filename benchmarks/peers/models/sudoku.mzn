% Complete a grid of boxes of the given side. A 0 is an empty cell.
include "all_different.mzn";

int: side;
set of int: N = 1..side * side;
array[N, N] of int: given;
array[N, N] of var N: x;

constraint forall(r, c in N where given[r, c] > 0)(x[r, c] = given[r, c]);
constraint forall(i in N)(all_different(x[i, ..]) :: domain /\ all_different(x[.., i]) :: domain);
constraint forall(a, b in 0..side - 1)(
  all_different([x[a * side + r, b * side + c] | r, c in 1..side]) :: domain);

solve :: int_search(array1d(x), dom_w_deg, indomain_min) satisfy;
