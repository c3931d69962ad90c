package penalty

import (
	"math"

	"lacuna/core/internal/root"
)

// maxLoad stands for an infinite load: beside it, 1 is lost in rounding.
const maxLoad = 0x1p50

// isotonic fits non-increasing vectors to a sorted vector x, in units of α.
// The first r entries weigh 1 + load, the next 1 + f·load and the rest 1, and
// entry i is drawn towards x_i over its weight.
type isotonic struct {
	x       []float64
	unit    float64   // 1/α
	squares []float64 // squares[i] = ‖x_0 … x_(i−1)‖²
}

// newIsotonic keeps its running sums in scratch, which has the length of x.
func newIsotonic(x []float64, unit float64, scratch []float64) isotonic {
	sum := 0.0
	for i, v := range x {
		scratch[i] = sum
		sum += v * unit * v * unit
	}
	return isotonic{x, unit, scratch}
}

// A fitted vector w is x/(1 + load) before from, level up to to, and x after.
type fitted struct {
	load, share float64 // m and f
	from, to    int
	level       float64 // in the units of x, so that x − level can be exactly 0

	last, next   float64 // w_r and w_(r+1), counting from 1
	norm, longer float64 // ‖w_1 … w_r‖ and ‖w_1 … w_(r+1)‖
}

// fit pools adjacent violators. The order can break only beside entry r+1, so
// there is one pool, and it grows from there.
func (in isotonic) fit(r int, f, load float64) fitted {
	w := fitted{load: load, share: f, from: r, to: r}
	heavy := 1 + load
	var sum, weight float64
	if r < len(in.x) {
		sum, weight, w.to = in.x[r], 1+f*load, r+1
		for {
			if w.from > 0 && in.x[w.from-1]*weight < sum*heavy {
				w.from--
				sum, weight = sum+in.x[w.from], weight+heavy
			} else if w.to < len(in.x) && in.x[w.to]*weight > sum {
				sum, weight = sum+in.x[w.to], weight+1
				w.to++
			} else {
				break
			}
		}
		w.level = sum / weight
	}
	w.last, w.next = w.level*in.unit, w.level*in.unit
	squares := float64(r-w.from) * w.next * w.next
	if w.from > 0 {
		edge := in.x[w.from-1] * in.unit
		squares += (in.squares[w.from-1] + edge*edge) / (heavy * heavy)
		if w.from == r {
			w.last = edge / heavy
		}
	}
	w.norm, w.longer = math.Sqrt(squares), math.Sqrt(squares+w.next*w.next)
	return w
}

// balanced returns the fit whose reach is 1, or the one at maxLoad, which is
// as good as zero, if no load reaches that far.
func (in isotonic) balanced(r int, f float64) fitted {
	w := in.fit(r, f, maxLoad)
	if w.reach() <= 1 {
		return w
	}
	// The reach is nearly linear in t = load/(1 + load).
	excess := func(t float64) float64 { return in.fit(r, f, t/(1-t)).reach() - 1 }
	t := root.Between(excess, root.Point{X: 0, Y: -1}, root.Point{X: maxLoad / (1 + maxLoad), Y: w.reach() - 1})
	return in.fit(r, f, t/(1-t))
}

// reach is m·((1 − f)‖w_1 … w_r‖ + f‖w_1 … w_(r+1)‖). It grows with the load m.
func (w fitted) reach() float64 {
	return w.load * ((1-w.share)*w.norm + w.share*w.longer)
}

// gain is what entry r+1 adds to the norm, in a form that does not cancel.
func (w fitted) gain() float64 {
	return w.next * w.next / (w.longer + w.norm)
}

// lastGain is what entry r adds to the norm.
func (w fitted) lastGain() float64 {
	shorter := math.Sqrt(max(w.norm*w.norm-w.last*w.last, 0))
	return w.last * w.last / (w.norm + shorter)
}
