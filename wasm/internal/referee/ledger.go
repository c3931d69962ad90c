package referee

import (
	"math"
	"slices"
)

// leafPixels is few enough that a stroke changes only a small share of the leaves.
const leafPixels = 2048

// A leaf is the account of a run of pixels under the mask. Its sums are of
// values scaled to 0..1, so that data such as 1e9 + small loses nothing.
type leaf struct {
	from, to        int     // its entries
	hidden, painted []bool  // the mask that was counted
	scored          []int32 // the hidden entries that have a truth
	brushed         []int32 // those of them that were painted

	knownSum, sum, squares float64
}

// A span is the entries from..to; it is empty unless from < to.
type span struct{ from, to int }

func newLedger(entries, channels int) (leaves []leaf) {
	for from := 0; from < entries; from += leafPixels * channels {
		leaves = append(leaves, leaf{from: from, to: min(from+leafPixels*channels, entries)})
	}
	return leaves
}

// count brings the leaves that the mask has changed up to date, and takes the census.
func (r *Referee) count() {
	var scored int
	var knownSum, sum, squares float64
	for i := range r.ledger {
		l, channels := &r.ledger[i], r.View[3]
		hidden, painted := r.current.hidden[l.from:l.to], r.current.painted[l.from/channels:l.to/channels]
		if !slices.Equal(hidden, l.hidden) || !slices.Equal(painted, l.painted) {
			r.recount(l, hidden, painted)
		}
		scored += len(l.scored)
		knownSum, sum, squares = knownSum+l.knownSum, sum+l.sum, squares+l.squares
	}
	r.census = Census{Hidden: scored + r.Missing}
	if n, known := float64(scored), len(r.truth)-r.census.Hidden; n > 0 && known > 0 {
		mean := knownSum / float64(known)
		r.census.MeanFill = finite(math.Sqrt(max(squares/n-2*mean*sum/n+mean*mean, 0)) * r.span() * r.shown())
	}
}

func (r *Referee) recount(l *leaf, hidden, painted []bool) {
	l.scored, l.brushed, l.knownSum, l.sum, l.squares = l.scored[:0], l.brushed[:0], 0, 0, 0
	scale := 1 / r.span()
	for i, v := range r.truth[l.from:l.to] {
		switch v = (v - r.Low) * scale; {
		case math.IsNaN(v):
			hidden[i] = true
		case hidden[i]:
			l.scored = append(l.scored, int32(l.from+i))
			l.sum, l.squares = l.sum+v, l.squares+v*v
			if painted[i/r.View[3]] {
				l.brushed = append(l.brushed, int32(l.from+i))
			}
		default:
			l.knownSum += v
		}
	}
	l.hidden, l.painted = append(l.hidden[:0], hidden...), append(l.painted[:0], painted...)
	for reader, s := range r.untold {
		r.untold[reader] = span{min(s.from, l.from), max(s.to, l.to)}
	}
}

// Known appends the tensor to dst with NaN for each hidden entry. It is all that a solver is given.
func (r *Referee) Known(dst []float64) []float64 { return r.known(dst, span{0, len(r.truth)}) }

// News is [Referee.Known] for a reader that keeps what it was told. It appends a run of entries, starting
// at first, that holds every change since the reader last asked; or all of them, if it asks afresh.
func (r *Referee) News(dst []float64, reader string, afresh bool) (_ []float64, first int) {
	s, asked := r.untold[reader]
	if afresh || !asked {
		s = span{0, len(r.truth)}
	}
	r.untold[reader] = span{len(r.truth), 0}
	if s.from >= s.to {
		return dst, 0
	}
	return r.known(dst, s), s.from
}

// known takes a span of whole leaves.
func (r *Referee) known(dst []float64, s span) []float64 {
	shift, nan := len(dst)-s.from, math.NaN()
	dst = append(dst, r.truth[s.from:s.to]...)
	for _, l := range r.ledger {
		if l.from >= s.from && l.to <= s.to {
			for _, i := range l.scored {
				dst[shift+int(i)] = nan
			}
		}
	}
	return dst
}
