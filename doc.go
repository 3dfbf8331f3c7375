// Package escala is the root of a library for constraint satisfaction and duty
// rosters. It has no code of its own.
//
// For any problem:
//
//   - [github.com/escala/escala/csp]: variables, models and the solver.
//   - [github.com/escala/escala/constraint]: the built-in constraints.
//   - [github.com/escala/escala/heuristics]: MRV, Grade, FC, DV and other strategies.
//   - [github.com/escala/escala/csp/csptest]: tests a constraint of your own.
//   - [github.com/escala/escala/csp/cspbench]: compares strategies under go test -bench.
//
// For rosters:
//
//   - [github.com/escala/escala/alloc]: states, solves, checks and explains them.
//   - [github.com/escala/escala/alloc/rosterfile]: reads YAML, JSON and spreadsheets.
//   - [github.com/escala/escala/alloc/report]: writes text, CSV, JSON, XLSX, HTML and iCalendar.
//
// The command escala does the same from a shell, and fzn-escala is a solver for
// MiniZinc. The folder docs has the manual, and examples has whole programs.
package escala
