% Colour a graph with the fewest colours. Fixing a clique breaks most symmetry.
int: n;
array[int, 1..2] of int: edge;
array[int] of int: clique;
array[1..n] of var 1..n: colour;
var 1..n: objective;

constraint forall(e in index_set_1of2(edge))(colour[edge[e, 1]] != colour[edge[e, 2]]);
constraint forall(i in index_set(clique))(colour[clique[i]] = i);
constraint objective = max(colour);

solve :: int_search(colour, dom_w_deg, indomain_min) minimize objective;
