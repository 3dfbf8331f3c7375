% The global constraints that fzn-escala solves directly. The files beside this
% one map those of MiniZinc onto them.
predicate escala_all_different(array[int] of var int: x);
predicate escala_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts);
predicate escala_cardinality_between(array[int] of var int: x, array[int] of int: cover,
  array[int] of int: least, array[int] of int: most);
predicate escala_circuit(array[int] of var int: x, int: first);
predicate escala_cumulative(array[int] of var int: starts, array[int] of var int: durations,
  array[int] of var int: demands, var int: capacity);
predicate escala_inverse(array[int] of var int: x, int: least_x, array[int] of var int: y, int: least_y);
predicate escala_lex_less(array[int] of var int: x, array[int] of var int: y);
predicate escala_lex_lesseq(array[int] of var int: x, array[int] of var int: y);
predicate escala_no_overlap(array[int] of var int: starts, array[int] of var int: durations);
predicate escala_nvalue(var int: n, array[int] of var int: x);
predicate escala_regular(array[int] of var int: x, int: symbols, array[int] of int: next,
  int: start, set of int: accepting);
predicate escala_sequence(array[int] of var int: x, int: window, int: least, int: most);
predicate escala_table(array[int] of var int: x, array[int] of int: rows);
