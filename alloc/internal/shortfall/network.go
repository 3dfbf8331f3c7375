package shortfall

import (
	"math"
	"slices"
)

const (
	source, sink = 0, 1
	none         = -1
)

// A network finds a maximum flow by Dinic's method. Arcs come in pairs: the
// reverse of arc a is a^1.
type network struct {
	first []int32 // each node's list of arcs
	arcs  []arc
	level []int32 // the distance from the source, along arcs with room
	next  []int32 // where each node's search goes on in this phase
}

type arc struct {
	to, sibling int32
	room        int64
}

func newNetwork() *network { return &network{first: []int32{none, none}} }

func (n *network) addNode() int32 {
	n.first = append(n.first, none)
	return int32(len(n.first) - 1)
}

func (n *network) addArc(from, to int32, capacity int64) int32 {
	a := int32(len(n.arcs))
	n.arcs = append(n.arcs, arc{to, n.first[from], capacity}, arc{from, n.first[to], 0})
	n.first[from], n.first[to] = a, a+1
	return a
}

func (n *network) flow(a int32) int64 { return n.arcs[a^1].room }

// reached reports, once the flow is maximal, whether the arc leads to the
// source's side of the minimum cut.
func (n *network) reached(a int32) bool { return n.level[n.arcs[a].to] != none }

// augment fills all shortest paths, and reports whether there were any.
func (n *network) augment() bool {
	n.level = slices.Repeat([]int32{none}, len(n.first))
	n.level[source] = 0
	for queue := []int32{source}; len(queue) > 0; queue = queue[1:] {
		for a := n.first[queue[0]]; a != none; a = n.arcs[a].sibling {
			if to := n.arcs[a].to; n.arcs[a].room > 0 && n.level[to] == none {
				n.level[to], queue = n.level[queue[0]]+1, append(queue, to)
			}
		}
	}
	n.next = append(n.next[:0], n.first...)
	return n.level[sink] != none && n.push(source, math.MaxInt64) > 0
}

func (n *network) push(node int32, limit int64) (pushed int64) {
	if node == sink {
		return limit
	}
	for ; n.next[node] != none; n.next[node] = n.arcs[n.next[node]].sibling {
		a := n.next[node]
		if to := n.arcs[a].to; n.arcs[a].room > 0 && n.level[to] == n.level[node]+1 {
			more := n.push(to, min(limit-pushed, n.arcs[a].room))
			n.arcs[a].room -= more
			n.arcs[a^1].room += more
			if pushed += more; pushed == limit {
				break
			}
		}
	}
	return pushed
}
