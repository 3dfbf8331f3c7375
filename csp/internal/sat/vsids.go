package sat

const atomDecay = 0.95

// vsids is a heap of atoms by their part in recent conflicts. An atom enters
// it when first bumped. The zero value is empty.
type vsids struct {
	activity []float64
	place    []int32 // by atom: its index in heap plus one, or 0 when outside
	heap     []int32
	bump     float64
}

// Grow makes room for one more atom.
func (r *vsids) Grow() {
	r.activity = append(r.activity, 0)
	r.place = append(r.place, 0)
}

// Bump records that an atom took part in a conflict.
func (r *vsids) Bump(atom int) {
	r.activity[atom] += max(r.bump, 1)
	if r.place[atom] == 0 {
		r.Restore(atom)
		return
	}
	r.up(int(r.place[atom]) - 1)
}

// Decay makes later bumps count for more than earlier ones.
func (r *vsids) Decay() {
	r.bump = max(r.bump, 1) / atomDecay
	if r.bump > 1e100 {
		for i := range r.activity {
			r.activity[i] *= 1e-100
		}
		r.bump *= 1e-100
	}
}

// Restore puts back an atom that Pop took out.
func (r *vsids) Restore(atom int) {
	if r.place[atom] == 0 && r.activity[atom] > 0 {
		r.heap = append(r.heap, int32(atom))
		r.up(len(r.heap) - 1)
	}
}

// DropInactive takes out the atoms whose activity has been set to 0.
func (r *vsids) DropInactive() {
	old := r.heap
	r.heap = r.heap[:0]
	for _, atom := range old {
		r.place[atom] = 0
		r.Restore(int(atom))
	}
}

// Pop takes out the most active atom.
func (r *vsids) Pop() (atom int, ok bool) {
	if len(r.heap) == 0 {
		return 0, false
	}
	top, last := r.heap[0], r.heap[len(r.heap)-1]
	r.heap = r.heap[:len(r.heap)-1]
	r.place[top] = 0
	if len(r.heap) > 0 {
		r.sink(last)
	}
	return int(top), true
}

func (r *vsids) put(i int, atom int32) { r.heap[i], r.place[atom] = atom, int32(i+1) }

func (r *vsids) up(i int) {
	atom := r.heap[i]
	for ; i > 0 && r.activity[r.heap[(i-1)/2]] < r.activity[atom]; i = (i - 1) / 2 {
		r.put(i, r.heap[(i-1)/2])
	}
	r.put(i, atom)
}

// sink places atom, starting from the top.
func (r *vsids) sink(atom int32) {
	i := 0
	for child := 1; child < len(r.heap); child = 2*i + 1 {
		if child+1 < len(r.heap) && r.activity[r.heap[child+1]] > r.activity[r.heap[child]] {
			child++
		}
		if r.activity[r.heap[child]] <= r.activity[atom] {
			break
		}
		r.put(i, r.heap[child])
		i = child
	}
	r.put(i, atom)
}
