package alloc

import (
	"math"
	"math/big"
	"slices"
)

// outside is the amount by which a measure misses its bounds.
func outside(of Measure, value, low, high int64) int64 {
	var miss int64
	if value < low {
		miss = low - value
	} else if value > high {
		miss = value - high
	}
	return (miss + of.step() - 1) / of.step()
}

func (k Count) check(c *checker, r *rule) {
	spans := c.spans(k)
	for _, person := range r.who {
		stints := c.known(&r.filter, person)
		for _, span := range spans {
			low, high := int64(0), int64(math.MaxInt64)
			if span.first >= 0 && span.last < c.days {
				low = k.Of.scale(k.Min)
			}
			if limit, ok := k.Max.Get(); ok {
				high = k.Of.scale(limit)
				if span.first < 0 {
					high = max(high, c.measure(k.Of, within(stints, stretch{span.first, -1})))
				}
			}
			total := c.measure(k.Of, within(stints, span))
			if amount := outside(k.Of, total, low, high); amount > 0 {
				c.broke(r, finding{person: person, days: span, amount: amount}, "works %s%s %s, %s",
					k.Of.phrase(total), selectionNote(r), c.daysPhrase(span), missed(k.Of, total, low, high))
			}
		}
	}
}

func (k Balance) check(c *checker, r *rule) {
	loads := make([]int64, len(r.who))
	var total, allShares int64
	for i, person := range r.who {
		loads[i] = c.measure(k.Of, c.planned(&r.filter, person)) + k.Of.scale(k.Carried[c.people.ids[person]])
		total += loads[i]
		allShares += c.shares[person]
	}
	var product, fair, rest big.Int
	for i, person := range r.who {
		fair.DivMod(product.Mul(big.NewInt(total), big.NewInt(c.shares[person])), big.NewInt(allShares), &rest)
		low, high := fair.Int64()-k.Of.scale(k.Slack), fair.Int64()+int64(rest.Sign())+k.Of.scale(k.Slack)
		if amount := outside(k.Of, loads[i], low, high); amount > 0 {
			c.broke(r, finding{person: person, days: c.horizon(), amount: amount}, "has a load of %s%s, and a fair one is %s",
				k.Of.phrase(loads[i]), selectionNote(r), k.Of.rangePhrase(max(min(0, high), low), high))
		}
	}
}

func (k *statedSum) check(c *checker, r *rule) {
	low, high := int64(math.MinInt64), int64(math.MaxInt64)
	if k.Min.present {
		low = int64(k.Min.value)
	}
	if k.Max.present {
		high = int64(k.Max.value)
	}
	judge := func(person int32, total int64, verb string) {
		if amount := outside(Shifts, total, low, high); amount > 0 {
			c.broke(r, finding{person: person, days: k.days, amount: amount}, "%s %d %s, %s", verb, total, k.What, missed(Shifts, total, low, high))
		}
	}
	var joint int64
	for _, person := range r.who {
		total := k.total(c, within(c.work[person], k.days))
		if joint += total; !k.Joint {
			judge(person, total, "has")
		}
	}
	if k.Joint {
		judge(nobody, joint, "there are")
	}
}

func (k *statedSum) total(c *checker, stints []stint) (total int64) {
	for i, term := range k.Terms {
		for _, s := range stints {
			if _, ok := slices.BinarySearch(k.cells[i], c.cell(s.day, s.period, s.unit)); ok {
				if total += int64(term.factor); term.once {
					break
				}
			}
		}
	}
	return total
}
