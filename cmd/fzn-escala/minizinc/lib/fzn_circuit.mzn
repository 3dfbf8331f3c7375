include "escala.mzn";

% In MiniZinc no position may follow itself, even the only one.
predicate fzn_circuit(array[int] of var int: x) =
  if length(x) <= 1 then length(x) = 0 else escala_circuit(x, min(index_set(x))) endif;
