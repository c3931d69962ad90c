package admm

import (
	"errors"
	"fmt"
	"math"

	"lacuna/core/tensor"
)

// A Problem is a shape, and what has been measured of a tensor of that shape.
// It takes one of three forms:
//
//   - With only Values, they are the whole tensor, and NaN marks a hidden entry.
//   - With Index, Values[k] measures the row-major cell Index[k]. A cell may be
//     measured more than once.
//   - With Operator, Values are any linear measurements of the tensor.
type Problem struct {
	Shape    []int
	Values   []float64
	Index    []int
	Operator Operator
}

// An Operator is a linear map from a row-major tensor w to measurements y.
// Each method overwrites its first argument, and leaves the second alone.
type Operator interface {
	Apply(y, w []float64)
	Adjoint(w, y []float64)
}

// Known returns the problem of filling in the NaN entries of t. It shares t's data.
func Known(t *tensor.Dense) Problem {
	return Problem{Shape: t.Shape, Values: t.Data}
}

// Radius returns α̂, the paper's estimate of the norm of the whole tensor less
// the offset: it supposes that the hidden entries have the same mean square as
// the measured ones. It is NaN for a problem that [New] refuses.
func (p Problem) Radius(offset float64) float64 {
	found, err := p.survey(FixedOffset(offset))
	if err != nil {
		return math.NaN()
	}
	return found.spread * math.Sqrt(float64(found.entries))
}

// A survey is what the solver needs to know of the measurements as a whole.
type survey struct {
	entries int
	offset  float64
	spread  float64 // the root mean square of an entry less the offset
}

func (p Problem) survey(offset Offset) (survey, error) {
	entries, err := p.check()
	if err != nil {
		return survey{}, err
	}
	found := survey{entries: entries}
	if p.Operator != nil {
		found.offset, found.spread, err = surveyOperator(p, entries, offset)
	} else {
		found.offset, found.spread, err = surveyCells(p.Values, offset)
	}
	if err == nil && !(found.spread*math.Sqrt(float64(entries)) < 1e305) {
		err = errors.New("the values are too large to square and sum; divide them by a constant")
	}
	return found, err
}

func (p Problem) check() (entries int, err error) {
	if entries, err = tensor.Size(p.Shape); err != nil {
		return 0, err
	}
	dense := p.Index == nil && p.Operator == nil
	switch {
	case p.Index != nil && p.Operator != nil:
		return 0, errors.New("the problem has both an index and an operator; give one")
	case dense && len(p.Values) != entries:
		return 0, fmt.Errorf("shape %v has %d entries, but %d values were given", p.Shape, entries, len(p.Values))
	case p.Index != nil && len(p.Index) != len(p.Values):
		return 0, fmt.Errorf("the index has %d cells, but %d values were given", len(p.Index), len(p.Values))
	}
	for k, cell := range p.Index {
		if cell < 0 || cell >= entries {
			return 0, fmt.Errorf("measurement %d is of cell %d, but shape %v has cells 0 to %d", k, cell, p.Shape, entries-1)
		}
	}
	for k, v := range p.Values {
		if math.Abs(v) > math.MaxFloat64 {
			return 0, fmt.Errorf("value %d is infinite; hide it or correct it", k)
		}
		if !dense && math.IsNaN(v) {
			return 0, fmt.Errorf("measurement %d is NaN; leave it out", k)
		}
	}
	return entries, nil
}

var errNothingKnown = errors.New("nothing is known: at least one entry must be left to learn from")

// surveyCells sums differences from a typical value, in units of the largest,
// so that neither 1e9 + small nor 1e±200 loses anything.
func surveyCells(values []float64, choice Offset) (offset, spread float64, err error) {
	var count, first, sum, widest float64
	for _, v := range values {
		if math.IsNaN(v) {
			continue
		}
		if count == 0 {
			first = v
		}
		count++
		sum += v - first
		if distance := math.Abs(v - first); distance > widest {
			widest = distance
		}
	}
	if count == 0 {
		return 0, 0, errNothingKnown
	}
	offset = first + sum/count
	if choice.fixed {
		offset = choice.value
	}
	if widest = max(widest, math.Abs(offset-first)); widest < smallestSpread {
		return offset, 0, nil
	}
	unit, squares := 1/widest, 0.0
	for _, v := range values {
		if d := (v - offset) * unit; !math.IsNaN(v) {
			squares += d * d
		}
	}
	return offset, widest * math.Sqrt(squares/count), nil
}

// smallestSpread is where data counts as constant: below it, 1/spread overflows.
const smallestSpread = 1e-300
