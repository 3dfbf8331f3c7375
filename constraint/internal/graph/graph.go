// Package graph finds the strong components of a directed graph that is built
// anew many times. Once its lists have grown, it allocates nothing.
package graph

import "slices"

// Graph has nodes numbered from 0, in the order in which they are closed.
type Graph struct {
	ends    []int32 // by node, after a leading 0
	targets []int32

	// Component is set by FindComponents. No arc leads to a higher number.
	Component []int32
	// Finished has the nodes in order of component.
	Finished []int32
	// Reached is set by Reach.
	Reached []bool

	low, next, path, stack []int32
}

// Reset removes all nodes.
func (g *Graph) Reset() { g.ends, g.targets = append(g.ends[:0], 0), g.targets[:0] }

// Add adds an arc from the node that will be closed next.
func (g *Graph) Add(target int) { g.targets = append(g.targets, int32(target)) }

// Close ends the arcs of one node.
func (g *Graph) Close() { g.ends = append(g.ends, int32(len(g.targets))) }

// From returns the targets of the arcs from a node.
func (g *Graph) From(node int) []int32 { return g.targets[g.ends[node]:g.ends[node+1]] }

func zeros[T any](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

// Reach returns the nodes that can be reached from one, itself first. The list is
// valid until the next call.
func (g *Graph) Reach(from int) []int32 {
	g.Reached = zeros(g.Reached, len(g.ends)-1)
	g.Reached[from], g.path = true, append(g.path[:0], int32(from))
	for k := 0; k < len(g.path); k++ {
		for _, to := range g.From(int(g.path[k])) {
			if !g.Reached[to] {
				g.Reached[to], g.path = true, append(g.path, to)
			}
		}
	}
	return g.path
}

// FindComponents is Tarjan's method, without recursion. It returns their number.
func (g *Graph) FindComponents() int {
	n := len(g.ends) - 1
	g.Component, g.low, g.next = zeros(g.Component, n), zeros(g.low, n), append(g.next[:0], g.ends...)
	g.Finished = g.Finished[:0]
	count := int32(0)
	for root := range int32(n) {
		if g.low[root] == 0 {
			count = g.explore(root, count)
		}
	}
	return int(count)
}

// explore keeps in Component the height of each open node on the stack.
func (g *Graph) explore(root, count int32) int32 {
	const finished = 1<<31 - 1
	low, path, stack := g.low, g.path[:0], g.stack[:0]
	path = append(path, root)
	for len(path) > 0 {
		node := path[len(path)-1]
		if low[node] == 0 {
			stack = append(stack, node)
			low[node], g.Component[node] = int32(len(stack)), int32(len(stack))
		}
		at, end, least := g.next[node], g.ends[node+1], low[node]
		for ; at < end && low[g.targets[at]] != 0; at++ {
			least = min(least, low[g.targets[at]])
		}
		if g.next[node], low[node] = at, least; at < end {
			path = append(path, g.targets[at])
			continue
		}
		if path = path[:len(path)-1]; least == g.Component[node] {
			for _, member := range stack[least-1:] {
				low[member], g.Component[member] = finished, count
			}
			g.Finished = append(g.Finished, stack[least-1:]...)
			stack, count = stack[:least-1], count+1
		}
	}
	g.path, g.stack = path, stack
	return count
}
