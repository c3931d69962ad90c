package admm

import "math"

// The constants of the step size, as shares of α̂ where they have a unit. They
// were chosen on footage with 5% to 90% hidden, at random and in holes.
const (
	firstThreshold = 0.16 // large, so that hidden entries move far at once
	omegaThreshold = 0.4  // ω** takes about 2.5 times as much off at one threshold
	firstAim       = 0.4

	approach     = 0.25 // the share of the way to the aim that one step goes, in logarithms
	balanceFrom  = 15   // iterations
	balance      = 1.5  // the dual residual over the primal one
	balanceSpeed = 0.2
	fadeFrom     = 100 // iterations

	leastThreshold = 1e-4 // below this, float32 rounding outweighs the shrinkage
)

// A pace chooses the step size, as the threshold under which a singular value
// is shrunk to nothing. Any fixed threshold converges, but one that is ten
// times off takes about ten times as long.
//
// ADMM is quickest when the scaled multipliers, which grow with the threshold,
// are about as large as the distance W has to go. So the pace steers their norm
// towards an aim. Later it moves the aim, to keep the two residuals in balance.
// The steering fades as 1/iteration², which keeps the proof of convergence.
type pace struct {
	used, threshold, next float64 // of the last iteration, this one and the next
	aim                   float64
	radius                float64 // α̂
	descending            bool    // from the high start that smoothness needs
}

func newPace(m *model) pace {
	radius := math.Sqrt(float64(m.layout.Entries))
	start := firstThreshold * radius
	if m.settings.usesRadius() {
		start *= omegaThreshold
	}
	return pace{threshold: start, next: start, aim: firstAim * radius, radius: radius}
}

// advance moves on to the next threshold, and returns its ratio to the last.
func (p *pace) advance() float64 {
	p.used, p.threshold = p.threshold, p.next
	return p.threshold / p.used
}

// observe learns from an iteration, whose multipliers had the given norm.
func (p *pace) observe(progress Progress, multipliers float64) {
	if p.descending = p.descending && p.next > descentEnd*p.radius; p.descending {
		p.next *= descentRate
		return
	}
	late := float64(progress.Iteration) / fadeFrom
	fade := min(1, 1/(late*late))
	if progress.Iteration >= balanceFrom {
		p.aim *= math.Pow(within(2, progress.Dual, balance*progress.Primal), balanceSpeed*fade)
		p.aim = min(max(p.aim, leastThreshold*p.radius), 10*p.radius)
	}
	p.next *= math.Pow(within(4, p.aim*p.used, multipliers*p.threshold), approach*fade)
	p.next = min(max(p.next, leastThreshold*p.radius), 10*p.radius)
}

// within returns a/b, kept within a factor of 1.
func within(factor, a, b float64) float64 {
	if a == b { // 0/0 too
		return 1
	}
	return min(max(a/b, 1/factor), factor)
}
