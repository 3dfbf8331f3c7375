// Package presolve finds what holds at the root before any search: literals that fail,
// bounds that follow from a literal and from its negation, and literals that are equal
// (Savelsbergh, "Preprocessing and Probing Techniques", 1994). The variables keep their
// identity, so it passes these on as facts and clauses.
package presolve

import (
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/engine"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// Prober is the method. It goes round the variables for as long as that brings something.
type Prober struct {
	e      *engine.Engine
	member *search.Member

	order    []int // of the variables, less one: at random, so that a sample shows what there is to gain
	next     int
	follows  []domain.Lit // from the first side of a probe
	lessons  []domain.Lit
	equal    map[[2]domain.Lit]bool // the pairs that it has passed on
	gains    int                    // facts in this round
	gainedAt int64                  // the work done at the last one
}

const (
	leastShare = 0.015
	fullShare  = 0.3
)

// Appeal is low: most models have little to find.
func Appeal(*search.Problem) float64 { return 2 * leastShare }

// New sets up probing.
func New(k search.Kit) search.Method {
	return &Prober{e: k.Engine, member: k.Member, order: k.Random.Perm(k.Engine.Variables), equal: map[[2]domain.Lit]bool{}}
}

// Share is high while facts keep coming.
func (p *Prober) Share() float64 {
	if p.gainedAt > p.e.Meter.Work-p.e.Meter.Work/16 {
		return fullShare
	}
	return leastShare
}

// Turn implements [portfolio.Method].
func (p *Prober) Turn(work int64) portfolio.Report {
	e := p.e
	began := e.Meter.Work
	for p.member.Settle(e) {
		if e.Meter.Work >= began+work {
			return portfolio.Report{Work: e.Meter.Work - began}
		}
		if p.next == len(p.order) {
			if p.gains == 0 {
				return portfolio.Report{Outcome: portfolio.Retired}
			}
			p.next, p.gains = 0, 0
		}
		p.probeVariable(domain.Var(1 + p.order[p.next]))
		p.next++
	}
	return portfolio.Report{Outcome: portfolio.Finished}
}

// probeVariable tries each value of a small domain, or of one that clauses take value by
// value, and shaves the ends of any other (Martin and Shmoys, 1996).
func (p *Prober) probeVariable(x domain.Var) {
	const fewValues, fewChoices, slice = 8, 1024, 8
	domains := &p.e.Trail.Domains
	d := *domains.Of(x)
	switch {
	case d.Size == 1:
	case d.Size == 2:
		p.probe(x.Ge(d.Hi))
	case d.Size <= fewValues:
		for code := d.Lo; code <= domains.Max(x) && p.probe(x.Eq(code)); {
			code = domains.Next(x, code)
		}
	case d.Size <= fewChoices && p.e.Clauses.MentionsValues(x):
		for code := d.Lo; code <= domains.Max(x) && p.try(x.Eq(code)); {
			code = domains.Next(x, code)
		}
	case p.probe(x.Le(d.Lo + (d.Hi-d.Lo)/slice)):
		p.probe(x.Ge(d.Hi - (d.Hi-d.Lo)/slice))
	}
}

// probe tries a literal and its negation, and reports false if the root then fails.
func (p *Prober) probe(l domain.Lit) bool {
	e, domains := p.e, &p.e.Trail.Domains
	if !domains.Open(l) {
		return true
	}
	p.follows, p.lessons = p.follows[:0], p.lessons[:0]
	if !p.suppose(l) {
		return p.learn(l.Not())
	}
	for at := e.Trail.Start(1); int(at) < e.Trail.Len(); at++ {
		p.follows = append(p.follows, e.Trail.At(at).Lit)
	}
	if e.Backtrack(0); !p.suppose(l.Not()) {
		return p.learn(l)
	}
	var opposites []domain.Lit
	for _, k := range p.follows {
		switch x := k.Var(); {
		case x == l.Var():
		case domains.True(k):
			p.lessons = append(p.lessons, k)
		case domains.False(k) && domains.Of(x).Boolean && !p.equal[[2]domain.Lit{l, k}]:
			opposites = append(opposites, k)
		case k.Op() == domain.GE:
			p.lessons = append(p.lessons, x.Ge(domains.Min(x)))
		case k.Op() == domain.LE:
			p.lessons = append(p.lessons, x.Le(domains.Max(x)))
		}
	}
	e.Backtrack(0)
	for _, k := range opposites {
		p.equal[[2]domain.Lit{l, k}] = true
		p.member.Export([]domain.Lit{l.Not(), k}, 1)
		p.member.Export([]domain.Lit{l, k.Not()}, 1)
	}
	return p.learn(p.lessons...)
}

// try is the cheaper half of a probe, for a literal whose negation says little.
func (p *Prober) try(l domain.Lit) bool {
	if p.e.Trail.Domains.Open(l) && !p.suppose(l) {
		return p.learn(l.Not())
	}
	return p.learn()
}

func (p *Prober) suppose(l domain.Lit) bool {
	p.e.Suppose(l)
	return p.e.Host.Propagate()
}

func (p *Prober) learn(facts ...domain.Lit) bool {
	e := p.e
	if e.Backtrack(0); e.Halted() {
		return false
	}
	for _, l := range facts {
		if !e.Trail.Domains.True(l) {
			p.gains, p.gainedAt = p.gains+1, e.Meter.Work
			e.Imply(l)
		}
	}
	return e.Host.Propagate()
}
