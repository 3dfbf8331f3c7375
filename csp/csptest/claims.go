package csptest

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/escala/escala/csp"
)

// claim is an explanation that a propagator gave.
type claim struct {
	implied csp.Lit
	because []csp.Lit
}

type claims []claim

func (cs *claims) add(implied csp.Lit, because []csp.Lit) {
	const most = 300
	same := func(c claim) bool { return c.implied == implied && slices.Equal(c.because, because) }
	if len(*cs) < most && !slices.ContainsFunc(*cs, same) {
		*cs = append(*cs, claim{implied, slices.Clone(because)})
	}
}

// checkClaims holds each explanation against each solution. It takes them from a
// search without learning, where the auxiliary variables can be read too.
func (t *trial) checkClaims(cs claims) error {
	if len(cs) == 0 {
		return nil
	}
	var s *csp.State
	for a, err := range csp.All(context.Background(), t.searched, t.options(csp.WithLearning(false), csp.WithValueOrder(erratic{&s}))...) {
		if err != nil {
			return err
		}
		for _, c := range cs {
			if s.False(c.implied) && !slices.ContainsFunc(c.because, func(l csp.Lit) bool { return !s.True(l) }) {
				return fmt.Errorf("the explanation %s is false: see the solution %v", t.words(c), a)
			}
		}
	}
	return nil
}

func (t *trial) words(c claim) string {
	var because []string
	for _, l := range c.because {
		if l != (csp.Lit{}) {
			because = append(because, t.searched.Describe(l))
		}
	}
	return fmt.Sprintf("%q", "["+strings.Join(because, ", ")+"] implies "+t.searched.Describe(c.implied))
}
