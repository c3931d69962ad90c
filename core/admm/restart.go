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
	ratio := s.pace.threshold / oldPace.threshold
	if m.smooth != nil {
		ratio = s.openSmoothly(previous, warm, oldPace.threshold)
	}
	if !warm {
		clear(s.w)
		if m.cells != nil {
			kernel.Pull(s.w, m.cells.known, 1)
		}
	}
	for i := range s.blocks {
		b := &s.blocks[i]
		kept := find(old, b.key).x
		if b.x = kept; kept == nil {
			b.x = kernel.NewVector(len(s.w))
		}
		if kept == nil || !warm {
			copy(b.x, s.w) // no multipliers
		}
	}
	if warm {
		for first := 0; first < len(s.w); first += chunk {
			s.carryOver(previous, first, min(first+chunk, len(s.w)), float32(ratio))
		}
	}
}

// alike reports whether an estimate for one model is a fair start for another.
// From much further off, the data alone is a better one.
func alike(a, b *model) bool {
	return a.scale+math.Abs(a.used.Offset-b.used.Offset) < 100*b.scale
}

// carryOver restates a run of entries in the new model's units, with the
// multipliers grown by ratio for the new step size. Entries that have become
// hidden are reset, multipliers included.
func (s *Solver) carryOver(previous *model, from, to int, ratio float32) {
	m, w := s.model, s.w[from:to]
	before, now := w, w // with an operator nothing becomes hidden
	if m.cells != nil && previous.cells != nil {
		before, now = previous.cells.known[from:to], m.cells.known[from:to]
	}
	for _, b := range s.blocks { // x holds the multipliers U while W changes under it
		u := b.x[from:to]
		kernel.Mix(u, 1, w, -1, u)
		kernel.Carry(u, ratio, 0, before, now)
	}
	kernel.Carry(w, float32(previous.scale/m.scale), float32((previous.used.Offset-m.used.Offset)/m.scale), before, now)
	if m.exact() {
		kernel.Pull(w, m.cells.known[from:to], 1)
	}
	for _, b := range s.blocks {
		kernel.Mix(b.x[from:to], 1, w, -1, b.x[from:to])
	}
}
