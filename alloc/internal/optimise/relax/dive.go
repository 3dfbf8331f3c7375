package relax

import "math"

// Solve spends some rounds on the mix itself. It reports whether the meter
// allows more.
func (r *Relaxation) Solve(rounds int) bool {
	for range rounds {
		if !r.round() {
			return false
		}
	}
	return true
}

// Dive hardens the mix into one row a person, in about that many rounds. Each
// person is rewarded for each shift in proportion to how much of it they already
// work, and the reward grows until nobody is undecided. Nothing is ever fixed, so
// an early leaning can still be undone. It reports whether the meter allows more.
func (r *Relaxation) Dive(rounds int) bool {
	const growth = 30
	// The longer the rows, the more it takes to decide them.
	enough := r.typical * float64(r.Layers[r.to-1].Day-r.Layers[r.from].Day+1) / 150
	rate := math.Pow(growth, 1/float64(rounds))
	// Noise below the lightest weight makes one dive differ from the next.
	noise, calm := float32(max(r.Lightest, 1))*r.random.Float32()/2, 0
	for reward := enough / growth; calm < 2 && reward < growth*enough; reward *= rate {
		if reward > enough {
			reward *= rate * rate
		}
		if calm++; r.strained() {
			calm = 0
		}
		for _, m := range r.members {
			r.reinforce(m, reward, noise)
			if m.heaviest().weight < 0.999 {
				calm = 0
			}
		}
		if !r.round() {
			return false
		}
	}
	return true
}

// strained reports whether an open line that must hold does not.
func (r *Relaxation) strained() (strained bool) {
	r.eachOpenLine(func(_ int, l *line) {
		strained = strained || l.under == r.hardPrice && l.load < l.low-0.5 || l.over == r.hardPrice && l.load > l.high+0.5
	})
	return strained
}

func (r *Relaxation) reinforce(m *member, reward float64, noise float32) {
	first, end := r.shiftRange()
	if m.pull == nil {
		m.pull, m.whim = make([]float32, end-first), make([]float32, end-first)
		for i := range m.whim {
			m.whim[i] = noise * (r.random.Float32() - 0.5)
		}
	}
	copy(m.pull, m.whim)
	for _, c := range m.columns {
		if c.weight == 0 {
			continue
		}
		for _, s := range c.row() {
			m.pull[int(s)-first] += float32(reward * c.weight)
		}
	}
	for i := range m.columns {
		m.columns[i].pull = r.pullOn(m, m.columns[i].row())
	}
}

func (r *Relaxation) pullOn(m *member, shifts []int32) float64 {
	if m.pull == nil {
		return 0
	}
	first, _ := r.shiftRange()
	var sum float32
	for _, s := range shifts {
		sum += m.pull[int(s)-first]
	}
	r.work += len(shifts)
	return float64(sum)
}
