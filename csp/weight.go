package csp

// weightDecay is how fast analysed conflicts are forgotten.
const weightDecay = 0.96

// startWeights gives each variable its degree.
func (s *State) startWeights(jitter bool) {
	for _, scope := range s.Constraints() {
		for _, x := range scope {
			s.history[x].weight++
		}
	}
	for x := 0; jitter && x < len(s.history); x++ {
		s.history[x].weight += s.random.Float64()
	}
}

func (s *State) weigh(x Ref) { s.history[x].weight += s.weightStep }

// decayWeights makes later failures count for more than earlier ones.
func (s *State) decayWeights() {
	if s.weightStep /= weightDecay; s.weightStep > 1e100 {
		for x := range s.history {
			s.history[x].weight *= 1e-100
		}
		s.weightStep *= 1e-100
	}
}

// blame adds to the weights after a failure that is not analysed.
func (s *State) blame() {
	const widestBlamed = 16 // a wider scope says little about any one variable
	if s.failure.by != noPropagator {
		if scope := s.model.constraints[s.propagators[s.failure.by].owner].scope; len(scope) <= widestBlamed {
			for _, x := range scope {
				s.weigh(x)
			}
			return
		}
	}
	s.weigh(s.emptied)
	s.weigh(s.culprit)
}
