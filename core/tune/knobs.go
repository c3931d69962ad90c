package tune

import (
	"math"
	"slices"
	"strconv"

	"lacuna/core/admm"
	"lacuna/core/internal/cosine"
)

// A knob changes one aspect of the settings by a number of notches, which is
// negative to turn it down. It reports false if it cannot turn that way.
type knob func(s *admm.Settings, notches float64) bool

const (
	// The smoothness when it is first switched on: so
	// strong that it leads, or so weak that low rank does.
	strongSmooth, weakSmooth = 100, 0.03
	mostSmooth               = 1000
	// Above this smoothness the low-rank settings hardly move the answer.
	swamping = 5
)

// knobs lists what can be turned, with what usually matters most first.
func (t *Tuner) knobs(ordered []bool) []knob {
	shape := t.split.train.Shape
	var long, smoothable []int
	for mode, length := range shape {
		if length > 1 {
			long = append(long, mode)
			if ordered[mode] && length <= cosine.MaxLength && t.split.alike(mode) {
				smoothable = append(smoothable, mode)
			}
		}
	}
	var list []knob
	if len(smoothable) > 0 {
		list = append(list, smoothSwitch(len(shape), smoothable))
		// Only ratios matter here, so the last mode needs no knob.
		for _, mode := range smoothable[:len(smoothable)-1] {
			list = append(list, smoothBalance(mode))
		}
		list = append(list, smoothStrength)
	}
	if len(long) > 2 { // the two unfoldings of a matrix have the same singular values
		for _, mode := range long {
			list = append(list, unlessSwamped(weight(len(shape), mode)))
		}
	}
	list = append(list, t.gamma, unlessSwamped(t.offset))
	if t.best.Settings.Method == admm.Omega && t.best.Settings.Penalty == nil {
		list = append(list, unlessSwamped(t.alpha))
	}
	return list
}

// largest is 0 for an empty list.
func largest(values []float64) (most float64) {
	for _, v := range values {
		most = max(most, v)
	}
	return most
}

// tidy rounds to two digits, so that a choice is easy to read and to type.
func tidy(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 1, 64), 64) // it reads what it wrote
	return rounded
}

func scaled(values []float64, factor float64) []float64 {
	values = slices.Clone(values)
	for i, v := range values {
		values[i] = tidy(v * factor)
	}
	return values
}

func unlessSwamped(k knob) knob {
	return func(s *admm.Settings, notches float64) bool { return largest(s.Smooth) < swamping && k(s, notches) }
}

func smoothSwitch(order int, modes []int) knob {
	return func(s *admm.Settings, notches float64) bool {
		if largest(s.Smooth) > 0 {
			return false
		}
		s.Smooth = make([]float64, order)
		for _, mode := range modes {
			if s.Smooth[mode] = weakSmooth; notches > 0 {
				s.Smooth[mode] = strongSmooth
			}
		}
		return true
	}
}

func smoothBalance(mode int) knob {
	return func(s *admm.Settings, notches float64) bool {
		if largest(s.Smooth) == 0 {
			return false
		}
		smooth := slices.Clone(s.Smooth)
		smooth[mode] *= math.Pow(4, notches)
		smooth[mode] = min(smooth[mode], mostSmooth)
		s.Smooth = scaled(smooth, 1)
		return true
	}
}

func smoothStrength(s *admm.Settings, notches float64) bool {
	if largest(s.Smooth) == 0 {
		return false
	}
	s.Smooth = scaled(s.Smooth, min(math.Pow(100, -notches), mostSmooth/largest(s.Smooth)))
	return true
}

func weight(order, mode int) knob {
	return func(s *admm.Settings, notches float64) bool {
		weights := slices.Repeat([]float64{1}, order)
		copy(weights, s.Weights)
		weights[mode] *= math.Pow(6, notches)
		s.Weights = scaled(weights, min(1, 1000/largest(weights)))
		return true
	}
}

// gamma turns γ by factors of 3. From 0 it goes to where the fit misses the
// known values by roughly a third of the held-out error, or a tenth if turned down.
func (t *Tuner) gamma(s *admm.Settings, notches float64) bool {
	if s.Gamma > 0 {
		s.Gamma = tidy(s.Gamma * math.Pow(3, notches))
		return !math.IsInf(s.Gamma, 0)
	}
	if s.Penalty != nil { // the scale of a caller's penalty is unknown
		return false
	}
	// The miss is γ/2 times the penalty's gradient, whose norm is about √rank
	// for the trace norm, and 80 times the smoothness.
	miss := math.Pow(3, (notches-3)/2) * t.best.RMSE * math.Sqrt(float64(t.split.count))
	s.Gamma = 2 * miss / (3 + 80*largest(s.Smooth))
	if s.Method == admm.Omega {
		s.Gamma *= t.used.Alpha
	}
	s.Gamma = tidy(s.Gamma)
	return s.Gamma > 0 && !math.IsInf(s.Gamma, 0)
}

// offset switches between the mean and none, unless 0 is far from the data.
func (t *Tuner) offset(s *admm.Settings, _ float64) bool {
	if s.Offset != (admm.Offset{}) {
		s.Offset = admm.Offset{}
		return true
	}
	s.Offset = admm.FixedOffset(0)
	return math.Abs(t.split.mean) < 10*t.split.deviation
}

// alpha turns the margin by which α exceeds α̂.
func (t *Tuner) alpha(s *admm.Settings, notches float64) bool {
	if s.Alpha > 0 { // given in the data's units
		s.Alpha = tidy(s.Alpha * math.Pow(1.5, notches))
		return true
	}
	s.AlphaScale = 1 + tidy(max(s.AlphaScale-1, 0.01)*math.Pow(4, notches))
	s.AlphaScale = math.Round(100*s.AlphaScale) / 100
	return s.AlphaScale < 100
}
