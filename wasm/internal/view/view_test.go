package view

import (
	"image"
	"image/color"
	"math"
	"testing"
)

func TestThumbnailsShareTheStripWithoutDistortion(t *testing.T) {
	for _, width := range []int{200, 333, 1100, 4000} {
		box := image.Rect(10, 5, 10+width, 45)
		pieces := Pieces(image.Pt(16*48, 32), 16, box)
		if len(pieces) != 16 {
			t.Fatalf("got %d pieces", len(pieces))
		}
		for k, p := range pieces {
			if !p.From.In(image.Rect(48*k, 0, 48*k+48, 32)) || !p.To.In(box) || k > 0 && p.To.Overlaps(pieces[k-1].To) {
				t.Errorf("width %d: piece %d is %v", width, k, p)
			}
			if stretch := float64(p.To.Dx()*p.From.Dy()) / float64(p.To.Dy()*p.From.Dx()); math.Abs(stretch-1) > 0.15 {
				t.Errorf("width %d: piece %d is stretched by %.2f", width, k, stretch)
			}
		}
	}
}

func TestThePointerMarksThePixelUnderIt(t *testing.T) {
	picture, box := image.Pt(96, 64), image.Rect(100, 50, 484, 306) // four times as large
	for p, want := range map[Pointer]image.Rectangle{
		{X: 0, Y: 0}:        image.Rect(100, 50, 104, 54),
		{X: 0.51, Y: 0.249}: image.Rect(292, 110, 296, 114),
		{X: 1, Y: 1}:        image.Rect(480, 302, 484, 306),
	} {
		if got := p.Pixel(picture, box); got != want {
			t.Errorf("%+v: got %v, want %v", p, got, want)
		}
	}
}

func TestTheBrushIsRoundInEntries(t *testing.T) {
	p := Pointer{X: 0.5, Y: 0.5, Radius: 0.1}
	if got, want := p.Brush(image.Pt(100, 50), image.Rect(0, 0, 400, 200)), image.Rect(160, 60, 240, 140); got != want {
		t.Errorf("square pixels: got %v, want %v", got, want)
	}
	if got, want := p.Brush(image.Pt(100, 50), image.Rect(0, 0, 400, 400)), image.Rect(160, 120, 240, 280); got != want {
		t.Errorf("tall cells: got %v, want %v", got, want)
	}
}

func TestOutlineSurroundsARectangleOnce(t *testing.T) {
	r, area := image.Rect(3, 4, 8, 6), 0
	for _, bar := range Outline(r, 2) {
		if bar.Overlaps(r) || !bar.In(r.Inset(-2)) {
			t.Errorf("bar %v", bar)
		}
		area += bar.Dx() * bar.Dy()
	}
	if area != 9*6-5*2 {
		t.Errorf("the bars cover %d pixels", area)
	}
}

func TestRingIsWhiteInsideBlack(t *testing.T) {
	ring := Ring(image.Pt(81, 41), 3)
	for at, want := range map[image.Point]color.RGBA{
		{1, 20}: {0, 0, 0, 255}, {4, 20}: {255, 255, 255, 255}, {40, 36}: {255, 255, 255, 255}, {40, 20}: {}, {0, 0}: {},
	} {
		if got := ring.RGBAAt(at.X, at.Y); got != want {
			t.Errorf("at %v: got %v, want %v", at, got, want)
		}
	}
}
