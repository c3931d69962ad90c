package penalty

import "math"

const (
	maxLoad  = 0x1p50 // stands for an infinite load: beside it, 1 is lost in rounding
	rounding = 2e-15  // the relative error of a fit
)

// isotonic fits non-increasing vectors to a sorted vector x, in units of α.
// The first r entries weigh 1 + load, the next 1 + f·load and the rest 1, and
// entry i is drawn towards x_i over its weight.
type isotonic struct {
	x       []float64
	unit    float64   // 1/α
	squares []float64 // running sums
}

// newIsotonic keeps its running sums in scratch, which has the length of x.
func newIsotonic(x []float64, unit float64, scratch []float64) isotonic {
	sum := 0.0
	for i, v := range x {
		sum += v * unit * v * unit
		scratch[i] = sum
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
	growth       float64 // the slope of the reach against the load
}

// fit pools adjacent violators. The order can break only beside entry r+1, so
// there is one pool, and it grows from there.
func (in isotonic) fit(r int, f, load float64) fitted {
	w := fitted{load: load, share: f, from: r, to: r}
	heavy := 1 + load
	sum, weight := 0.0, 1.0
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
	if w.from == r {
		w.last = in.x[r-1] * in.unit / heavy
	}
	pooled, free, flat := float64(r-w.from), in.head(w.from)/(heavy*heavy), w.next*w.next
	w.norm, w.longer = math.Sqrt(free+pooled*flat), math.Sqrt(free+pooled*flat+flat)

	// load·level grows at a rate of level·rest/weight, where rest is the pool's
	// weight at no load; and load·w_i at a rate of w_i/heavy before the pool.
	free, flat = free/heavy, flat*float64(w.to-w.from)/weight
	w.growth = (1-f)*(free+pooled*flat)/w.norm + f*(free+pooled*flat+flat)/w.longer
	return w
}

// balanced returns the fit whose reach is 1, or the one at maxLoad, which is
// as good as zero, if no load reaches that far.
func (in isotonic) balanced(r int, f float64) fitted {
	// With t = load/(1 + load), the reach is t·‖x_1 … x_r‖ if nothing is pooled,
	// and a little more if something is. So Newton's method starts above the
	// answer and close to it, and bisection is there only to be safe.
	low, high := 0.0, min(1/math.Sqrt(in.head(r)), maxLoad/(1+maxLoad))
	for t := high; ; {
		w := in.fit(r, f, t/(1-t))
		excess := w.reach() - 1
		if excess > 0 {
			high = t
		} else {
			low = t
		}
		if !(math.Abs(excess) > rounding && high-low > rounding*high) {
			return w
		}
		if t -= excess * (1 - t) * (1 - t) / w.growth; !(t > low && t < high) {
			t = (low + high) / 2
		}
	}
}

// head returns the sum of the squares of the first n entries.
func (in isotonic) head(n int) float64 {
	if n == 0 {
		return 0
	}
	return in.squares[n-1]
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
