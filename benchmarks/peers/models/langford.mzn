% Arrange three copies of 1..n so that i numbers lie between the copies of i.
% For most n the task is to prove that it cannot be done.
include "inverse.mzn";

int: n;
array[1..3 * n] of var 1..3 * n: place;
array[1..3 * n] of var 1..3 * n: copy;

constraint inverse(place, copy);
constraint forall(i in 1..n, c in 1..2)((place[3 * i - 2 + c] = place[3 * i - 3 + c] + i + 1) :: domain);

solve :: int_search(place ++ copy, first_fail, indomain_min) satisfy;
