package colgen

import "math"

// Solve spends some rounds on the mix itself. It reports whether the meter
// allows more.
func (ms *Master) Solve(rounds int) bool {
	for range rounds {
		if !ms.round() {
			return false
		}
	}
	return true
}

// Dive hardens the mix into one row a person, in about that many rounds. Each
// person is rewarded for each shift in proportion to how much of it they already
// work, and the reward grows until nobody is undecided. Nothing is ever fixed, so
// an early leaning can still be undone. Loyalty, from 0 to 1, leans the dive towards
// the roster that it was opened with. It reports whether the meter allows more.
func (ms *Master) Dive(rounds int, loyalty float64) bool {
	growth := ms.tempo.growth
	// The longer the rows, the more it takes to decide them.
	enough := ms.typical * float64(ms.Layers[ms.to-1].Day-ms.Layers[ms.from].Day+1) / 150
	rate := math.Pow(growth, 1/float64(rounds))
	// Noise below the lightest weight makes one dive differ from the next.
	noise, calm := float32(max(ms.Lightest, 1))*ms.random.Float32()*0.08, 0
	for _, m := range ms.members {
		ms.incline(m, noise, float32(loyalty*enough))
	}
	for reward := enough / growth; calm < 2 && reward < growth*enough; reward *= rate {
		if reward > enough {
			reward *= rate * rate
		}
		if calm++; ms.strained() {
			calm = 0
		}
		for _, m := range ms.members {
			ms.reinforce(m, reward)
			if m.heaviest().weight < 0.999 {
				calm = 0
			}
		}
		if !ms.round() {
			return false
		}
	}
	return true
}

// strained reports whether an open line that must hold does not.
func (ms *Master) strained() (strained bool) {
	ms.eachOpenLine(func(_ int, l *line) {
		strained = strained || l.steep(int64(l.load+0.5), ms.hardPrice)
	})
	return strained
}

// incline gives the member a random whim for each shift, and a bonus for those
// that they have in the roster.
func (ms *Master) incline(m *member, noise, bonus float32) {
	first, end := ms.shiftRange()
	m.pull, m.whim = make([]float32, end-first), make([]float32, end-first)
	for i := range m.whim {
		m.whim[i] = noise * (ms.random.Float32() - 0.5)
	}
	for _, s := range ms.inside(ms.roster[m.person]) {
		m.whim[int(s)-first] += bonus
	}
}

func (ms *Master) reinforce(m *member, reward float64) {
	first, _ := ms.shiftRange()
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
		m.columns[i].pull = ms.pullOn(m, m.columns[i].row())
	}
}

func (ms *Master) pullOn(m *member, shifts []int32) float64 {
	if m.pull == nil {
		return 0
	}
	first, _ := ms.shiftRange()
	var sum float32
	for _, s := range shifts {
		sum += m.pull[int(s)-first]
	}
	ms.work += len(shifts)
	return float64(sum)
}
