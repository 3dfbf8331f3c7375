% Complete a Latin square. A 0 is an empty cell.
include "all_different.mzn";

int: n;
array[1..n, 1..n] of int: given;
array[1..n, 1..n] of var 1..n: x;

constraint forall(r, c in 1..n where given[r, c] > 0)(x[r, c] = given[r, c]);
constraint forall(i in 1..n)(all_different(x[i, ..]) :: domain /\ all_different(x[.., i]) :: domain);

solve :: int_search(array1d(x), dom_w_deg, indomain_min) satisfy;
