package referee

import (
	"image"
	"math"
	"slices"
)

// Draw returns one frame of a panel, or with errors set a map of an estimate's
// error. A method that has no estimate yet shows the known entries.
func (r *Referee) Draw(panel string, frame int, errors bool) *image.RGBA {
	height, width, channels := r.View[1], r.View[2], r.View[3]
	frame = min(max(frame, 0), r.View[0]-1)
	values := r.Values(panel)
	if values == nil {
		return r.drawKnown(frame)
	}
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for p := range height * width {
		i := (frame*height*width + p) * channels
		if errors && panel != Original {
			put(picture, p, r.errorColour(values[i:i+channels], r.truth[i:i+channels]))
		} else {
			put(picture, p, r.colour(values[i:i+channels]))
		}
	}
	return picture
}

func (r *Referee) drawKnown(frame int) *image.RGBA {
	height, width, channels := r.View[1], r.View[2], r.View[3]
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	var known [3]float64
	for p, painted := range r.current.painted[frame*height*width:][:height*width] {
		i := (frame*height*width + p) * channels
		if r.Picture && painted {
			put(picture, p, hatch(p%width, p/width, max(height, width)))
			continue
		}
		if !r.Picture && math.IsNaN(r.truth[i]) {
			put(picture, p, lacking)
			continue
		}
		for c := range channels {
			if known[c] = r.truth[i+c]; r.current.hidden[i+c] {
				known[c] = math.NaN()
			}
		}
		put(picture, p, r.colour(known[:channels]))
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
	case r.Picture:
		grey := level(pixel[0])
		return Colour{grey, grey, grey}
	case math.IsNaN(pixel[0]):
		return blank
	}
	return Heat.at((pixel[0] - r.Low) / r.span())
}

func level(v float64) uint8 { return uint8(255*clamp(v) + 0.5) }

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
		return blank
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
				put(sheet, (y*count+k)*columns+x, r.thumbnailColour(frame, area))
			}
		}
	}
	return sheet, count
}

// thumbnailColour looks a little further before it shows a hole, or random masks would leave specks.
func (r *Referee) thumbnailColour(frame int, area image.Rectangle) Colour {
	mean := r.knownMean(frame, area)
	if r.Picture && math.IsNaN(mean[0]+mean[1]+mean[2]) {
		mean = r.knownMean(frame, area.Inset(-1).Intersect(image.Rect(0, 0, r.View[2], r.View[1])))
	}
	if !slices.ContainsFunc(mean[:r.View[3]], func(v float64) bool { return !math.IsNaN(v) }) {
		return blank
	}
	return r.colour(mean[:r.View[3]])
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
