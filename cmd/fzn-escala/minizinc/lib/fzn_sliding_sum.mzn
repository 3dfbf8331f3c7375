include "escala.mzn";

predicate fzn_sliding_sum(int: low, int: up, int: seq, array[int] of var int: vs) =
  if forall(v in vs)(has_bounds(v) /\ dom(v) subset 0..1) /\ seq in 1..length(vs) /\ low in 0..up
  then escala_sequence(vs, seq, low, up)
  else forall(i in index_set(vs) where i + seq - 1 in index_set(vs))(
    sum(j in i..i + seq - 1)(vs[j]) in low..up) endif;
