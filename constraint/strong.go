package constraint

import (
	"github.com/escala/escala/constraint/internal/flow"
	"github.com/escala/escala/constraint/internal/schedule"
	"github.com/escala/escala/csp"
)

type strongAllDifferent struct{ *allDifferent }

func (c *allDifferent) strong() csp.Constraint { return strongAllDifferent{c} }

// Post adds Hall intervals when the domains are too wide for a full matching.
func (c strongAllDifferent) Post(setup *csp.Setup) {
	c.allDifferent.Post(setup)
	flow.PostAllDifferent(setup, c.refs, c.offsets)
	values := 0
	for _, x := range c.refs {
		if values += min(setup.State().Size(x), len(c.refs)); values > flow.MostValues {
			schedule.PostHallIntervals(setup, c.refs, c.offsets)
			return
		}
	}
}

type strongCardinality struct{ *cardinality }

func (c *cardinality) strong() csp.Constraint { return strongCardinality{c} }

func (c strongCardinality) Post(setup *csp.Setup) {
	c.cardinality.Post(setup)
	quotas := make([]flow.Quota, len(c.limits))
	for v, l := range c.limits {
		quotas[v] = flow.Quota{Counter: l.lower.x, Least: l.lower.offset, Most: l.upper.offset}
	}
	flow.PostCardinality(setup, c.xs, &c.index, quotas)
}
