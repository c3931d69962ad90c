package mask

import "math/bits"

// Known reports whether entry i is among a random share of known entries:
// whether splitmix64(seed·2³² + i)/2⁶⁴ < share. The pattern "entries:0.9"
// hides the entries that are not known at seed 1 and share 0.1.
func Known(seed, i uint64, share float64) bool {
	return share >= 1 || float64(random(seed, i))/(1<<64) < share
}

// random is splitmix64(seed·2³² + i).
func random(seed, i uint64) uint64 {
	z := seed<<32 + i + 0x9E3779B97F4A7C15
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

// draw returns the i-th number of a seed's sequence, from 0 to n − 1.
func draw(seed uint32, i, n int) int {
	high, _ := bits.Mul64(random(uint64(seed), uint64(i)), uint64(n))
	return int(high)
}

// scatter hides runs of the given length, each with chance e.Share.
func scatter(hidden []bool, run int, e Edit) {
	for i := range len(hidden) / run {
		if draw(e.Seed, i, Unit) >= Unit-e.Share {
			for j := range run {
				hidden[i*run+j] = true
			}
		}
	}
}

// stripes are slanted so that they never hide a whole row or column, which
// low rank could not fill.
func (c canvas) stripes(e Edit) {
	const count = 8 // along the longer side
	side := int64(max(c.Width, c.Height))
	for frame := range c.Frames {
		phase := int64(draw(e.Seed, frame, Unit))
		for y := range c.Height {
			for x := range c.Width {
				if (int64(x+y)*count*Unit/side+phase)%Unit < int64(e.Share) {
					c.only(frame).fill(y, x, x+1)
				}
			}
		}
	}
}

// block has the picture's proportions. It starts anywhere, and during the clip
// crosses the free width once and the free height twice.
func (c canvas) block(e Edit) {
	side := 0
	for (side+1)*(side+1) <= e.Share*Unit {
		side++
	}
	if side == 0 {
		return
	}
	place := func(axis, frame int) int {
		travel := int(int64(axis+1) * Unit * int64(frame) / int64(c.Frames))
		t := (draw(e.Seed, axis, 2*Unit) + travel) % (2 * Unit)
		return min(t, 2*Unit-t) * (Unit - side) / Unit
	}
	for frame := range c.Frames {
		x, y := place(0, frame), place(1, frame)
		c.only(frame).rect(Point{x, y}, Point{x + side, y + side})
	}
}
