include "escala.mzn";

predicate fzn_count_eq(array[int] of var int: x, var int: y, var int: c) =
  if is_fixed(y) then escala_cardinality(x, [fix(y)], [c]) else c = sum(v in x)(v = y) endif;
