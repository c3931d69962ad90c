package tune

import (
	"math"
	"slices"

	"lacuna/core/admm"
)

// fewestKnown is the number of known cells under which held-out scores would be luck.
const fewestKnown = 30

// A split is a problem's measurements, in those to fit and those to predict.
type split struct {
	train  admm.Problem
	cells  []int
	values []float64 // of cells

	mean, deviation float64 // of all the measurements
	count           int     // of all the measurements
}

// newSplit holds out some cells of a valid problem, with all their
// measurements. It returns nil if nothing is hidden, or too little is known.
func newSplit(p admm.Problem, entries int, options Options) *split {
	cellOf := func(k int) int { return k }
	if p.Index != nil {
		cellOf = func(k int) int { return p.Index[k] }
	}
	s := &split{train: admm.Problem{Shape: p.Shape}}
	hidden, known := slices.Repeat([]bool{true}, entries), 0
	for k, v := range p.Values {
		if math.IsNaN(v) {
			continue
		}
		if hidden[cellOf(k)] {
			hidden[cellOf(k)] = false
			known++
		}
		s.count++
		s.mean += (v - s.mean) / float64(s.count)
	}
	if known == entries || known < fewestKnown {
		return nil
	}
	s.deviation = p.Radius(s.mean) / math.Sqrt(float64(entries))

	held := holdOut(p.Shape, hidden, options.Ordered, options.Seed)
	s.train.Values = make([]float64, 0, len(p.Values))
	for k, v := range p.Values {
		switch cell := cellOf(k); {
		case held[cell]:
			s.cells, s.values = append(s.cells, cell), append(s.values, v)
			if p.Index == nil {
				s.train.Values = append(s.train.Values, math.NaN())
			}
		case p.Index != nil:
			s.train.Index = append(s.train.Index, cell)
			fallthrough
		default:
			s.train.Values = append(s.train.Values, v)
		}
	}
	if len(s.cells) == 0 || s.deviation == 0 {
		return nil
	}
	return s
}

// score is the solver's error on the held-out measurements.
func (s *split) score(solver *admm.Solver) float64 {
	squares := 0.0
	for k, cell := range s.cells {
		miss := (solver.At(cell) - s.values[k]) / s.deviation
		squares += miss * miss
	}
	return s.deviation * math.Sqrt(squares/float64(len(s.cells)))
}
