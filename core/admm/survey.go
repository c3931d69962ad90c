package admm

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// smallestSpread is where data counts as constant: below it, 1/spread overflows.
const smallestSpread = 1e-300

var errNothingKnown = errors.New("nothing is known: at least one entry must be left to learn from")

// A survey is what the solver needs to know of the measurements as a whole.
type survey struct {
	entries, measurements int
	offset                float64
	spread                float64 // the root mean square of an entry less the offset
}

func (p Problem) survey(offset Offset) (survey, error) {
	entries, err := p.check()
	if err != nil {
		return survey{}, err
	}
	found, err := surveyValues(p.Values, offset)
	if found.entries = entries; err == nil && p.Operator != nil {
		found.offset, found.spread, err = surveyOperator(p, entries, offset)
	}
	if err == nil && !(found.spread*math.Sqrt(float64(entries)) < 1e305) {
		err = errors.New("the values are too large to square and sum; divide them by a constant")
	}
	return found, err
}

// surveyValues sums differences from the first value, so that 1e9 + small loses
// nothing. Where their squares would leave the range of a float64, it sums them
// again in units of the largest.
func surveyValues(values []float64, choice Offset) (survey, error) {
	at := slices.IndexFunc(values, func(v float64) bool { return !math.IsNaN(v) })
	if at < 0 {
		return survey{}, errNothingKnown
	}
	first, unit := values[at], 1.0
	t := newTally(values, first, unit)
	if !(t.squares > 1e-200 && t.squares < 1e200) {
		if k := slices.IndexFunc(values, func(v float64) bool { return math.IsInf(v, 0) }); k >= 0 {
			return survey{}, fmt.Errorf("value %d is infinite; hide it or correct it", k)
		}
		unit = max(t.widest, smallestSpread)
		t = newTally(values, first, 1/unit)
	}
	mean := t.sum / float64(t.count)
	deviation := math.Sqrt(max(t.squares/float64(t.count)-mean*mean, 0))
	found := survey{measurements: t.count, offset: first + mean*unit, spread: deviation * unit}
	// The mean itself is rounded, so measure from the offset that is really used.
	if choice.fixed {
		found.offset = choice.value
	}
	found.spread = math.Hypot(found.spread, first-found.offset+mean*unit)
	return found, nil
}

// A tally sums (value − origin)·factor over the values that are not NaN.
type tally struct {
	count                int
	sum, squares, widest float64
}

func newTally(values []float64, origin, factor float64) (t tally) {
	for _, v := range values {
		if !math.IsNaN(v) {
			d := (v - origin) * factor
			t.count++
			t.sum += d
			t.squares += d * d
			if math.Abs(d) > t.widest {
				t.widest = math.Abs(d)
			}
		}
	}
	return t
}
