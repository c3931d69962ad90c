package admm

import (
	"slices"

	"lacuna/core/internal/spectral"
	"lacuna/core/tensor"
)

// Copy looks inside the next iteration, without changing the solver. It returns
// the copy of the estimate that a mode is about to make, prox_n(W − U_n), and
// that mode's scaled multipliers U_n, both in the data's units. As a run
// converges, every mode's copy becomes the estimate.
//
// Both are nil if the mode has weight 0 or length 1, or if the run has failed.
func (s *Solver) Copy(mode int) (shrunk, multipliers *tensor.Dense) {
	m := s.model
	b := find(s.blocks, blockKey{"rank", mode})
	t, ok := b.term.(*lowRank)
	if !ok || s.progress.Status == Failed {
		return nil, nil
	}
	scratch := *t
	scratch.mode, scratch.shrunk = spectral.NewMode(m.layout, mode), slices.Clone(t.shrunk)
	y, u := slices.Clone(b.x), slices.Clone(b.x)
	if _, err := scratch.relax(s.shop, y, s.w, s.pace.threshold/m.slope/b.share); err != nil {
		return nil, nil
	}
	for i, w := range s.w {
		u[i] = w - b.x[i]
		y[i] = w + (y[i]-w-u[i])/overRelaxation // undoes what relax adds to the prox
	}
	shrunk, multipliers = tensor.New(m.layout.Shape...), tensor.New(m.layout.Shape...)
	m.layout.Widen(shrunk.Data, y, m.used.Offset, m.scale)
	m.layout.Widen(multipliers.Data, u, 0, m.scale)
	return shrunk, multipliers
}
