package referee

import (
	"image"
	"math"
)

// Draw returns one frame of a panel, or with errors set a map of an estimate's
// error. A method that has no estimate yet shows the known entries.
func (r *Referee) Draw(panel string, frame int, errors bool) *image.RGBA {
	height, width, channels := r.View[1], r.View[2], r.View[3]
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	values := r.Values(panel)
	first := min(max(frame, 0), r.View[0]-1) * height * width * channels
	var known [3]float64
	for p := range height * width {
		from, to := first+p*channels, first+(p+1)*channels
		switch {
		case values == nil:
			for c, v := range r.truth[from:to] {
				if known[c] = v; r.current.hidden[from+c] {
					known[c] = math.NaN()
				}
			}
			put(picture, p, r.colour(known[:channels]))
		case errors && panel != Original:
			put(picture, p, r.errorColour(values[from:to], r.truth[from:to]))
		default:
			put(picture, p, r.colour(values[from:to]))
		}
	}
	return picture
}

func put(picture *image.RGBA, pixel int, c Colour) {
	*(*[4]uint8)(picture.Pix[4*pixel:]) = [4]uint8{c[0], c[1], c[2], 0xff}
}

// colour shows one pixel's channels, of which NaN is a hole.
func (r *Referee) colour(pixel []float64) Colour {
	switch {
	case len(pixel) == 3:
		return Colour{level(pixel[0]), level(pixel[1]), level(pixel[2])}
	case r.Picture || math.IsNaN(pixel[0]):
		grey := level(pixel[0])
		return Colour{grey, grey, grey}
	}
	return Heat.at((pixel[0] - r.Low) / r.span())
}

func level(v float64) uint8 {
	if math.IsNaN(v) {
		return hole
	}
	return uint8(255*clamp(v) + 0.5)
}

// errorColour shows the root mean square error over one pixel's channels.
func (r *Referee) errorColour(estimate, truth []float64) Colour {
	var squares, n float64
	for c, v := range truth {
		if d := (estimate[c] - v) / r.span(); !math.IsNaN(d) {
			squares += d * d
			n++
		}
	}
	if n == 0 {
		return Colour{hole, hole, hole}
	}
	return Glow.at(math.Sqrt(squares/n) / ErrorReach)
}

// Limits on the film strip: its number of thumbnails, and a thumbnail's longer side in pixels.
const (
	MaxThumbnails = 32
	thumbnailSide = 48
)

// Strip returns thumbnails of evenly spaced frames, side by side, and their
// number. A thumbnail's pixel is the mean of the known entries under it, so
// that a frame is recognisable under a random mask while a stroke still shows.
func (r *Referee) Strip() (*image.RGBA, int) {
	frames, height, width := r.View[0], r.View[1], r.View[2]
	count, box := min(frames, MaxThumbnails), (max(height, width)+thumbnailSide-1)/thumbnailSide
	rows, columns := (height+box-1)/box, (width+box-1)/box
	sheet := image.NewRGBA(image.Rect(0, 0, count*columns, rows))
	for k := range count {
		frame := (2*k + 1) * frames / (2 * count)
		for y := range rows {
			for x := range columns {
				area := image.Rect(x*box, y*box, min((x+1)*box, width), min((y+1)*box, height))
				mean := r.knownMean(frame, area)
				put(sheet, (y*count+k)*columns+x, r.colour(mean[:r.View[3]]))
			}
		}
	}
	return sheet, count
}

// knownMean returns the mean of each channel's known entries in an area: NaN if it has none.
func (r *Referee) knownMean(frame int, area image.Rectangle) (mean [3]float64) {
	channels := r.View[3]
	for c := range channels {
		var sum, n float64
		for y := area.Min.Y; y < area.Max.Y; y++ {
			row := (frame*r.View[1] + y) * r.View[2]
			for i := (row+area.Min.X)*channels + c; i < (row+area.Max.X)*channels; i += channels {
				if !r.current.hidden[i] {
					sum += r.truth[i]
					n++
				}
			}
		}
		mean[c] = sum / n
	}
	return mean
}
