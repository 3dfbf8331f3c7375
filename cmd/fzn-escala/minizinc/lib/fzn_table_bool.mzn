include "escala.mzn";

predicate fzn_table_bool(array[int] of var bool: x, array[int, int] of bool: t) =
  if length(x) = 0 then true else escala_table(x, [bool2int(v) | v in array1d(t)]) endif;
