package alloc

import "github.com/escala/escala/alloc/internal/prim"

func (k Run) reduce(to *reducer, r *rule) {
	if k.Min <= 1 && !k.Max.present {
		return
	}
	set := to.set(to.all(&r.filter))
	if k.Of == Shifts {
		groupBy(r.who, func(person int32) pastChain { return to.lastChain(r, person) }, func(who []int32, past pastChain) {
			to.out.Chains = append(to.out.Chains, prim.Chain{Tag: r.tag(), Who: who, Set: set,
				Max: k.Max.value, Before: past.length, BeforeEnd: past.end})
		})
		return
	}
	off := k.Of == DaysOff
	groupBy(r.who, func(person int32) int { return to.lastRun(r, person, off) }, func(who []int32, before int) {
		to.out.Runs = append(to.out.Runs, prim.Run{Tag: r.tag(), Who: who, Set: set, Off: off,
			Min: k.Min, Max: k.Max.Or(prim.NoLimit), Before: before, Open: before == -to.firstKnown})
	})
}

type pastChain struct {
	length int
	end    int64
}

// lastChain returns the shifts back to back with which a history ends, if a
// shift of the horizon could follow on.
func (to *reducer) lastChain(r *rule, person int32) (chain pastChain) {
	for _, s := range r.pick(nil, to.history[person]) {
		if s.start != chain.end {
			chain.length = 0
		}
		chain = pastChain{chain.length + 1, s.end}
	}
	if chain.length == 0 || chain.end < to.midnight(0) {
		return pastChain{}
	}
	return chain
}

// lastRun returns the length of the run that ends on the eve of the horizon.
func (to *reducer) lastRun(r *rule, person int32, off bool) int {
	worked := emptySubset(to.firstKnown, 0)
	for _, s := range r.pick(nil, to.history[person]) {
		worked.set(s.day, true)
	}
	length := 0
	for day := -1; day >= to.firstKnown && worked.has(day) != off; day-- {
		length++
	}
	return length
}

func (k Rest) reduce(to *reducer, r *rule) {
	minutes := Hours.scale(k.Hours)
	if minutes == 0 || len(r.who) == 0 {
		return
	}
	if shifts := to.all(&r.filter); len(shifts) > 0 {
		to.out.Rests = append(to.out.Rests, prim.Rest{Tag: r.tag(), Who: r.who, Set: to.set(shifts), Minutes: minutes})
	}
	for i, person := range r.who {
		var terms []prim.Term
		for _, past := range r.pick(nil, to.history[person]) {
			var tooSoon []int32
			for _, s := range to.on(&filter{}, stretch{0, past.day + int(minutes/minutesPerDay) + 3}) {
				if start := to.shifts[s].Start; past.end <= start && start < past.end+minutes {
					tooSoon = append(tooSoon, s)
				}
			}
			terms = to.term(terms, tooSoon, false, 1)
		}
		to.add(prim.Sum{Tag: r.tag(), Who: r.who[i : i+1], Terms: terms, Min: prim.NoMin, Max: 0})
		if to.full() {
			return
		}
	}
}
