package admm

import (
	"math"

	"lacuna/core/internal/kernel"
)

// restart builds the state for s.model: from the state of the previous model if
// there is one to learn from, and otherwise from the data alone.
func (s *Solver) restart(previous *model) {
	m, old, oldPace := s.model, s.blocks, s.pace
	s.blocks, s.pace = newBlocks(m, old), newPace(m)
	warm := previous != nil && s.progress.Status != Failed && !m.settled && alike(previous, m)

	// Each x holds the multipliers U while W changes under it.
	for i := range s.blocks {
		b := &s.blocks[i]
		if b.x = find(old, b.key).x; b.x == nil {
			b.x = kernel.NewVector(len(s.w))
		} else if warm {
			ratio := float32(s.pace.threshold / oldPace.threshold)
			kernel.Mix(b.x, ratio, s.w, -ratio, b.x)
		} else {
			clear(b.x)
		}
	}
	if warm {
		s.convert(previous)
	} else {
		clear(s.w)
	}
	if m.cells != nil && (!warm || m.exact()) {
		kernel.Pull(s.w, m.cells.known, 1)
	}
	for _, b := range s.blocks {
		kernel.Mix(b.x, 1, s.w, -1, b.x)
	}
}

// alike reports whether an estimate for one model is a fair start for
// another. From much further off, the data alone is a better one.
func alike(a, b *model) bool {
	return a.scale+math.Abs(a.used.Offset-b.used.Offset) < 100*b.scale
}

// convert restates W in the new units, and forgets the newly hidden entries.
func (s *Solver) convert(previous *model) {
	m := s.model
	stretch, shift := float32(previous.scale/m.scale), float32((previous.used.Offset-m.used.Offset)/m.scale)
	for i, v := range s.w {
		s.w[i] = stretch*v + shift
	}
	if m.cells == nil || previous.cells == nil {
		return
	}
	for i, now := range m.cells.known {
		if kernel.IsHidden(now) && !kernel.IsHidden(previous.cells.known[i]) {
			s.w[i] = 0
			for _, b := range s.blocks {
				b.x[i] = 0
			}
		}
	}
}
