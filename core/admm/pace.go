package admm

import "math"

// A pace chooses the step size, as the threshold under which a singular value
// is shrunk to nothing. Any fixed threshold converges, but one that is ten
// times off takes ten times as long.
type pace struct {
	threshold, next float64
	least, most     float64
}

func newPace(m *model) pace {
	estimate := math.Sqrt(float64(m.layout.Entries)) // α̂
	start := 0.06 * estimate
	if m.settings.usesRadius() {
		start = 0.03 * estimate
	}
	return pace{threshold: start, next: start, least: 1e-4 * estimate, most: estimate}
}

// change moves on to the next threshold, and returns its ratio to the last.
func (p *pace) change() float64 {
	ratio := p.next / p.threshold
	p.threshold = p.next
	return ratio
}

// observe balances the residuals.
func (p *pace) observe(progress Progress, _ float64, _ norms) {
	if progress.Iteration%10 != 0 || progress.Iteration > 500 {
		return
	}
	if progress.Primal > 3*progress.Dual {
		p.next = max(p.threshold/2, p.least)
	} else if progress.Dual > 10*progress.Primal {
		p.next = min(p.threshold*2, p.most)
	}
}
