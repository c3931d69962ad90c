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
	scored    []int32   // the hidden entries that have a truth
	brushed   []int32   // those of them that were painted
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

// count lists the entries to score and takes the census. Its sums are of
// values scaled to 0..1, so that data such as 1e9 + small loses nothing.
func (r *Referee) count() {
	hidden, low, scale := r.current.hidden, r.Low, 1/r.span()
	scored := r.scored[:0]
	var knownSum, sum, squares float64
	for i, v := range r.truth {
		v = (v - low) * scale
		switch {
		case math.IsNaN(v):
			hidden[i] = true
		case hidden[i]:
			scored = append(scored, int32(i))
			sum += v
			squares += v * v
		default:
			knownSum += v
		}
	}
	r.scored, r.census = scored, Census{Hidden: len(scored) + r.Missing}
	if n, known := float64(len(scored)), len(r.truth)-r.census.Hidden; n > 0 && known > 0 {
		mean := knownSum / float64(known)
		rmse := math.Sqrt(max(squares/n-2*mean*sum/n+mean*mean, 0)) * r.span() * r.shown()
		r.census.MeanFill = &rmse
	}
	r.brushed = r.brushed[:0]
	for pixel, painted := range r.current.painted {
		for i := pixel * r.View[3]; painted && i < (pixel+1)*r.View[3]; i++ {
			if !math.IsNaN(r.truth[i]) {
				r.brushed = append(r.brushed, int32(i))
			}
		}
	}
}

// Known appends the tensor to dst with NaN for each hidden entry. It is all that a solver is given.
func (r *Referee) Known(dst []float64) []float64 {
	start, nan := len(dst), math.NaN()
	dst = append(dst, r.truth...)
	known := dst[start:]
	for _, i := range r.scored {
		known[i] = nan
	}
	return dst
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
	relative := r.relativeError(estimate, r.scored)
	score := Score{RMSE: finite(relative * r.span() * r.shown()), PSNR: finite(-20 * math.Log10(relative))}
	if len(r.brushed) < len(r.scored) {
		score.Painted = finite(r.relativeError(estimate, r.brushed) * r.span() * r.shown())
	}
	return score, nil
}

// relativeError returns the RMSE over some entries as a share of the colour scale; NaN over none.
func (r *Referee) relativeError(estimate []float64, entries []int32) float64 {
	truth, scale, squares := r.truth, 1/r.span(), 0.0
	for _, i := range entries {
		d := (estimate[i] - truth[i]) * scale
		squares += d * d
	}
	return math.Sqrt(squares / float64(len(entries)))
}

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
