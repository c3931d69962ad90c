// Package view is the geometry of the stage: where each picture and each mark
// goes on the canvas. It knows nothing of ebiten, so it is tested natively.
//
// The page lays the panels out with CSS and tells the stage their boxes. All
// lengths here are device pixels, unless they are shares of a picture.
package view

import (
	"image"
	"math"
)

// A Piece is a part of a picture and the part of the canvas that shows it.
type Piece struct{ From, To image.Rectangle }

// Pieces lays out a picture that is cells thumbnails side by side. One cell
// fills the box. Several share it evenly, each cropped about its middle to the
// shape of its share.
func Pieces(picture image.Point, cells int, box image.Rectangle) []Piece {
	if cells <= 1 {
		return []Piece{{image.Rectangle{Max: picture}, box}}
	}
	pieces := make([]Piece, 0, cells)
	cell := image.Pt(picture.X/cells, picture.Y)
	const gap = 1
	for k := range cells {
		to := box
		to.Min.X, to.Max.X = box.Min.X+k*box.Dx()/cells, box.Min.X+(k+1)*box.Dx()/cells-gap
		if to.Empty() {
			continue
		}
		crop := image.Pt(min(cell.X, max(cell.Y*to.Dx()/to.Dy(), 1)), min(cell.Y, max(cell.X*to.Dy()/to.Dx(), 1)))
		corner := cell.Sub(crop).Div(2).Add(image.Pt(k*cell.X, 0))
		pieces = append(pieces, Piece{image.Rectangle{corner, corner.Add(crop)}, to})
	}
	return pieces
}

// A Pointer is where the user points, in shares of a picture's width and height.
type Pointer struct {
	X, Y   float64
	Radius float64 // of the brush, as a share of the picture's longer side in pixels; 0 for none
	Panel  string  // the panel that it is over
}

// Pixel returns the part of the box that shows the pixel under the pointer.
func (p Pointer) Pixel(picture image.Point, box image.Rectangle) image.Rectangle {
	edges := func(share float64, pixels, length int) (from, to int) {
		i := min(max(int(share*float64(pixels)), 0), pixels-1)
		from = i * length / pixels
		return from, max((i+1)*length/pixels, from+1)
	}
	left, right := edges(p.X, picture.X, box.Dx())
	top, bottom := edges(p.Y, picture.Y, box.Dy())
	return image.Rect(left, top, right, bottom).Add(box.Min)
}

// Brush returns the box of the brush's outline. It is not square where a heat map's cells are not.
func (p Pointer) Brush(picture image.Point, box image.Rectangle) image.Rectangle {
	pixels := p.Radius * float64(max(picture.X, picture.Y))
	scaled := func(share float64, length int) int { return int(math.Round(share * float64(length))) }
	centre := box.Min.Add(image.Pt(scaled(p.X, box.Dx()), scaled(p.Y, box.Dy())))
	reach := image.Pt(max(scaled(pixels/float64(picture.X), box.Dx()), 1), max(scaled(pixels/float64(picture.Y), box.Dy()), 1))
	return image.Rectangle{centre.Sub(reach), centre.Add(reach)}.Intersect(box.Inset(-max(box.Dx(), box.Dy())))
}

// Outline returns the four bars of a frame of the given thickness around r.
func Outline(r image.Rectangle, thickness int) [4]image.Rectangle {
	outer := r.Inset(-thickness)
	return [4]image.Rectangle{
		image.Rect(outer.Min.X, outer.Min.Y, outer.Max.X, r.Min.Y),
		image.Rect(outer.Min.X, r.Max.Y, outer.Max.X, outer.Max.Y),
		image.Rect(outer.Min.X, r.Min.Y, r.Min.X, r.Max.Y),
		image.Rect(r.Max.X, r.Min.Y, outer.Max.X, r.Max.Y),
	}
}

// Ring draws the ellipse that touches the sides of a picture of the given size:
// a white line inside a black one, so that it shows on any footage.
func Ring(size image.Point, thickness float64) *image.RGBA {
	ring := image.NewRGBA(image.Rectangle{Max: size})
	a, b := float64(size.X)/2, float64(size.Y)/2
	for y := range size.Y {
		for x := range size.X {
			u, v := (float64(x)+0.5-a)/a, (float64(y)+0.5-b)/b
			norm := math.Sqrt(u*u + v*v)
			// To first order, the distance from the ellipse is the shortfall of the norm over its gradient.
			depth := (1 - norm) * norm / math.Sqrt(u*u/(a*a)+v*v/(b*b))
			if !(depth > -1 && depth < 2*thickness+1) {
				continue
			}
			covered := func(from, to float64) uint8 { return uint8(255 * max(min(depth+0.5, to)-max(depth-0.5, from), 0)) }
			white := covered(thickness, 2*thickness)
			copy(ring.Pix[ring.PixOffset(x, y):], []uint8{white, white, white, covered(0, 2*thickness)})
		}
	}
	return ring
}
