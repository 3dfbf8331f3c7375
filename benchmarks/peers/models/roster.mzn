% The roster of day and night shifts that the nurses dislike least.
include "global_cardinality.mzn";
include "regular.mzn";

int: nurses;
int: days;
int: day = 1;
int: night = 2;
int: off = 3;
array[1..nurses, 1..days, day..off] of int: dislike;
array[1..nurses, 1..days] of var day..off: shift;
var 0..sum(dislike): objective;

% Work comes in runs of two to four shifts, with no day straight after a night.
array[1..8, day..off] of int: after = [|
  2, 5, 1 |  % rested
  3, 6, 0 |  % on days, after one shift
  4, 7, 1 |  %   two
  8, 8, 1 |  %   three
  0, 6, 0 |  % on nights, after one shift
  0, 7, 1 |  %   two
  0, 8, 1 |  %   three
  0, 0, 1 |]; % after four shifts

array[int] of var int: cost = [dislike[n, d, ..][shift[n, d]] | d in 1..days, n in 1..nurses];

constraint forall(n in 1..nurses)(regular(shift[n, ..], 8, 3, after, 1, 1..8));
constraint forall(d in 1..days)(
  let { int: onDays = nurses div 2; int: onNights = nurses div 4 } in
  global_cardinality(shift[.., d], [day, night, off], [onDays, onNights, nurses - onDays - onNights]) :: domain);
constraint objective = sum(cost);

solve :: seq_search([
  int_search(cost, max_regret, indomain_min),
  int_search(array1d(shift), first_fail, indomain_min)
]) minimize objective;
