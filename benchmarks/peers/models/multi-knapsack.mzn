% The most valuable choice of items within several capacities.
int: n;
array[int] of int: capacity;
array[1..n] of int: value;
array[index_set(capacity), 1..n] of int: weight;
array[1..n] of var 0..1: take;
var 0..sum(value): objective;

constraint forall(d in index_set(capacity))(sum(i in 1..n)(weight[d, i] * take[i]) <= capacity[d]);
constraint objective = sum(i in 1..n)(value[i] * take[i]);

array[int] of int: richest = sort_by([i | i in 1..n], [-value[i] | i in 1..n]);

solve :: int_search([take[i] | i in richest], input_order, indomain_max) maximize objective;
