// Package referee holds what the solvers must not see.
//
// A [Referee] has the true tensor and the mask. It hands out the known entries,
// takes estimates back, measures their error on the hidden entries, and draws
// the frame on show. It runs in a worker of its own, so the page's main thread
// only ever handles single frames.
package referee

import (
	"fmt"
	"math"
	"slices"

	"lacuna/core/mask"
)

// The panels that the referee can draw without an estimate.
const (
	Masked   = "masked"
	Original = "original"
)

// A Referee keeps one tensor, its mask, and the latest estimate from each method.
type Referee struct {
	Subject
	truth     []float64 // NaN where the file has no value
	stencil   []bool    // what is hidden before the first edit; nil for nothing
	before    rendering // the mask without its last edit, which a drag keeps changing
	current   rendering // the mask, and the entries that have no truth
	ledger    []leaf
	untold    map[string]span // for each reader of the news
	census    Census
	estimates map[string][]float64
}

// A rendering is a mask and its text.
type rendering struct {
	text    string
	hidden  []bool // for each entry
	painted []bool // for each pixel: whether a stroke or a rectangle hides it
}

func newRendering(size mask.Size) rendering {
	pixels := size.Frames * size.Height * size.Width
	return rendering{hidden: make([]bool, pixels*size.Channels), painted: make([]bool, pixels)}
}

func (r rendering) apply(edits mask.Mask, size mask.Size) {
	pixels := size
	pixels.Channels = 1
	for _, edit := range edits {
		edit.Apply(r.hidden, size)
		if len(edit.Points) > 0 {
			edit.Apply(r.painted, pixels)
		}
	}
}

// A Census sums up a mask.
type Census struct {
	Hidden int `json:"hidden"`
	// MeanFill is the RMSE of filling in the mean of the known entries.
	MeanFill *float64 `json:"meanFill"`
}

// New returns a referee that keeps truth, with nothing hidden but its NaNs. A
// picture's shape is frames, height, width and colours, and its values are 0..1.
func New(truth []float64, shape []int, picture bool) (*Referee, error) {
	subject, err := describe(truth, shape, picture)
	if err != nil {
		return nil, err
	}
	r := &Referee{Subject: subject, truth: truth, estimates: map[string][]float64{}}
	r.before, r.current = newRendering(r.size()), newRendering(r.size())
	r.ledger, r.untold = newLedger(len(truth), r.View[3]), map[string]span{}
	r.SetMask(nil)
	return r, nil
}

// SetStencil stretches a mask of another size over the tensor, beneath the
// edits of the next [Referee.SetMask]. Nil removes it.
func (r *Referee) SetStencil(hidden []byte, shape [4]int) error {
	if hidden != nil && (slices.Min(shape[:]) < 1 || float64(shape[0])*float64(shape[1])*float64(shape[2])*float64(shape[3]) != float64(len(hidden))) {
		return fmt.Errorf("a mask of shape %v cannot have %d entries", shape, len(hidden))
	}
	r.stencil, r.before.text, r.current.text = nil, "", ""
	if hidden == nil {
		return nil
	}
	nearest := func(i, mode int) int { return int((2*int64(i) + 1) * int64(shape[mode]) / int64(2*r.View[mode])) }
	r.stencil = make([]bool, 0, len(r.truth))
	for f := range r.View[0] {
		for y := range r.View[1] {
			row := (nearest(f, 0)*shape[1] + nearest(y, 1)) * shape[2]
			for x := range r.View[2] {
				for c := range r.View[3] {
					r.stencil = append(r.stencil, hidden[(row+nearest(x, 2))*shape[3]+nearest(c, 3)] != 0)
				}
			}
		}
	}
	return nil
}

// SetMask makes m the mask. Adding an edit, or changing the last, renders only that one.
func (r *Referee) SetMask(m mask.Mask) Census {
	text := m.String()
	if text == r.current.text {
		return r.census
	}
	last := max(len(m)-1, 0)
	switch earlier := m[:last].String(); earlier {
	case r.before.text:
	case r.current.text:
		r.before, r.current = r.current, r.before
	default:
		r.before.text = earlier
		clear(r.before.hidden)
		clear(r.before.painted)
		copy(r.before.hidden, r.stencil)
		r.before.apply(m[:last], r.size())
	}
	r.current.text = text
	copy(r.current.hidden, r.before.hidden)
	copy(r.current.painted, r.before.painted)
	r.current.apply(m[last:], r.size())
	r.count()
	return r.census
}

// Values returns the original, or a method's latest estimate; nil if there is none.
// The caller must not change them, except to pass them to [Referee.Score].
func (r *Referee) Values(panel string) []float64 {
	if panel == Original {
		return r.truth
	}
	return r.estimates[panel]
}

// A Score is an estimate's error on the hidden entries that have a truth. The
// figures are nil if there are none, and PSNR also if the error is 0.
type Score struct {
	RMSE *float64 `json:"rmse"` // in the data's units; 0..255 for pictures
	PSNR *float64 `json:"psnr"` // in decibels, against the length of the colour scale
	// Painted is the RMSE inside strokes and rectangles alone, where more than those is hidden.
	Painted *float64 `json:"painted"`
}

// Score keeps a method's estimate for drawing, and measures it.
func (r *Referee) Score(method string, estimate []float64) (Score, error) {
	if len(estimate) != len(r.truth) {
		return Score{}, fmt.Errorf("an estimate has %d entries, not %d", len(estimate), len(r.truth))
	}
	r.estimates[method] = estimate
	var all, brushed misses
	for _, l := range r.ledger {
		all.add(estimate, r.truth, l.scored, 1/r.span())
		brushed.add(estimate, r.truth, l.brushed, 1/r.span())
	}
	score := Score{RMSE: finite(all.rms() * r.span() * r.shown()), PSNR: finite(-20 * math.Log10(all.rms()))}
	if brushed.count < all.count {
		score.Painted = finite(brushed.rms() * r.span() * r.shown())
	}
	return score, nil
}

// misses sums squared errors, as shares of the colour scale.
type misses struct{ squares, count float64 }

func (m *misses) add(estimate, truth []float64, entries []int32, scale float64) {
	squares := 0.0
	for _, i := range entries {
		d := (estimate[i] - truth[i]) * scale
		squares += d * d
	}
	m.squares, m.count = m.squares+squares, m.count+float64(len(entries))
}

// rms is NaN over no entries.
func (m misses) rms() float64 { return math.Sqrt(m.squares / m.count) }

// Forget drops a method's estimate.
func (r *Referee) Forget(method string) { delete(r.estimates, method) }

// Probe returns the channels of one pixel of a panel in the units of the
// figures, with nil for one that is hidden, missing or not yet estimated.
func (r *Referee) Probe(panel string, frame, y, x int) []*float64 {
	values, channels := r.Values(panel), make([]*float64, r.View[3])
	if panel == Masked {
		values = r.truth
	}
	if values == nil || min(frame, y, x) < 0 || frame >= r.View[0] || y >= r.View[1] || x >= r.View[2] {
		return channels
	}
	for c := range channels {
		if i := ((frame*r.View[1]+y)*r.View[2]+x)*r.View[3] + c; panel != Masked || !r.current.hidden[i] {
			channels[c] = finite(values[i] * r.shown())
		}
	}
	return channels
}

func finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}
