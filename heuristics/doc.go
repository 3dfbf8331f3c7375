// Package heuristics has strategies for the searches of package csp: orders of
// variables and of values, kinds of inference, restarts and neighbourhoods.
//
// [MRV], [Grade], [FC] and [DV] are those compared by Costa Filho, Rocha, Costa
// and Pereira in "Using Constraint Satisfaction Problem approach to solve human
// resource allocation problems in cooperative health services". [DomWDeg],
// [LastConflict], [PhaseSaving], [Split], [Luby] and the neighbourhoods are parts
// of the search that csp runs when it is given no options.
//
// Goroutines and searches may share every strategy here. Value orders halve a
// domain larger than [csp.SmallDomain] until it is small enough to go through.
package heuristics
