% The series in which s[i] is the number of times that i occurs.
include "global_cardinality.mzn";

int: n;
array[0..n - 1] of var 0..n - 1: s;

constraint global_cardinality(array1d(s), [i | i in 0..n - 1], array1d(s));
constraint sum(s) = n /\ sum(i in 0..n - 1)((i - 1) * s[i]) = 0;

solve :: int_search(s, input_order, indomain_max) satisfy;
