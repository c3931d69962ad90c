package mask

import (
	"cmp"
	"slices"
	"sort"
)

// canvas writes one value into a range of frames of a rendered mask.
type canvas struct {
	Size
	hidden   []bool
	value    bool
	from, to int // frames
}

func (c canvas) only(frame int) canvas {
	c.from, c.to = frame, frame+1
	return c
}

// fill paints the pixels left ≤ x < right of row y.
func (c canvas) fill(y, left, right int) {
	if left >= right {
		return
	}
	for frame := c.from; frame < c.to; frame++ {
		row := (frame*c.Height + y) * c.Width
		run := c.hidden[(row+left)*c.Channels : (row+right)*c.Channels]
		run[0] = c.value
		for done := 1; done < len(run); done *= 2 {
			copy(run[done:], run[:done])
		}
	}
}

// rect paints the pixels whose centres lie between two corners, or the
// nearest row or column if there is none.
func (c canvas) rect(a, b Point) {
	pixels := func(a, b, n int) (from, to int) {
		edge := func(v int) int { return int((int64(v)*int64(n) + Unit/2) / Unit) }
		if from, to = edge(min(a, b)), edge(max(a, b)); from < to {
			return from, to
		}
		from = min(int(int64(a+b)*int64(n)/(2*Unit)), n-1)
		return from, from + 1
	}
	left, right := pixels(a.X, b.X, c.Width)
	top, bottom := pixels(a.Y, b.Y, c.Height)
	for y := top; y < bottom; y++ {
		c.fill(y, left, right)
	}
}

// lattice is the length of the picture's longer side in the square units in
// which strokes are measured. Squared cross products then fit in 64 bits.
const lattice = 4096

// axis maps one side of the picture to the lattice.
type axis struct{ pixels, length int64 }

func (c canvas) axes() (x, y axis) {
	side := int64(max(c.Width, c.Height))
	of := func(n int) axis { return axis{int64(n), max(int64(n)*lattice/side, 1)} }
	return of(c.Width), of(c.Height)
}

func (a axis) position(share int) int64 { return int64(share) * a.length / Unit }
func (a axis) centre(pixel int) int64   { return (2*int64(pixel) + 1) * a.length / (2 * a.pixels) }

// firstFrom returns the first pixel whose centre is at v or beyond.
func (a axis) firstFrom(v int64) int {
	return int(min((2*max(v, 0)*a.pixels+a.length-1)/(2*a.length), a.pixels))
}

// capsule is what a round brush covers between (x, y) and (x+dx, y+dy).
type capsule struct{ x, y, dx, dy, radius int64 }

func (s capsule) covers(x, y int64) bool {
	x, y = x-s.x, y-s.y
	along, length2 := x*s.dx+y*s.dy, s.dx*s.dx+s.dy*s.dy
	switch {
	case along <= 0:
	case along >= length2:
		x, y = x-s.dx, y-s.dy
	default:
		across := x*s.dy - y*s.dx
		return across*across <= s.radius*s.radius*length2
	}
	return x*x+y*y <= s.radius*s.radius
}

// span is the lattice positions left ≤ x < right.
type span struct{ left, right int64 }

// cut returns what the capsule covers of row y. A capsule is convex, so that
// is one span, around the point where its path comes closest to the row.
func (s capsule) cut(y int64) (span, bool) {
	nearest := min(max(y, min(s.y, s.y+s.dy)), max(s.y, s.y+s.dy))
	if max(y-nearest, nearest-y) > s.radius {
		return span{}, false
	}
	x := s.x
	if s.dy != 0 {
		x += (nearest - s.y) * s.dx / s.dy
	}
	reach := func(direction int64) int64 {
		return int64(sort.Search(lattice+1, func(i int) bool { return !s.covers(x+direction*int64(i+1), y) }))
	}
	return span{x - reach(-1), x + reach(1) + 1}, true
}

// stroke paints the pixels whose centres are within radius of the path. It
// merges the spans of a row first, so that scribbling on one spot is cheap.
func (c canvas) stroke(path []Point, radius int) {
	across, down := c.axes()
	// Three quarters of a pixel reach the nearest centre from anywhere.
	reach := max(int64(radius)*lattice/Unit, 3*lattice/(4*int64(max(c.Width, c.Height)))+2)
	capsules := make([]capsule, len(path))
	for i, p := range path {
		from := path[max(i-1, 0)]
		x, y := across.position(from.X), down.position(from.Y)
		capsules[i] = capsule{x, y, across.position(p.X) - x, down.position(p.Y) - y, reach}
	}
	var spans []span
	for y := range c.Height {
		if y == 0 || down.centre(y) != down.centre(y-1) {
			spans = cutAll(spans[:0], capsules, down.centre(y))
		}
		for _, s := range spans {
			c.fill(y, across.firstFrom(s.left), across.firstFrom(s.right))
		}
	}
}

// cutAll returns the disjoint spans that the capsules cover of row y, in the
// storage of the empty slice spans.
func cutAll(spans []span, capsules []capsule, y int64) []span {
	for _, c := range capsules {
		if s, ok := c.cut(y); ok {
			spans = append(spans, s)
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.left, b.left) })
	merged := spans[:0]
	for _, s := range spans {
		if n := len(merged); n > 0 && s.left <= merged[n-1].right {
			merged[n-1].right = max(merged[n-1].right, s.right)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}
